#pragma once

#include "files/gdal.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Curves are straightened. Null gives a shape with no parts.
Shape shape_from_ogr(OGRGeometryH geometry);
/// Empty if this is not WKT.
std::optional<Shape> shape_from_wkt(std::string wkt);

/// A path that jumps from 180° to -180° is continued beyond it, unless it is a ring that goes round the earth.
void join_across_dateline(Shape& shape);

}  // namespace wellgrid
