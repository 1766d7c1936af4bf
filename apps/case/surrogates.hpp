#pragma once

#include "settings/settings.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Adds the keys that EPA's control variables file implies, below those that are there.
void take_control_variables(Setting& settings);
/// The set before its codes are changed, since an `exact` set has none yet.
SurrogateSet surrogate_set_of(const Setting& settings, bool has_wells);
void finish_set(const Setting& settings, const std::vector<std::string>& sccs, SurrogateSet& set);

}  // namespace wellgrid
