#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// One finding for each table without API numbers whose wells mostly lie just where those of another table do. Such
/// wells are likely the same, and count twice.
Findings wells_under_two_keys(const WellSet& set, const Plan& plan);

}  // namespace wellgrid
