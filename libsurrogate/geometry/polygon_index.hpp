#pragma once

#include <array>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "geometry/shapes.hpp"

namespace wellgrid {

/// Finds the shape that holds a point, several times faster than prepared GEOS geometries, and with no doubt on a
/// border: by the even-odd rule with half-open edges, a polygon owns its west and south sides.
///
/// A raster of buckets lists the polygons whose boxes meet each bucket. Each polygon's box is cut into tiles, and most
/// points fall in one that is wholly inside or outside. For the rest, its edges are listed by bands of latitude.
class PolygonIndex {
public:
    explicit PolygonIndex(const std::vector<Shape>& shapes);

    /// The first, where shapes overlap.
    [[nodiscard]] std::optional<std::size_t> shape_at(Point point) const;
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    /// `shape_at` for many points, which is quicker.
    [[nodiscard]] std::vector<std::uint32_t> shapes_at(std::span<const double> x, std::span<const double> y) const;
    [[nodiscard]] bool holds(std::size_t shape, Point point) const;
    [[nodiscard]] std::vector<std::size_t> shapes_near(const Box& box) const;

private:
    static constexpr std::uint32_t tiles_a_side = 32;
    /// A bit for each tile.
    struct TileRow {
        std::uint32_t crossed = 0;  // an edge may pass through it
        std::uint32_t inside = 0;
    };
    using Tiles = std::array<TileRow, tiles_a_side>;

    struct Polygon {
        Box box;
        Point tiles_per_degree;
        std::uint32_t shape = 0;
        std::uint32_t first_band = 0;
        std::uint32_t bands = 1;
        double bands_per_degree = 0;

        [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> tile_at(Point point) const {
            return {std::min(tiles_a_side - 1, static_cast<std::uint32_t>((point.x - box.low.x) * tiles_per_degree.x)),
                    std::min(tiles_a_side - 1, static_cast<std::uint32_t>((point.y - box.low.y) * tiles_per_degree.y))};
        }
        [[nodiscard]] std::uint32_t band_at(double y) const {
            return first_band + std::min(bands - 1, static_cast<std::uint32_t>((y - box.low.y) * bands_per_degree));
        }
    };

    /// A point, and the part of its bucket's list that is still to be tried.
    struct Search {
        Point point;
        std::uint32_t number = 0;
        std::uint32_t next = 0;
        std::uint32_t end = 0;
        // In the polygon that is being tried:
        const TileRow* tiles = nullptr;
        std::uint32_t tile = 0;  // its bit; none outside the box
        std::uint32_t shape = 0;
    };

    std::size_t try_next_polygons(std::span<Search> searches, std::span<Search> doubtful,
                                  std::span<std::uint32_t> shapes) const;
    void add_polygon(const std::vector<Path>& rings, std::uint32_t shape);
    void fill_buckets();
    [[nodiscard]] Tiles tiles_of(const Polygon& polygon, const std::vector<Path>& rings) const;
    [[nodiscard]] bool inside(std::size_t number, Point point) const;
    [[nodiscard]] bool inside_edges(const Polygon& polygon, Point point) const;
    [[nodiscard]] std::size_t column_at(double x) const;
    [[nodiscard]] std::size_t row_at(double y) const;
    template <typename Use>
    void for_each_bucket(const Box& box, const Use& use) const;

    std::vector<Polygon> m_polygons;
    std::vector<Tiles> m_tiles;  // by polygon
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
