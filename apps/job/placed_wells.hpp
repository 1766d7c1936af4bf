#pragma once

#include "case/outlines.hpp"
#include "checks/coverage.hpp"
#include "job/job.hpp"

namespace wellgrid {

/// Wells in their counties, with the outlines that placed them.
struct PlacedWells {
    WellSet set;  ///< empty where there are no well files
    Coverage coverage;
    Outlines outlines;
};

/// Reads the wells, and the outlines meanwhile, and gives each well its county.
PlacedWells read_placed_wells(const Setting& settings, const WellReading& reading);

/// Also judges whether enough of them can be used, and settles their owners and classes. Their findings move to
/// `remarks`.
PlacedWells wells_for(const Job& job, Remarks& remarks);

}  // namespace wellgrid
