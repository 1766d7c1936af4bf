#include "sets/epa_catalog.hpp"

#include <fmt/core.h>

#include <array>
#include <set>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "geometry/reprojector.hpp"
#include "settings/settings.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// In the order of preference.
constexpr std::array<std::string_view, 7> layer_extensions{".shp", ".zip",  ".gpkg", ".geojson",
                                                           ".tif", ".tiff", ".img"};

/// As a layer is known once it is loaded into EPA's database, which is how the specifications spell some.
std::string table_name_of(std::string_view name) {
    std::string table = lower(name);
    std::replace(table.begin(), table.end(), '-', '_');
    return table;
}

const std::map<std::string, std::string>& earth_shapes() {
    const auto& shapes = read_once([] {
        std::map<std::string, std::string> by_word;
        const Setting root = read_settings(shipped("data/earth-shapes.toml"));
        for (const Setting& shape : root.items_of("shape")) {
            for (const auto& word : shape.texts_of("words")) { by_word[fold(word)] = shape.at("proj").text(); }
        }
        return by_word;
    });
    return shapes;
}

/// Degrees are taken as they are on any usual earth, so there a damaged ELLIPSOID does no harm.
std::string crs_in_catalog(std::string_view projection, std::string_view ellipsoid) {
    if (projection.empty()) { return {}; }
    const std::string plane = proj_terms_of(projection);
    const std::string earth = proj_terms_of(ellipsoid.empty() ? "SPHERE" : ellipsoid);
    const bool in_degrees = contains(plane, "proj=latlon") || contains(plane, "proj=lon");
    return in_degrees && !contains(ellipsoid, "=") && !semi_axes_of(earth) ? "EPSG:4269" : plane + " " + earth;
}

void add_layers_under(const fs::path& folder, int deepest, EpaCatalog& catalog) {
    std::error_code unreadable;
    constexpr auto options =
        fs::directory_options::skip_permission_denied | fs::directory_options::follow_directory_symlink;
    for (fs::recursive_directory_iterator entry{folder.empty() ? "." : folder, options, unreadable};
         entry != fs::recursive_directory_iterator{}; entry.increment(unreadable)) {
        const fs::path& path = entry->path();
        if (entry.depth() >= deepest || path.filename() == "__MACOSX") { entry.disable_recursion_pending(); }
        if (has(layer_extensions, lower(path.extension().string())) && entry->is_regular_file(unreadable)) {
            catalog.found.emplace(table_name_of(path.stem().string()), path.lexically_normal());
        }
    }
}

std::optional<fs::path> file_where_listed(const fs::path& listed, const EpaCatalog& catalog) {
    const fs::path beside = catalog.file.parent_path();
    for (const fs::path& stem : {beside / listed, catalog.shapefile_folder / listed,
                                 catalog.shapefile_folder / listed.filename(), beside / listed.filename()}) {
        for (const std::string_view extension : layer_extensions) {
            if (const fs::path file = stem.string() + std::string{extension}; fs::is_regular_file(file)) {
                return file.lexically_normal();
            }
        }
        if (fs::is_regular_file(stem)) { return stem.lexically_normal(); }
    }
    return std::nullopt;
}

std::optional<fs::path> file_anywhere(const std::string& name, const EpaCatalog& catalog) {
    const auto [first, end] = catalog.found.equal_range(table_name_of(name));
    for (const std::string_view extension : layer_extensions) {
        std::map<fs::path, fs::path> files;  // by their true paths
        for (auto entry = first; entry != end; ++entry) {
            if (lower(entry->second.extension().string()) == extension) {
                files.emplace(fs::canonical(entry->second), entry->second);
            }
        }
        if (files.size() > 1) {
            throw InputError{fmt::format("the layer {} could be {} or {}", in_quotes(name),
                                         files.begin()->second.string(), files.rbegin()->second.string()),
                             "Give its name and DIRECTORY in " + catalog.file.string() + "."};
        }
        if (!files.empty()) { return files.begin()->second; }
    }
    return std::nullopt;
}

}  // namespace

std::string proj_terms_of(std::string_view cell) {
    if (const auto shape = earth_shapes().find(fold(cell)); shape != earth_shapes().end()) { return shape->second; }
    std::vector<std::string> terms;
    for (const auto item : split(cell, ',')) {
        for (auto term : split(item, ' ')) {
            term.remove_prefix(term.starts_with('+') ? 1 : 0);
            if (upper(term) == "LATLON") { term = "proj=longlat"; }
            if (term.empty()) { continue; }
            terms.push_back(fmt::format(
                "+{}{}", contains(term, "=") || term == "no_defs" || term == "south" ? "" : "ellps=", term));
        }
    }
    return join(terms, " ");
}

EpaCatalog read_epa_catalog(const fs::path& file, const fs::path& shapefile_folder) {
    EpaCatalog catalog{file, shapefile_folder};
    std::set<fs::path> folders{file.parent_path()};
    NamedTable{file, {"SHAPEFILE NAME", "DIRECTORY"}}.for_each([&](const NamedTable::Record& row) {
        const std::string_view projection = row["PROJECTION"].empty() ? row["MAP PROJECTION"] : row["PROJECTION"];
        catalog.entries[table_name_of(row["SHAPEFILE NAME"])] = {
            .file = fs::path{row["DIRECTORY"]} / row["SHAPEFILE NAME"],
            .crs_if_none = crs_in_catalog(projection, row["ELLIPSOID"])};
        folders.insert(file.parent_path() / row["DIRECTORY"]);
    });
    for (const fs::path& folder : folders) { add_layers_under(folder, 0, catalog); }
    constexpr int deepest = 3;
    if (!shapefile_folder.empty()) { add_layers_under(shapefile_folder, deepest, catalog); }
    return catalog;
}

std::optional<LayerSource> find_layer(const std::string& name, const EpaCatalog& catalog) {
    const auto entry = catalog.entries.find(table_name_of(name));
    LayerSource source = entry == catalog.entries.end() ? LayerSource{name} : entry->second;
    auto file = file_where_listed(source.file, catalog);
    if (!file) { file = file_anywhere(name, catalog); }
    if (!file) { return std::nullopt; }
    source.file = *file;
    return source;
}

}  // namespace wellgrid
