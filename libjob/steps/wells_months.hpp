#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// The months of the wells' activity, for the given sources of the counties for which the inventory has no months. A
/// source has none where a fallback places it, or where its state's well files lack a part of the year.
MonthlyShares months_of_wells(const Basis& basis, const Placement& placement, Remarks& remarks);

}  // namespace wellgrid
