#pragma once

#include "steps/emissions.hpp"

namespace wellgrid {

/// What the wells' files left open, with the largest share first. Each has the share that rests on it and the way to
/// settle it. The share is of the estimated NOx and VOC. Where what rests on it has no tons, the share is of the
/// activity.
std::vector<std::string> assumptions_of(const PlacedWells& wells, const Emissions& emissions, const Findings& findings);

}  // namespace wellgrid
