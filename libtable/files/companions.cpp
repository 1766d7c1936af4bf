#include "files/companions.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

// GDAL says which files it has opened, and those are logged too. These lists are of the files that it looks for, so
// that one which appears after a run is noticed.

/// These follow the file's whole name: SQLite's changes that are not yet in the main file, and a raster's metadata and
/// mask.
constexpr std::array after_name{"-wal", "-journal", ".aux.xml", ".aux", ".msk"};

/// These replace the extension.
constexpr std::array<std::pair<std::string_view, std::string_view>, 11> by_extension{{
    {".shp", ".dbf .shx .prj .cpg"},
    {".dbf", ".shp .shx .prj .cpg"},
    {".shx", ".shp .dbf .prj .cpg"},
    {".tab", ".dat .dbf .map .id .ind"},
    {".mif", ".mid"},
    {".gml", ".xsd .gfs"},
    {".xml", ".xsd .gfs"},
    {".tif", ".tfw .tifw .wld .tab .aux"},
    {".tiff", ".tfw .tiffw .wld .tab .aux"},
    {".img", ".ige .aux"},
    {".asc .grd .bil .bip .bsq .flt", ".prj .hdr .blw .bilw .ftw .wld .aux"},
}};

/// SQLite leaves an empty -wal file for as long as anyone has the database open, and that holds nothing.
bool has_content(const fs::path& file) {
    std::error_code absent;
    return fs::is_regular_file(file, absent) && fs::file_size(file, absent) > 0;
}

std::vector<fs::path> files_under(const fs::path& folder) {
    std::vector<fs::path> files;
    for (const auto& entry : fs::recursive_directory_iterator{folder, fs::directory_options::skip_permission_denied}) {
        if (entry.is_regular_file()) { files.push_back(entry.path()); }
    }
    std::sort(files.begin(), files.end());
    return files;
}

}  // namespace

std::vector<fs::path> parts_of(const fs::path& input) {
    if (fs::is_directory(input)) { return files_under(input); }
    std::vector<fs::path> parts{input};
    const auto add_if_there = [&](fs::path part) {
        if (has_content(part)) { parts.push_back(std::move(part)); }
    };
    for (const char* ending : after_name) { add_if_there(input.string() + ending); }
    const std::string extension = lower(input.extension().string());
    for (const auto& [extensions, companions] : by_extension) {
        if (!has(split(extensions, ' '), extension)) { continue; }
        for (const std::string_view companion : split(companions, ' ')) {
            add_if_there(fs::path{input}.replace_extension(companion));
            add_if_there(fs::path{input}.replace_extension(upper(companion)));
        }
    }
    return parts;
}

}  // namespace wellgrid
