#include "geometry/ogr_shapes.hpp"

#include "geometry/shapes.hpp"

namespace wellgrid {
namespace {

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
        shape.parts.emplace_back().push_back(path_of(geometry));
    } else {
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
            add_parts(OGR_G_GetGeometryRef(geometry, i), shape);
        }
    }
}

}  // namespace

Shape shape_from_ogr(OGRGeometryH geometry) {
    if (geometry == nullptr) { return {}; }
    const OgrGeometry straightened{
        OGR_G_HasCurveGeometry(geometry, 0) != 0 ? OGR_G_GetLinearGeometry(geometry, 0, nullptr) : nullptr};
    Shape shape{OGR_G_GetDimension(geometry)};
    add_parts(straightened ? straightened.get() : geometry, shape);
    return shape;
}

std::optional<Shape> shape_from_wkt(std::string wkt) {
    char* text = wkt.data();
    OGRGeometryH made = nullptr;
    if (!wkt.empty() && OGR_G_CreateFromWkt(&text, nullptr, &made) != OGRERR_NONE) { return std::nullopt; }
    return shape_from_ogr(OgrGeometry{made}.get());
}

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
            path = in_steps(path, {1, HUGE_VAL});  // so that a projection keeps it on its parallels
        }
    });
}

}  // namespace wellgrid
