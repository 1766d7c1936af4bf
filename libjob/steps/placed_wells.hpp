#pragma once

#include <set>
#include "case/job.hpp"
#include "checks/coverage.hpp"
#include "checks/state_totals.hpp"
#include "methods/national/new_wells.hpp"
#include "steps/outlines.hpp"

namespace wellgrid {

/// Wells in their counties, with the outlines that placed them.
struct PlacedWells {
    WellSet set;  ///< empty where there are no well files
    Coverage coverage;
    std::vector<StateTotal> totals;
    Outlines outlines;
    std::vector<std::string> missing_months;      ///< the warnings, which go into the inventory's file too
    std::set<std::string> states_lacking_months;  ///< by abbreviation; a blank stands for wells of no known state
    /// Those that have a well which is active in the year and has a position.
    std::set<Fips> counties_with_wells;
    std::vector<std::uint32_t> typed_by_ratio;  ///< the wells whose files give no type, and whose volumes do
    InferredDates inferred;
};

/// Reads the wells, and the outlines meanwhile, and gives each well its county.
PlacedWells read_placed_wells(const WellsCase& asked);

/// Also judges whether enough of the wells can be used, and settles their owners and classes. Their findings move to
/// `remarks`.
PlacedWells wells_for(const Job& job, Remarks& remarks);

}  // namespace wellgrid
