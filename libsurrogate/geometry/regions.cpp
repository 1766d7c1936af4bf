#include "wellgrid/regions.hpp"

#include <fmt/core.h>

#include <numbers>

#include "files/files.hpp"
#include "geometry/layer.hpp"
#include "geometry/polygon_index.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string usual_id_column(const std::vector<std::string>& columns, const std::string& layer) {
    for (const char* usual :
         {"geoid", "geoid20", "geoid10", "fips", "fipscode", "fipsstco", "stcofips", "countyfips", "regioncd", "id"}) {
        for (const auto& column : columns) {
            if (fold(column) == usual) { return column; }
        }
    }
    throw InputError{
        Place{layer}, "no column has a usual name for an identifier, such as GEOID or FIPS",
        fmt::format("Name it, with {} for counties. The columns are {}.", setting_name("county_id"), join(columns))};
}

/// On a plane that touches the earth at `point`, which is exact enough for a tolerance of kilometres.
double km_to_path(const Path& path, Point point) {
    constexpr double km_per_degree = 6371.0 * std::numbers::pi / 180;
    const double shrink = std::cos(point.y * std::numbers::pi / 180);
    const double turn = 360 * std::round((path.front().x - point.x) / 360);
    double nearest = HUGE_VAL;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Point a{(path[i - 1].x - turn - point.x) * shrink, path[i - 1].y - point.y};
        const Point step{(path[i].x - path[i - 1].x) * shrink, path[i].y - path[i - 1].y};
        const double length2 = step.x * step.x + step.y * step.y;
        const double t = length2 > 0 ? std::clamp(-(a.x * step.x + a.y * step.y) / length2, 0.0, 1.0) : 0;
        const Point foot{a.x + t * step.x, a.y + t * step.y};
        nearest = std::min(nearest, foot.x * foot.x + foot.y * foot.y);
    }
    return std::sqrt(nearest) * km_per_degree;
}

}  // namespace

bool are_county_codes(const std::vector<std::string>& ids) {
    if (ids.empty() || !std::all_of(ids.begin(), ids.end(), [](const std::string& id) { return parse_fips(id); })) {
        return false;
    }
    if (std::all_of(ids.begin(), ids.end(), [](const std::string& id) { return id.size() == 5; })) { return true; }
    const auto real = std::count_if(ids.begin(), ids.end(), [](const std::string& id) {
        return !county_name(parse_fips(id).value_or(Fips{})).empty();
    });
    return 2 * static_cast<std::size_t>(real) > ids.size();
}

Regions::Regions(std::vector<std::string> ids, std::vector<Shape> shapes, std::string source)
    : m_source{std::move(source)} {
    const bool counties = are_county_codes(ids);
    std::map<std::string, Shape> merged;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        Shape& shape =
            merged.try_emplace(counties ? parse_fips(ids[i]).value_or(Fips{}).text() : std::move(ids[i]), Shape{2})
                .first->second;
        std::move(shapes[i].parts.begin(), shapes[i].parts.end(), std::back_inserter(shape.parts));
    }
    for (auto& [id, shape] : merged) {
        m_ids.push_back(id);
        m_shapes.push_back(std::move(shape));
        if (counties) { m_counties.push_back(parse_fips(id).value_or(Fips{})); }
    }
    m_index = std::make_unique<PolygonIndex>(m_shapes);
}

Regions::~Regions() = default;

LayerSource Regions::us_counties() { return {shipped("shapefiles/us_counties.shp")}; }

std::shared_ptr<const Regions> Regions::read(const LayerSource& source, const std::string& id_column,
                                             const std::string& where) {
    const std::string file = source.file.string();
    std::string column;
    std::optional<Expression> filter;
    Layer layer = read_layer(source, [&](const std::vector<std::string>& columns) {
        column = id_column == whole_layer
                     ? ""
                     : (id_column.empty() ? usual_id_column(columns, file) : column_named(id_column, columns, file));
        std::vector<std::string> wanted(column.empty() ? 0 : 1, column);
        if (!where.empty()) { filter = Expression::filter(where, columns); }
        if (filter) {
            for (const auto& name : filter->columns()) { wanted.push_back(column_named(name, columns, file)); }
        }
        return wanted;
    });
    const auto kept =
        filter ? filter->evaluate(layer.shapes.size(), [&](std::string_view name) { return layer.values_of(name); })
                     .numbers
               : std::vector<double>(layer.shapes.size(), 1);
    const Values stated = column.empty() ? Values{} : layer.values_of(column);
    std::vector<std::string> ids;
    std::vector<Shape> shapes;
    for (std::size_t i = 0; i < layer.shapes.size(); ++i) {
        if (layer.shapes[i].parts.empty() || !is_true(kept[i])) { continue; }
        if (layer.shapes[i].dimension != 2) {
            throw InputError{Place{file, layer.rows[i]}, "the feature is not a polygon",
                             "Regions need a polygon layer."};
        }
        ids.push_back(column.empty() ? whole_layer : stated.text(i));
        if (ids.back().empty()) {
            throw InputError{Place{file, layer.rows[i], column}, "the polygon has no identifier",
                             "Fill it in, or name another column."};
        }
        shapes.push_back(std::move(layer.shapes[i]));
    }
    if (ids.empty()) {
        throw InputError{
            Place{file},
            where.empty() ? "the layer has no polygons" : "no polygon passes the filter " + in_quotes(where),
            "Check the layer."};
    }
    return std::make_shared<const Regions>(std::move(ids), std::move(shapes), file);
}

std::optional<std::size_t> Regions::find(std::string_view id) const {
    const auto found = std::lower_bound(m_ids.begin(), m_ids.end(), id);
    return found != m_ids.end() && *found == id ? std::optional{static_cast<std::size_t>(found - m_ids.begin())}
                                                : std::nullopt;
}

std::optional<std::size_t> Regions::region_of(Fips county) const {
    const auto found = std::lower_bound(m_counties.begin(), m_counties.end(), county);
    return found != m_counties.end() && *found == county
               ? std::optional{static_cast<std::size_t>(found - m_counties.begin())}
               : std::nullopt;
}

std::optional<std::size_t> Regions::region_at(Point degrees) const { return m_index->shape_at(degrees); }

std::vector<std::size_t> Regions::regions_near(const Shape& degrees) const {
    return m_index->shapes_near(box_of(degrees));
}

Fips Regions::county_at(double lon, double lat) const {
    const auto region = are_counties() ? m_index->shape_at({lon, lat}) : std::nullopt;
    return region ? m_counties[*region] : Fips{};
}

void Regions::counties_at(std::span<const double> lon, std::span<const double> lat, std::span<Fips> into) const {
    const auto regions = m_index->shapes_at(lon, lat);
    for (std::size_t i = 0; i < into.size(); ++i) {
        into[i] = regions[i] < m_counties.size() ? m_counties[regions[i]] : Fips{};
    }
}

double Regions::km_outside(Fips county, double lon, double lat) const {
    const auto region = region_of(county);
    if (region && m_index->holds(*region, {lon, lat})) { return 0; }
    double km = HUGE_VAL;
    if (region) {
        for_each_path(m_shapes[*region], [&](const Path& ring) { km = std::min(km, km_to_path(ring, {lon, lat})); });
    }
    return km;
}

}  // namespace wellgrid
