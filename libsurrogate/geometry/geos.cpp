#include "geometry/geos.hpp"

#include <geos_c.h>

#include <stdexcept>

namespace wellgrid {
namespace {

GEOSContextHandle_t context() {
    thread_local const std::unique_ptr<GEOSContextHandle_HS, void (*)(GEOSContextHandle_t)> own{GEOS_init_r(),
                                                                                                &GEOS_finish_r};
    return own.get();
}

struct GeosCloser {
    void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, GeosCloser>;

Geometry checked(GEOSGeometry* made) {
    if (made == nullptr) {
        throw InputError{"a polygon could not be repaired",
                         "Repair the layer in a GIS (Fix geometries), and try again."};
    }
    return Geometry{made};
}

GEOSCoordSequence* sequence_of(const Path& path) {
    static_assert(sizeof(Point) == 2 * sizeof(double));
    return GEOSCoordSeq_copyFromBuffer_r(context(), &path[0].x, static_cast<unsigned>(path.size()), 0, 0);
}

/// GEOS takes over the members of what it builds.
std::vector<GEOSGeometry*> released(std::vector<Geometry>& owned) {
    std::vector<GEOSGeometry*> pointers(owned.size());
    for (std::size_t i = 0; i < owned.size(); ++i) { pointers[i] = owned[i].release(); }
    return pointers;
}

Geometry polygon_of(const std::vector<Path>& paths) {
    std::vector<Geometry> rings(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
        rings[i] = checked(GEOSGeom_createLinearRing_r(context(), sequence_of(paths[i])));
    }
    auto pointers = released(rings);
    return checked(GEOSGeom_createPolygon_r(context(), pointers[0], pointers.data() + 1,
                                            static_cast<unsigned>(pointers.size() - 1)));
}

Geometry geometry_of(const Shape& shape) {
    std::vector<Geometry> parts;
    for (const auto& part : shape.parts) { parts.push_back(polygon_of(part)); }
    auto pointers = released(parts);
    return checked(GEOSGeom_createCollection_r(context(), GEOS_MULTIPOLYGON, pointers.data(),
                                               static_cast<unsigned>(pointers.size())));
}

Path path_of(const GEOSGeometry* line) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context(), line);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(context(), sequence, &size);
    Path path(size);
    if (size > 0) { GEOSCoordSeq_copyToBuffer_r(context(), sequence, &path[0].x, 0, 0); }
    return path;
}

// Recursive: GEOS's results nest two deep at most.
void add_parts(const GEOSGeometry* geometry, Shape& shape) {
    const int type = GEOSGeomTypeId_r(context(), geometry);
    if (GEOSisEmpty_r(context(), geometry) != 0) { return; }
    if (type >= GEOS_MULTIPOINT) {
        for (int i = 0; i < GEOSGetNumGeometries_r(context(), geometry); ++i) {
            add_parts(GEOSGetGeometryN_r(context(), geometry, i), shape);
        }
    } else if (type == GEOS_POLYGON) {
        auto& rings = shape.parts.emplace_back(1, path_of(GEOSGetExteriorRing_r(context(), geometry)));
        for (int i = 0; i < GEOSGetNumInteriorRings_r(context(), geometry); ++i) {
            rings.push_back(path_of(GEOSGetInteriorRingN_r(context(), geometry, i)));
        }
    }
}

Shape shape_of(const Geometry& geometry) {
    Shape shape{2};
    add_parts(geometry.get(), shape);
    return shape;
}

}  // namespace

std::optional<Shape> repaired(const Shape& polygons) {
    const Geometry geometry = geometry_of(polygons);
    if (GEOSisValid_r(context(), geometry.get()) == 1) { return std::nullopt; }
    const auto destroy = [](GEOSMakeValidParams* params) { GEOSMakeValidParams_destroy_r(context(), params); };
    const std::unique_ptr<GEOSMakeValidParams, decltype(destroy)> params{GEOSMakeValidParams_create_r(context()),
                                                                         destroy};
    GEOSMakeValidParams_setMethod_r(context(), params.get(), GEOS_MAKE_VALID_STRUCTURE);
    return shape_of(checked(GEOSMakeValidWithParams_r(context(), geometry.get(), params.get())));
}

}  // namespace wellgrid
