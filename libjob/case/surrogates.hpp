#pragma once

#include "sets/epa_setup.hpp"

namespace wellgrid {

/// The set before its codes are changed, since an `exact` set has none yet.
SurrogateSet surrogate_set_of(const Setting& settings, bool has_wells, std::span<const Target> targets);
void finish_set(const Setting& settings, const std::vector<std::string>& sccs, SurrogateSet& set);

}  // namespace wellgrid
