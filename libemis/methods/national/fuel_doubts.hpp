#pragma once

#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// Warnings for the states whose lease fuel is implausible, and for those whose `permitted` sources may burn the same
/// fuel as the estimate's. `rows` are the estimate's. A state in which the user has settled the matter gets none.
std::vector<std::string> doubts_on_fuel(const Estimate& estimate, const Inventory& rows, const Inventory& permitted);

}  // namespace wellgrid
