#include "geometry/library_versions.hpp"

#include <fmt/core.h>
#include <geos_c.h>
#include "geometry/proj_handles.hpp"
#include "machine/gdal_library.hpp"

namespace wellgrid {

std::string library_versions() {
    const std::string gdal = gdal_library.is_as_built() ? GDAL_RELEASE_NAME : GDALVersionInfo("RELEASE_NAME");
    const std::string proj = proj_library.is_as_built()
                                 ? fmt::format("{}.{}.{}", PROJ_VERSION_MAJOR, PROJ_VERSION_MINOR, PROJ_VERSION_PATCH)
                                 : proj_info().version;
    const std::string geos = GEOSversion();
    return fmt::format("GDAL {}, PROJ {}, GEOS {}", gdal, proj, geos.substr(0, geos.find('-')));
}

}  // namespace wellgrid
