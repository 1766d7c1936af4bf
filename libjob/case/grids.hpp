#pragma once

#include "settings/settings.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// The user's grids, then the shipped ones.
std::vector<Grid> known_grids(const Setting& settings);
Grid grid_named(const Setting& name, const Setting& settings);
std::vector<Target> targets_of(const Setting& settings, std::vector<std::string>& warnings);

}  // namespace wellgrid
