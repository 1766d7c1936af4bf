#pragma once

#include "wellgrid/request.hpp"

// The options of each subject.
namespace wellgrid {

/// The group that a first run needs, and then the one that closes the list.
std::vector<OptionGroup> first_options();
std::vector<OptionGroup> wells_options();
std::vector<OptionGroup> inventory_options();
std::vector<OptionGroup> surrogates_options();
std::vector<OptionGroup> forecast_options();
std::vector<OptionGroup> smoke_options();

}  // namespace wellgrid
