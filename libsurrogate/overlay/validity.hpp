#pragma once

#include "wellgrid/finding.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Repairs polygons whose rings cross, and unites those that overlap. Returns whether there were any.
bool make_valid(Shape& polygons);

Finding repair_finding(Place at, std::string id);

}  // namespace wellgrid
