#pragma once

#include <string>

namespace wellgrid {

/// `GDAL 3.6.2, PROJ 9.1.1, GEOS 3.11.1`, as loaded.
std::string library_versions();

}  // namespace wellgrid
