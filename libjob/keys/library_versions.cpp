#include <fmt/core.h>
#include <gdal.h>
#include <geos_c.h>
#include <proj.h>

#include "wellgrid/request.hpp"

namespace wellgrid {

std::string library_versions() {
    const std::string geos = GEOSversion();
    return fmt::format("GDAL {}, PROJ {}, GEOS {}", GDALVersionInfo("RELEASE_NAME"), proj_info().version,
                       geos.substr(0, geos.find('-')));
}

}  // namespace wellgrid
