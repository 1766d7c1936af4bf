#pragma once

#include "steps/placed_wells.hpp"

namespace wellgrid {

std::string wells_summary(const PlacedWells& wells, const Findings& findings);

/// Indented lines: the states' totals beside EIA's, what is in federal waters, and what became of leases.
std::string wells_details(const PlacedWells& wells, const Findings& findings);

}  // namespace wellgrid
