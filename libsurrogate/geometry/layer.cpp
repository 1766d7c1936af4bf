#include "geometry/layer.hpp"

#include <fmt/core.h>

#include <deque>

#include "geometry/plain_degrees.hpp"
#include "geometry/shapes.hpp"
#include "tables/gdal.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Choose = std::function<std::vector<std::string>(const std::vector<std::string>&)>;

struct GeometryCloser {
    void operator()(OGRGeometryH geometry) const { OGR_G_DestroyGeometry(geometry); }
};
using OgrGeometry = std::unique_ptr<std::remove_pointer_t<OGRGeometryH>, GeometryCloser>;

Path path_of(OGRGeometryH geometry) {
    Path path(static_cast<std::size_t>(OGR_G_GetPointCount(geometry)));
    if (!path.empty()) { OGR_G_GetPoints(geometry, &path[0].x, sizeof(Point), &path[0].y, sizeof(Point), nullptr, 0); }
    return path;
}

void add_polygon(OGRGeometryH polygon, Shape& shape) {
    std::vector<Path> rings;
    for (int i = 0; i < OGR_G_GetGeometryCount(polygon); ++i) {
        Path ring = path_of(OGR_G_GetGeometryRef(polygon, i));
        if (!ring.empty() && ring.front() != ring.back()) { ring.push_back(ring.front()); }
        if (ring.size() >= 4) { rings.push_back(std::move(ring)); }
        if (rings.empty()) { return; }
    }
    if (!rings.empty()) { shape.parts.push_back(std::move(rings)); }
}

/// Of a mixed collection, the members with the highest dimension count.
// Recursive: GDAL limits how deep collections nest.
void add_parts(OGRGeometryH geometry, Shape& shape) {
    if (OGR_G_IsEmpty(geometry) != 0 || OGR_G_GetDimension(geometry) != shape.dimension) { return; }
    const auto type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbPolygon || type == wkbTriangle) {
        add_polygon(geometry, shape);
    } else if (type == wkbPoint || (type == wkbLineString && OGR_G_GetPointCount(geometry) > 1)) {
        shape.parts.push_back({path_of(geometry)});
    } else {
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
            add_parts(OGR_G_GetGeometryRef(geometry, i), shape);
        }
    }
}

Shape shape_of(OGRGeometryH geometry) {
    if (geometry == nullptr) { return {}; }
    const OgrGeometry straightened{
        OGR_G_HasCurveGeometry(geometry, 0) != 0 ? OGR_G_GetLinearGeometry(geometry, 0, nullptr) : nullptr};
    Shape shape{OGR_G_GetDimension(geometry)};
    add_parts(straightened ? straightened.get() : geometry, shape);
    return shape;
}

std::string read_features(OGRLayerH source, const Choose& choose, Layer& layer) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(source);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
        layer.all_columns.emplace_back(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    }
    std::map<int, std::vector<std::string>*> wanted;
    for (const auto& name : choose(layer.all_columns)) {
        wanted[OGR_FD_GetFieldIndex(fields, name.c_str())] = &layer.columns[name];
    }
    std::vector<const char*> ignored;
    for (std::size_t i = 0; i < layer.all_columns.size(); ++i) {
        if (!wanted.contains(static_cast<int>(i))) { ignored.push_back(layer.all_columns[i].c_str()); }
    }
    ignored.push_back(nullptr);
    OGR_L_SetIgnoredFields(source, ignored.data());
    while (const Feature feature = next_feature(source, layer.name)) {
        layer.shapes.push_back(shape_of(OGR_F_GetGeometryRef(feature.get())));
        layer.rows.push_back(layer.shapes.size() + 1);
        for (const auto& [field, cells] : wanted) { cells->emplace_back(trim(field_text(feature.get(), field))); }
    }
    return crs_of(source);
}

Shape shape_in_row(const NamedTable::Record& row, bool by_wkt) {
    if (!by_wkt) {
        const auto x = row.maybe_number("x");
        const auto y = row.maybe_number("y");
        return x && y ? Shape{0, {{{{*x, *y}}}}} : Shape{};
    }
    std::string wkt = row.text("wkt");
    char* text = wkt.data();
    OGRGeometryH made = nullptr;
    if (!wkt.empty() && OGR_G_CreateFromWkt(&text, nullptr, &made) != OGRERR_NONE) {
        row.fail("wkt", "this is not WKT", "Write it like POINT (-103.5 47.8).");
    }
    return shape_of(OgrGeometry{made}.get());
}

void read_rows(const std::filesystem::path& file, const Choose& choose, Layer& layer) {
    const std::vector<std::string> wkt{"wkt|geometry|geom"};
    const auto tables = open_tables(file);
    const bool by_wkt =
        std::any_of(tables.begin(), tables.end(), [&](const Table& table) { return NamedTable::fits(table, wkt); });
    const NamedTable table{
        file, by_wkt ? wkt : std::vector<std::string>{"x|lon|longitude|long|easting", "y|lat|latitude|northing"}};
    layer.all_columns = table.header();
    for (const auto& name : choose(layer.all_columns)) { layer.columns[name]; }
    table.for_each([&](const NamedTable::Record& row) {
        layer.shapes.push_back(shape_in_row(row, by_wkt));
        layer.rows.push_back(row.place().row);
        for (auto& [name, cells] : layer.columns) { cells.push_back(row.with_decimal_point(name)); }
    });
}

/// Returns the layer's own CRS.
std::string read_source(const LayerSource& source, const Choose& choose, Layer& layer) {
    const GdalScope scope;
    std::deque<PlainShapefile> copies;
    std::vector<Dataset> datasets;
    std::vector<OGRLayerH> found;
    std::vector<std::string> names;
    for (const Member& member : members_of(source.file)) {
        if (member.is_text) { continue; }
        datasets.push_back(open_dataset(copies.emplace_back(member).member()));
        for (int i = 0; i < GDALDatasetGetLayerCount(datasets.back().get()); ++i) {
            OGRLayerH candidate = GDALDatasetGetLayer(datasets.back().get(), i);
            if (OGR_L_GetGeomType(candidate) == wkbNone) { continue; }
            names.emplace_back(OGR_L_GetName(candidate));
            if (source.layer.empty() || lower(source.layer) == lower(names.back())) { found.push_back(candidate); }
        }
    }
    if (names.empty()) {
        read_rows(source.file, choose, layer);
        return {};
    }
    if (found.size() != 1) {
        throw InputError{
            Place{layer.name},
            found.empty() ? "it has no layer named " + in_quotes(source.layer) : "it has several layers",
            fmt::format("Name one after the file, as in FILE::{}. Its layers are {}.", names.front(), join(names))};
    }
    return read_features(found.front(), choose, layer);
}

void to_degrees(const std::string& crs, Layer& layer) {
    std::vector<double> x;
    std::vector<double> y;
    const auto for_each_point = [&](const auto& use) {
        for (std::size_t i = 0; i < layer.shapes.size(); ++i) {
            for_each_path(layer.shapes[i], [&](Path& path) {
                for (Point& point : path) { use(point, i); }
            });
        }
    };
    if (!crs.empty()) {
        for_each_point([&](Point point, std::size_t) {
            x.push_back(point.x);
            y.push_back(point.y);
        });
        proj_reprojector().to_degrees(crs, x, y);
    }
    std::size_t at = 0;
    for_each_point([&](Point& point, std::size_t feature) {
        const Point degrees = crs.empty() ? point : Point{x[at], y[at]};
        if (!(std::abs(degrees.x) <= 360 && std::abs(degrees.y) <= 90)) {
            throw InputError{Place{layer.name, layer.rows[feature]},
                             fmt::format("{}, {} {}", plain_number(point.x), plain_number(point.y),
                                         crs.empty() ? "is not in degrees, and the layer states no coordinate system"
                                                     : "is not on earth in this coordinate system"),
                             "Give the layer's CRS, such as EPSG:26913 or a PROJ string: with --counties-crs for "
                             "counties, and --crs for weights or, beside wells, as crs in a [[surrogate]]."};
        }
        point = degrees;
        ++at;
    });
}

/// With a vertex at least every degree of longitude, so that a projection keeps it on its parallels.
Path in_short_steps(const Path& path) {
    Path steps{path.front()};
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Point from = path[i - 1];
        const int count = static_cast<int>(std::ceil(std::abs(path[i].x - from.x)));
        for (int step = 1; step < count; ++step) {
            steps.push_back(
                {from.x + (path[i].x - from.x) * step / count, from.y + (path[i].y - from.y) * step / count});
        }
        steps.push_back(path[i]);
    }
    return steps;
}

/// A path that jumps from 180° to -180° is continued beyond it, unless it is a ring that goes round the earth.
void join_across_dateline(Shape& shape) {
    for_each_path(shape, [&](Path& path) {
        const auto jumps = [](Point a, Point b) { return std::abs(b.x - a.x) > 180; };
        if (shape.dimension == 0 || std::adjacent_find(path.begin(), path.end(), jumps) == path.end()) { return; }
        Path joined = path;
        for (std::size_t i = 1; i < joined.size(); ++i) {
            joined[i].x -= 360 * std::round((joined[i].x - joined[i - 1].x) / 360);
        }
        const Box box = box_of(joined);
        if (shape.dimension == 1 || (box.low.x < box.high.x && std::abs(joined.back().x - joined.front().x) < 180)) {
            path = std::move(joined);
        } else {
            path = in_short_steps(path);
        }
    });
}

}  // namespace

Layer read_layer(const LayerSource& source, const Choose& choose) {
    Layer layer{source.file.string()};
    const std::string own_crs = read_source(source, choose, layer);
    to_degrees(source.crs.empty() ? own_crs : source.crs, layer);
    for (Shape& shape : layer.shapes) { join_across_dateline(shape); }
    return layer;
}

std::string column_named(std::string_view name, const std::vector<std::string>& columns, const std::string& layer) {
    if (has(columns, name)) { return std::string{name}; }
    const auto found = std::find_if(columns.begin(), columns.end(),
                                    [&](const std::string& column) { return lower(column) == lower(name); });
    if (found == columns.end()) {
        throw InputError{Place{layer}, fmt::format("it has no column {}", in_quotes(name)), suggestion(name, columns)};
    }
    return *found;
}

Values Layer::values_of(std::string_view column) const {
    Values values;
    for (const std::string& cell : columns.at(column_named(column, all_columns, name))) {
        values.texts.emplace_back(cell);
        values.numbers.push_back(parse_number(cell).value_or(NAN));
    }
    return values;
}

}  // namespace wellgrid
