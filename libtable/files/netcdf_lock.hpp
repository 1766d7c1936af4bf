#pragma once

#include <mutex>

namespace wellgrid {

/// The netCDF library serves one thread of a process at a time. Hold this around every call of it, also where GDAL
/// makes the call.
[[nodiscard]] inline std::unique_lock<std::recursive_mutex> netcdf_lock() {
    static std::recursive_mutex mutex;
    return std::unique_lock{mutex};
}

}  // namespace wellgrid
