#pragma once

#include <optional>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// A valid version of a polygon shape; empty if it is valid already. Parts that overlap are united.
std::optional<Shape> repaired(const Shape& polygons);

}  // namespace wellgrid
