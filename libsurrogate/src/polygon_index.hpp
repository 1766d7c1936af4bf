#pragma once

#include <optional>
#include <vector>

#include "support/shapes.hpp"

namespace wellgrid {

/// Finds the shape that holds a point, several times faster than prepared GEOS geometries, and with no doubt on a
/// border: by the even-odd rule with half-open edges, a polygon owns its west and south sides.
///
/// A raster of buckets lists the polygons whose boxes meet each bucket, and each polygon lists its edges by bands of
/// latitude, so a query tests a handful of edges.
class PolygonIndex {
public:
    explicit PolygonIndex(const std::vector<Shape>& shapes);

    /// The first, where shapes overlap.
    [[nodiscard]] std::optional<std::size_t> shape_at(Point point) const;
    [[nodiscard]] bool holds(std::size_t shape, Point point) const;
    [[nodiscard]] std::vector<std::size_t> shapes_near(const Box& box) const;

private:
    struct Polygon {
        Box box;
        std::uint32_t shape = 0;
        std::uint32_t first_band = 0;
        std::uint32_t bands = 1;
        double bands_per_degree = 0;

        [[nodiscard]] std::uint32_t band_at(double y) const {
            return first_band + std::min(bands - 1, static_cast<std::uint32_t>((y - box.low.y) * bands_per_degree));
        }
    };

    void add_polygon(const std::vector<Path>& rings, std::uint32_t shape);
    void fill_buckets();
    [[nodiscard]] bool inside(const Polygon& polygon, Point point) const;
    [[nodiscard]] std::size_t column_at(double x) const;
    [[nodiscard]] std::size_t row_at(double y) const;
    template <typename Use>
    void for_each_bucket(const Box& box, const Use& use) const;

    std::vector<Polygon> m_polygons;
    std::vector<Point> m_points;
    std::vector<std::uint32_t> m_band_starts{0};
    std::vector<std::uint32_t> m_band_edges;  // an edge runs from this point to the next
    Box m_box;
    double m_buckets_per_degree = 1;
    std::size_t m_columns = 1;
    std::size_t m_rows = 1;
    std::vector<std::uint32_t> m_bucket_starts;
    std::vector<std::uint32_t> m_bucket_polygons;
};

}  // namespace wellgrid
