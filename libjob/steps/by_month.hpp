#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// Says what the wells' files lack for a surrogate by month, and how many tons fall back on the year's.
void remark_on_months(const Basis& basis, const SmokeSet& set, Remarks& remarks);

}  // namespace wellgrid
