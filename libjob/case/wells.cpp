#include "case/wells.hpp"

#include <glob.h>

#include "case/keys.hpp"
#include "columns/layout_keys.hpp"

namespace wellgrid {
namespace {

/// A case file has no shell to expand `2016_*.xlsx` for it.
std::vector<std::filesystem::path> matching(const std::filesystem::path& pattern) {
    glob_t found{};
    const bool has_wildcard =
        pattern.filename().string().find_first_of("*?") != std::string::npos && !std::filesystem::exists(pattern);
    // NOLINTNEXTLINE(concurrency-mt-unsafe): without GLOB_TILDE it shares nothing
    if (!has_wildcard || ::glob(pattern.c_str(), 0, nullptr, &found) != 0) { return {pattern}; }
    std::vector<std::filesystem::path> paths{found.gl_pathv, found.gl_pathv + found.gl_pathc};
    ::globfree(&found);
    return paths;
}

}  // namespace

WellReading well_reading(const Setting& settings, const std::vector<std::string>& more_files) {
    WellReading reading{.year = year_of(settings)};
    const Layout shared = layout_from(settings);
    for (const auto& file : paths_of(settings, "layout")) { reading.layouts.push_back(read_layout(file)); }
    auto patterns = paths_of(settings, "wells");
    patterns.insert(patterns.begin(), more_files.begin(), more_files.end());
    for (const auto& pattern : patterns) {
        for (auto& path : matching(pattern)) { reading.files.push_back({std::move(path), shared}); }
    }
    for (const auto& table : settings.items_of("file")) {
        auto keys = layout_keys();
        keys.emplace_back("path");
        table.allow(keys);
        Layout own = shared;
        own.overlay(layout_from(table));
        for (auto& path : matching(table.at("path").path())) { reading.files.push_back({std::move(path), own}); }
    }
    return reading;
}

WellsCase wells_case_of(const Setting& settings, const std::vector<std::string>& more_files) {
    return {well_reading(settings, more_files), outline_layers_of(settings), number_or(settings, "tolerance_km", 10),
            number_or(settings, "max_without_county", 25, 100)};
}

}  // namespace wellgrid
