#include "files/companions.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <string_view>
#include <utility>

#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

// GDAL says which files it has opened, and those are logged too. These lists are of the files that it looks for, so
// that one which appears after a run is noticed.

/// SQLite's changes that are not yet in the main file.
constexpr std::array after_database{"-wal", "-journal"};

/// These follow the file's whole name: a raster's metadata and mask.
constexpr std::array after_name{".aux.xml", ".aux", ".msk"};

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
    fs::recursive_directory_iterator entry{folder, fs::directory_options::skip_permission_denied};
    for (; entry != fs::recursive_directory_iterator{}; ++entry) {
        const fs::path& path = entry->path();
        // The results of an earlier run are no input.
        if (entry->is_directory() && fs::exists(path / "manifest.json") && fs::exists(path / "findings.csv")) {
            entry.disable_recursion_pending();
        }
        if (entry->is_regular_file()) { files.push_back(path); }
    }
    std::sort(files.begin(), files.end());
    return files;
}

/// GDAL takes a companion whose name differs from the layer's or the raster's in case.
std::set<fs::path> companions_in_any_case(const fs::path& input) {
    std::set<std::string> names;
    for (const auto& [extensions, companions] : by_extension) {
        if (!has(split(extensions, ' '), lower(input.extension().string()))) { continue; }
        for (const std::string_view companion : split(companions, ' ')) {
            names.insert(lower(input.stem().string()).append(companion));
        }
        for (const char* ending : after_name) { names.insert(lower(input.filename().string()) + ending); }
    }
    std::set<fs::path> found;
    if (names.empty()) { return found; }
    std::error_code unlisted;
    for (const auto& entry : fs::directory_iterator{input.has_parent_path() ? input.parent_path() : ".", unlisted}) {
        const fs::path name = entry.path().filename();
        if (names.contains(lower(name.string()))) { found.insert(input.parent_path() / name); }
    }
    return found;
}

}  // namespace

fs::path beside_target(const fs::path& file, const char* ending) {
    std::error_code no_target;
    const fs::path target = fs::is_symlink(file, no_target) ? fs::canonical(file, no_target) : file;
    return (no_target ? file : target).string() + ending;
}

std::vector<fs::path> parts_of(const fs::path& input) {
    if (fs::is_directory(input)) { return files_under(input); }
    std::set<fs::path> companions = companions_in_any_case(input);
    for (const char* ending : after_database) { companions.insert(beside_target(input, ending)); }
    for (const char* ending : after_name) { companions.insert(input.string() + ending); }
    std::vector<fs::path> parts{input};
    std::copy_if(companions.begin(), companions.end(), std::back_inserter(parts), has_content);
    return parts;
}

}  // namespace wellgrid
