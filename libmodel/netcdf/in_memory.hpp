#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "netcdf/netcdf_calls.hpp"

// netCDF-4 files that are built in memory, for the caller to write out.
//
// netCDF-4 is written by the HDF5 library, which cannot recover from a full disk. If it fails to close a file, it frees
// the file but keeps the file's identifier. The next use of that identifier crashes the process, at the latest when
// HDF5 closes all files at exit. So HDF5 is never given a disk to write to.
//
// netCDF's own nc_create_mem does not serve: its files are padded, and they forget the order of the variables, which
// the I/O API depends on. Hold `netcdf_lock` around both calls.
namespace wellgrid {

/// Like nc_create for netCDF-4's classic model. `file` must be a regular file that exists. It only lends the new file a
/// name, and is neither read nor written.
int create_in_memory(const std::filesystem::path& file, int* id);

/// Closes the file that was created under the name `file`, also if it throws. Returns the bytes that netCDF would have
/// written to a disk.
std::vector<std::byte> close_in_memory(const std::filesystem::path& file, const NetcdfCalls& calls);

}  // namespace wellgrid
