#include <fmt/core.h>

#include "case/grids.hpp"
#include "case/keys.hpp"
#include "case/profiles.hpp"
#include "grids/grid_files.hpp"
#include "rules/smoke_grids.hpp"
#include "sets/set_keys.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

double earth_radius_of(const Setting& settings, const Grid& grid) {
    const Setting* radius = settings.find("earth_radius");
    if (radius == nullptr) { return grid.earth_radius; }
    if (lower(radius->text()) == "grs80") { return grs80; }
    if (fold(radius->text()) == "clarke1866") { return clarke_1866; }
    const auto metres = parse_number(radius->text());
    if (!metres || *metres <= 0) {
        radius->fail(fmt::format("{} is not a radius", in_quotes(radius->text())),
                     "Give metres, such as 6370000, or GRS80 or Clarke1866.");
    }
    return *metres;
}

std::vector<double> numbers_of(const Setting& table, std::string_view key, std::size_t count) {
    std::vector<double> numbers;
    for (const auto& item : table.at(key).items()) { numbers.push_back(item.number()); }
    if (numbers.size() == 1 && key == "cell") { numbers.push_back(numbers.front()); }
    if (numbers.size() != count) {
        table.at(key).fail(fmt::format("{} numbers are expected here", count),
                           "Write them in brackets, with commas between.");
    }
    return numbers;
}

Projection projection_of(const Setting& table) {
    const std::vector<std::string> names{"lat-lon", "lambert", "", "stereographic", "utm", "polar", "mercator"};
    const std::string name =
        table.at("projection").one_of({"lat-lon", "lambert", "stereographic", "utm", "polar", "mercator"});
    Projection projection{"", static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin()) + 1};
    if (projection.type != Projection::lat_lon) {
        const auto p = numbers_of(table, "parameters", 5);
        projection = {"", projection.type, p[0], p[1], p[2], p[3], p[4]};
    }
    return projection;
}

/// By its numbers, as a window or nest of another, or from a netCDF header.
Grid defined_grid(const Setting& table, std::span<const Grid> known) {
    table.allow(
        {"name", "projection", "parameters", "origin", "cell", "columns", "rows", "parent", "first", "refine", "from"});
    const auto count = [&](const char* key, int otherwise) {
        return table.find(key) == nullptr && otherwise > 0 ? otherwise : table.at(key).integer(1, 100000000);
    };
    Grid grid;
    if (table.find("parent") != nullptr || table.find("from") != nullptr) {
        const auto in_file = table.find("from") != nullptr ? read_grids(table.at("from").path()) : std::vector<Grid>{};
        const Grid parent = table.find("parent") == nullptr || in_file.size() == 1
                                ? in_file.front()
                                : find_grid(table.at("parent").text(), in_file.empty() ? known : std::span{in_file});
        Cell first{1, 1};
        if (const Setting* corner = table.find("first")) {
            numbers_of(table, "first", 2);
            first = {corner->items()[0].integer(-1000000, 1000000), corner->items()[1].integer(-1000000, 1000000)};
        }
        grid = window_of(parent, table.at("name").text(), first, count("columns", parent.columns - first.column + 1),
                         count("rows", parent.rows - first.row + 1), count("refine", 1));
    } else {
        const auto origin = numbers_of(table, "origin", 2);
        const auto cell = numbers_of(table, "cell", 2);
        grid = {table.at("name").text(), projection_of(table), {origin[0], origin[1]}, cell[0], cell[1],
                count("columns", 0),     count("rows", 0)};
    }
    grid.defined_at = table.place;
    return grid;
}

std::vector<Grid> default_grids(const Setting& settings, std::vector<std::string>& warnings) {
    const auto known = known_grids(settings);
    const std::size_t defined = settings.items_of("define_grid").size();
    // known_grids puts each defined grid before the others, so they are taken from there in reverse.
    if (defined > 0) { return {known.rend() - static_cast<std::ptrdiff_t>(defined), known.rend()}; }
    if (settings.find("griddesc") != nullptr) {
        if (read_grids(settings.at("griddesc").path()).size() == 1) { return {known.front()}; }
        warnings.emplace_back(fmt::format(
            "no {} is named, so WRAP36 and WRAP12 are used and not the grids of your GRIDDESC.", setting_name("grid")));
    }
    auto all = known;  // with those that the user's hide
    for (Grid grid : shipped_grids()) {
        grid.earth_radius = earth_radius_of(settings, grid);
        all.push_back(grid);
    }
    return {find_grid("WRAP36", all), find_grid("WRAP12", all)};
}

/// CAMx measures a WRF domain from its own middle, and CMAQ from where MCIP does.
Grid for_its_model(const Grid& grid, const Setting& settings, std::vector<std::string>& warnings) {
    const Mechanism* mechanism = mechanism_of(settings);
    const std::string format = mechanism == nullptr ? "cmaq" : mechanism->format;
    if (format == "hemco" && grid.projection.type != Projection::lat_lon) {
        warnings.push_back(fmt::format("HEMCO reads only lat-lon grids, and {} is none. {} is one.", grid.name,
                                       setting_with("grid", "US01DEG")));
    }
    Grid result = format == "cmaq" ? as_mcip_has(grid) : grid;
    if (result.projection.y_center != grid.projection.y_center) {
        warnings.push_back(
            fmt::format("{} is measured from YCENT {}, as MCIP's script has it, where WRF's middle is at {}. CMAQ "
                        "stops unless that is its own "
                        "YCENT, so give MCIP's GRIDDESC as the grid if WRF_LC_REF_LAT was changed. A {} of CAMx's "
                        "keeps WRF's middle.",
                        grid.name, grid_number(result.projection.y_center), grid_number(grid.projection.y_center),
                        setting_name("mechanism")));
    }
    return result;
}

}  // namespace

std::vector<Grid> known_grids(const Setting& settings) {
    auto grids = with_shipped(settings.find("griddesc") == nullptr ? std::vector<Grid>{}
                                                                   : read_grids(settings.at("griddesc").path()));
    for (const auto& table : settings.items_of("define_grid")) {
        grids.insert(grids.begin(), defined_grid(table, grids));
    }
    for (Grid& grid : grids) { grid.earth_radius = earth_radius_of(settings, grid); }
    return grids;
}

Grid grid_named(const Setting& name, const Setting& settings) {
    const auto known = known_grids(settings);
    const bool is_known =
        std::any_of(known.begin(), known.end(), [&](const Grid& grid) { return grid.name == name.text(); });
    if (is_known || !std::filesystem::is_regular_file(name.path())) { return find_grid(name.text(), known); }
    const auto in_file = read_grids(name.path());
    if (in_file.size() > 1) {
        name.fail("this file has several grids",
                  fmt::format("Give it with {}, and a name with {}.", setting_name("griddesc"), setting_name("grid")));
    }
    Grid grid = in_file.front();
    grid.earth_radius = earth_radius_of(settings, grid);
    return grid;
}

std::vector<Target> targets_of(const Setting& settings, std::vector<std::string>& warnings) {
    std::vector<Grid> grids;
    for (const auto& name : settings.items_of("grid")) { grids.push_back(grid_named(name, settings)); }
    const Setting* polygons = settings.find("polygons");
    if (grids.empty() && polygons == nullptr) { grids = default_grids(settings, warnings); }
    std::vector<Target> targets;
    for (Grid& grid : grids) {
        grid.validate();
        if (grid.earth_radius != grids.front().earth_radius) {
            throw InputError{grid.defined_at,
                             fmt::format("{} and {} lie on different earths, and SMOKE takes one for a set",
                                         grids.front().name, grid.name),
                             "Make a set for each."};
        }
        grid = for_its_model(grid, settings, warnings);
        const auto same = std::find_if(targets.begin(), targets.end(),
                                       [&](const Target& other) { return other.grid.name == grid.name; });
        if (same != targets.end() && same->grid.defined_at.text() != grid.defined_at.text()) {
            throw InputError{grid.defined_at, fmt::format("two grids are named {}", grid.name),
                             "Name them apart, with [[define_grid]] in a case file."};
        }
        if (same != targets.end()) { continue; }
        for (const std::string& limit : smoke_limits_of(grid)) { warnings.push_back(limit); }
        targets.push_back({grid});
    }
    if (polygons != nullptr) {  // lengths and areas are measured in the first grid's plane
        Grid plane = targets.empty() ? find_grid("WRAP36", shipped_grids()) : targets.front().grid;
        plane.name = "POLYGONS";
        LayerSource layer = layer_source(*polygons);
        layer.crs_if_none = settings.text_or("polygons_crs_if_none");
        targets.push_back({plane, Regions::read(layer, settings.text_or("polygon_id"))});
    }
    return targets;
}

}  // namespace wellgrid
