// EPA's control variables, as the keys of a case.
#include <fmt/core.h>

#include <array>

#include "geometry/reprojector.hpp"
#include "sets/epa_catalog.hpp"
#include "sets/epa_setup.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr std::array<std::pair<std::string_view, const char*>, 12> keys_of_variables{{
    {"SURROGATE SPECIFICATION FILE", "specification"},
    {"SHAPEFILE CATALOG", "catalog"},
    {"GENERATION CONTROL FILE", "generation_control"},
    {"SHAPEFILE DIRECTORY", "shapefile_folder"},
    {"OUTPUT DIRECTORY", "earlier_surrogates"},
    {"GRIDDESC", "griddesc"},
    {"OUTPUT_GRID_NAME", "grid"},
    {"DENOMINATOR_THRESHOLD", "sliver"},
    {"OUTPUT_POLY_FILE", "polygons"},
    {"OUTPUT_POLY_ATTR", "polygon_id"},
    {"OUTPUT_FILE_ELLIPSOID", "earth_radius"},
    {"OUTPUT_FILE_TYPE", "type"},
}};

Setting read_variables(const fs::path& file) {
    Setting variables;
    NamedTable{file, {"VARIABLE", "VALUE"}}.for_each([&](const NamedTable::Record& row) {
        for (const auto& [variable, key] : keys_of_variables) {
            if (fold(variable) != fold(row["VARIABLE"]) || row["VALUE"].empty()) { continue; }
            Setting setting{key, row.place(), Setting::Kind::scalar, row.text("VALUE")};
            if (setting.key == "sliver") { setting.scalar = row.amount("VALUE"); }
            variables.children.push_back(std::move(setting));
        }
    });
    return variables;
}

bool asks_for_polygons(const Setting& variables) {
    const Setting* type = variables.find("type");
    const std::string word = type == nullptr ? "regulargrid" : fold(type->text());
    if (word != "regulargrid" && word != "polygon") {
        throw InputError{type->place, fmt::format("OUTPUT_FILE_TYPE {} is not supported", in_quotes(type->text())),
                         "Write RegularGrid or Polygon. The cells of an EGrid can be given as a layer of polygons."};
    }
    return word == "polygon";
}

/// A radius in metres, or GRS80. WGS 84's ellipsoid is the same to a tenth of a millimetre.
std::string earth_radius_in(const Setting& ellipsoid) {
    if (parse_number(ellipsoid.text())) { return ellipsoid.text(); }
    const std::string terms = proj_terms_of(ellipsoid.text());
    const bool names_earth =
        contains(terms, "+a=") || contains(terms, "+R=") || contains(terms, "+ellps=") || contains(terms, "+datum=");
    if (const auto axes = names_earth ? semi_axes_of(terms) : std::nullopt) {
        const auto usual = semi_axes_of("+ellps=GRS80").value_or(*axes);
        if (axes->first == axes->second) { return plain_number(axes->first); }
        if (std::abs(axes->first - usual.first) + std::abs(axes->second - usual.second) < 1) { return "GRS80"; }
    }
    throw InputError{ellipsoid.place,
                     fmt::format("OUTPUT_FILE_ELLIPSOID {} is neither a sphere nor GRS80", in_quotes(ellipsoid.text())),
                     fmt::format("Write it like +a=6370000.0,+b=6370000.0 or +ellps=GRS80, or give {}.",
                                 setting_name("earth_radius"))};
}

/// OUTPUT_POLY_FILE is a name in the catalog, or a path that may lack its .shp.
LayerSource polygons_in(const Setting& variable, const Setting& settings) {
    const Setting* folder = settings.find("shapefile_folder");
    if (const Setting* catalog = settings.find("catalog");
        catalog != nullptr && !fs::is_regular_file(variable.path())) {
        const auto layer =
            find_layer(variable.text(), read_epa_catalog(catalog->path(), folder != nullptr ? folder->path() : ""));
        if (layer) { return *layer; }
    }
    return {variable.path().string() + (variable.path().has_extension() ? "" : ".shp")};
}

}  // namespace

void take_control_variables(Setting& settings) {
    if (settings.find("control_variables") == nullptr) { return; }
    const fs::path file = settings.at("control_variables").path();
    const Setting variables = read_variables(file);
    const bool to_polygons = asks_for_polygons(variables);
    for (Setting setting : variables.children) {
        const bool idle = to_polygons ? setting.key == "grid" : setting.key.starts_with("polygon");
        if (idle || setting.key == "type" || setting.key == "polygons" || settings.find(setting.key) != nullptr) {
            continue;
        }
        if (setting.key == "earth_radius") { setting.scalar = earth_radius_in(setting); }
        settings.children.push_back(std::move(setting));
    }
    if (!to_polygons || settings.find("polygons") != nullptr) { return; }
    if (variables.find("polygons") == nullptr) {
        throw InputError{Place{file.string()}, "OUTPUT_FILE_TYPE is Polygon, and there is no OUTPUT_POLY_FILE",
                         fmt::format("Name the layer there, or with {}.", setting_name("polygons"))};
    }
    const LayerSource polygons = polygons_in(variables.at("polygons"), settings);
    settings.children.push_back({"polygons", {}, Setting::Kind::scalar, polygons.file.string()});
    settings.children.push_back({"polygons_crs_if_none", {}, Setting::Kind::scalar, polygons.crs_if_none});
}

}  // namespace wellgrid
