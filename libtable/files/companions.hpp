#pragma once

#include <filesystem>
#include <vector>

namespace wellgrid {

/// The files that make up an input, as they are now: a folder's contents, or a file and those beside it that GDAL
/// reads with it.
std::vector<std::filesystem::path> parts_of(const std::filesystem::path& input);

}  // namespace wellgrid
