#pragma once

#include <filesystem>
#include <vector>

namespace wellgrid {

/// The files that make up an input, as they are now: a folder's contents, or a file and those beside it that GDAL
/// reads with it.
std::vector<std::filesystem::path> parts_of(const std::filesystem::path& input);

/// The file's name with `ending` after it. For a symbolic link it is the target's name, beside which SQLite looks.
std::filesystem::path beside_target(const std::filesystem::path& file, const char* ending);

}  // namespace wellgrid
