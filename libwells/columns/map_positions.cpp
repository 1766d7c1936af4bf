// Which columns give a well's position, and in which coordinate system.
#include <fmt/core.h>

#include <cmath>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::optional<PositionColumns> pair_of(Role x, Role y, bool bottom_hole, const std::vector<Column>& candidates,
                                       TableMap& map) {
    const auto best = [&](Role role) {
        std::vector<Column> alike;
        std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(alike),
                     [&](const Column& c) { return c.role == role && c.bottom_hole == bottom_hole; });
        return choose(alike, map);
    };
    PositionColumns pair{best(x), best(y)};
    if (pair.x && pair.y) {
        pair.degrees = !mostly_beyond_degrees(map, pair.x) && !mostly_beyond_degrees(map, pair.y);
        return pair;
    }
    if ((pair.x || pair.y) && !bottom_hole && map.positions.empty()) {
        const std::string_view lacking = name_of(pair.x ? y : x);
        throw InputError{map.place(map.header_row, pair.x ? pair.x : pair.y),
                         fmt::format("the column {} that goes with this one is missing", in_quotes(lacking)),
                         fmt::format("Add it, or name it with {}.", setting_entry("column", lacking, "NAME"))};
    }
    return std::nullopt;
}

/// `61.61, -149.81`, in either order. The sign tells the longitude, and tells the pair from one number.
std::optional<std::pair<double, double>> bare_point(std::string_view cell) {
    const auto parts = contains(cell, ",") && contains(cell, "-") ? split(cell, ',') : std::vector<std::string_view>{};
    if (parts.size() != 2 || !contains(parts[0], ".") || !contains(parts[1], ".")) { return std::nullopt; }
    const auto [lon, lat] = std::minmax({parse_number(parts[0]).value_or(0), parse_number(parts[1]).value_or(0)});
    return lon < 0 && lon >= -180 && lat > 0 && lat <= 90 ? std::optional{std::pair{lon, lat}} : std::nullopt;
}

/// A table's only column of points. Of two, one could be the bottom hole.
std::vector<PositionColumns> points_in(const TableMap& map) {
    std::vector<PositionColumns> found;
    for (std::size_t index = 0; index < map.header.size(); ++index) {
        if (!mostly(map, index, [](auto cell) { return parse_point(cell).has_value(); })) { continue; }
        const bool projected = mostly(map, index, [](auto cell) {
            return std::abs(parse_point(cell).value_or(std::pair{0, 0}).second) > 360;
        });
        found.push_back({{{.role = Role::x}, index}, {{.role = Role::y}, index}, "", !projected});
    }
    if (found.size() > 1) {
        throw InputError{map.place(map.header_row),
                         fmt::format("the columns {} and {} could both be the position",
                                     in_quotes(map.header[found[0].x.index]), in_quotes(map.header[found[1].x.index])),
                         fmt::format("Remove one of them, or rule both out with {}", setting_entry("column", "x", ""))};
    }
    return found;
}

std::vector<PositionColumns> pairs_in(const std::vector<Column>& candidates, TableMap& map) {
    const auto named = [&](const char* role) { return map.layout.columns.contains(role); };
    if (map.table.has_geometry && !named("lat") && !named("x")) {
        PositionColumns geometry{
            {{.role = Role::x}, map.header.size() - 2}, {{.role = Role::y}, map.header.size() - 1}, map.table.crs};
        geometry.degrees = !mostly_beyond_degrees(map, geometry.x) && !mostly_beyond_degrees(map, geometry.y);
        map.positions.push_back(geometry);
    }
    const auto has_role = [&](Role role) {
        return std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.role == role; });
    };
    std::vector<std::pair<Role, Role>> kinds{{Role::lon, Role::lat}, {Role::x, Role::y}};
    if (has_role(Role::x) && has_role(Role::y) && (named("x") || !has_role(Role::lon) || !has_role(Role::lat))) {
        std::swap(kinds[0], kinds[1]);
    }
    for (const bool bottom_hole : {false, true}) {
        for (const auto& [x, y] : kinds) {
            // Below a good position, x and y columns count only where the user states their system.
            if (x == Role::x && !map.positions.empty() && map.layout.crs.empty()) { continue; }
            if (const auto pair = pair_of(x, y, bottom_hole, candidates, map)) { map.positions.push_back(*pair); }
        }
    }
    return map.positions.empty() && !named("lat") && !named("x") ? points_in(map) : std::move(map.positions);
}

/// No other system in use puts North America 7,000 km or more west of its origin.
bool is_web_mercator(const TableMap& map, const PositionColumns& pair) {
    const auto within = [&](const Column& column, double low, double high) {
        return mostly(map, column.index,
                      [&](auto cell) { return parse_number(cell) > low && parse_number(cell) < high; });
    };
    return within(pair.x, -2.004e7, -7e6) && within(pair.y, 2e6, 1.2e7);
}

[[noreturn]] void refuse_projected(const TableMap& map, const PositionColumns& pair) {
    const auto cells = sample_of(map, pair.x.index);
    throw InputError{
        map.place(map.header_row, pair.x),
        fmt::format("values such as {} are not degrees, and no projected coordinate system is stated",
                    in_quotes(cells.empty() ? "" : cells.front())),
        fmt::format("Give it with {}: EPSG:269zz is NAD83 UTM zone zz, EPSG:267zz is the same on NAD27, and a state "
                    "plane zone has its own code, such as EPSG:32056. The agency's metadata names it.",
                    setting_name("crs"))};
}

}  // namespace

bool mostly_beyond_degrees(const TableMap& map, const Column& column) {
    std::size_t beyond = 0;
    std::size_t numbers = 0;
    for (const auto cell : sample_of(map, column.index)) {
        auto value = parse_number(cell, DecimalMark::comma);
        if (contains(cell, ".") && parse_number(cell)) { value = parse_number(cell); }
        numbers += value.value_or(0) != 0 ? 1 : 0;
        beyond += std::abs(value.value_or(0)) > 360 ? 1 : 0;
    }
    return 2 * beyond > numbers;
}

std::optional<std::pair<double, double>> parse_point(std::string_view cell) {
    const std::size_t open = cell.find('(');
    if (open == std::string_view::npos) { return bare_point(cell); }
    if (!cell.ends_with(')')) { return std::nullopt; }
    const bool wkt = lower(cell.substr(0, 5)) == "point";
    const auto parts = split(trim(cell.substr(open + 1, cell.size() - open - 2)), wkt ? ' ' : ',');
    if (parts.size() < 2 || (!wkt && (open != 0 || parts.size() != 2 || !contains(parts[0], ".")))) {
        return std::nullopt;
    }
    const auto x = parse_number(parts[wkt ? 0 : 1]);
    const auto y = parse_number(parts[wkt ? 1 : 0]);
    return x && y ? std::optional{std::pair{*x, *y}} : std::nullopt;
}

void map_positions(const std::vector<Column>& candidates, const Reprojector& reprojector, TableMap& map) {
    auto pairs = pairs_in(candidates, map);
    map.positions.clear();
    const std::string& stated = map.layout.crs;
    const bool stated_degrees = !stated.empty() && reprojector.is_geographic(stated);
    for (auto& pair : pairs) {
        if (!pair.crs.empty()) {
            pair.degrees = reprojector.is_geographic(pair.crs);
        } else if (pair.x.nad27 && pair.degrees) {
            pair.crs = "EPSG:4267";
        } else if (!stated.empty() && pair.degrees == stated_degrees) {
            pair.crs = stated;
        } else if (!pair.degrees && &pair == pairs.data() && is_web_mercator(map, pair)) {
            pair.crs = "EPSG:3857";
            map.findings.push_back(found::web_mercator.at(
                map.place(map.header_row, pair.x), "", Action::changed,
                fmt::format("by their size, the coordinates are taken as EPSG:3857; {} names another system",
                            setting_name("crs"))));
        } else if (!pair.degrees) {
            if (&pair == pairs.data()) { refuse_projected(map, pair); }
            continue;
        }
        map.positions.push_back(pair);
    }
    if (map.positions.empty() || !map.positions.front().degrees || !map.positions.front().crs.empty()) {
        map[Role::datum] = {};
    }
}

}  // namespace wellgrid
