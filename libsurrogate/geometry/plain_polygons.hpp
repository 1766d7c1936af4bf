#pragma once

#include <optional>

#include "geometry/layer.hpp"

namespace wellgrid {

/// Reads the usual file of counties without loading GDAL, and gives what GDAL would: one small shapefile, zipped or
/// not, of polygons in plain degrees, whose chosen columns are ASCII text. Nothing for any other file, or a damaged
/// one.
std::optional<Layer> read_plain_polygons(const LayerSource& source, const ChooseColumns& choose);

}  // namespace wellgrid
