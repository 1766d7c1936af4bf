#pragma once

#include "job/placed_wells.hpp"

namespace wellgrid {

std::string wells_summary(const PlacedWells& wells, const Findings& findings);

/// Indented lines: the states' totals beside EIA's, what is in federal waters, and what became of leases.
std::string wells_details(const PlacedWells& wells, const Findings& findings);

/// A line for each kind of finding, and one for all the routine kinds.
std::vector<std::string> findings_summary(const Findings& findings);

}  // namespace wellgrid
