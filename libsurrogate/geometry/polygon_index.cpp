#include "geometry/polygon_index.hpp"

#include <bit>
#include <numeric>

namespace wellgrid {

PolygonIndex::PolygonIndex(const std::vector<Shape>& shapes) {
    std::size_t points = 0;
    for (const Shape& shape : shapes) {
        for_each_path(shape, [&](const Path& ring) { points += ring.size(); });
    }
    m_points.reserve(points);
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        for (const auto& rings : shapes[shape].parts) { add_polygon(rings, static_cast<std::uint32_t>(shape)); }
    }
    fill_buckets();
}

void PolygonIndex::add_polygon(const std::vector<Path>& rings, std::uint32_t shape) {
    Polygon polygon{box_of(rings.front()), {}, shape, static_cast<std::uint32_t>(m_band_starts.size() - 1)};
    if (!(polygon.box.high.y > polygon.box.low.y)) { return; }
    std::vector<std::uint32_t> edges;
    for (const Path& ring : rings) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            polygon.box.add(ring[i]);
            if (i + 1 < ring.size() && ring[i].y != ring[i + 1].y) {
                edges.push_back(static_cast<std::uint32_t>(m_points.size()));
            }
            m_points.push_back(ring[i]);
        }
    }
    polygon.bands = static_cast<std::uint32_t>(std::clamp<std::size_t>(edges.size() / 3, 1, 512));
    polygon.tiles_per_degree = {tiles_a_side / std::max(polygon.box.high.x - polygon.box.low.x, 1e-12),
                                tiles_a_side / std::max(polygon.box.high.y - polygon.box.low.y, 1e-12)};
    polygon.bands_per_degree = polygon.bands / std::max(polygon.box.high.y - polygon.box.low.y, 1e-12);
    const auto for_each_band = [&](const auto& use) {
        for (const std::uint32_t edge : edges) {
            const auto [low, high] = std::minmax(m_points[edge].y, m_points[edge + 1].y);
            for (std::uint32_t band = polygon.band_at(low); band <= polygon.band_at(high); ++band) { use(band, edge); }
        }
    };
    m_band_starts.resize(m_band_starts.size() + polygon.bands);
    for_each_band([&](std::uint32_t band, std::uint32_t) { ++m_band_starts[band + 1]; });
    const auto first = m_band_starts.begin() + polygon.first_band;
    std::partial_sum(first, m_band_starts.end(), first);
    m_band_edges.resize(m_band_starts.back());
    std::vector<std::uint32_t> next{first, m_band_starts.end()};
    for_each_band(
        [&](std::uint32_t band, std::uint32_t edge) { m_band_edges[next[band - polygon.first_band]++] = edge; });
    m_box.add(polygon.box.low);
    m_box.add(polygon.box.high);
    m_polygons.push_back(polygon);
    m_tiles.push_back(tiles_of(polygon, rings));
}

/// Tiles that touch, and that no edge crosses, lie on the same side. So few need a test of their own.
PolygonIndex::Tiles PolygonIndex::tiles_of(const Polygon& polygon, const std::vector<Path>& rings) const {
    Tiles tiles{};
    for (const Path& ring : rings) {
        for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
            const auto [x0, y0] = polygon.tile_at(ring[i]);
            const auto [x1, y1] = polygon.tile_at(ring[i + 1]);
            const std::uint32_t columns = (2U << std::max(x0, x1)) - (1U << std::min(x0, x1));
            for (std::uint32_t y = std::min(y0, y1); y <= std::max(y0, y1); ++y) { tiles.at(y).crossed |= columns; }
        }
    }
    TileRow below{~0U, 0};
    for (std::uint32_t y = 0; y < tiles_a_side; below = tiles.at(y++)) {
        for (std::uint32_t open = ~tiles.at(y).crossed; open != 0;) {
            const std::uint32_t run = open & ~(open + (open & -open));  // the lowest run of set bits
            const Point middle{polygon.box.low.x + (std::countr_zero(run) + 0.5) / polygon.tiles_per_degree.x,
                               polygon.box.low.y + (y + 0.5) / polygon.tiles_per_degree.y};
            const bool is_inside =
                (run & ~below.crossed) != 0 ? (run & below.inside) != 0 : inside_edges(polygon, middle);
            tiles.at(y).inside |= is_inside ? run : 0;
            open &= ~run;
        }
    }
    return tiles;
}

std::size_t PolygonIndex::column_at(double x) const {
    return static_cast<std::size_t>(
        std::clamp((x - m_box.low.x) * m_buckets_per_degree, 0.0, static_cast<double>(m_columns - 1)));
}

std::size_t PolygonIndex::row_at(double y) const {
    return static_cast<std::size_t>(
        std::clamp((y - m_box.low.y) * m_buckets_per_degree, 0.0, static_cast<double>(m_rows - 1)));
}

template <typename Use>
void PolygonIndex::for_each_bucket(const Box& box, const Use& use) const {
    for (std::size_t row = row_at(box.low.y); row <= row_at(box.high.y); ++row) {
        for (std::size_t column = column_at(box.low.x); column <= column_at(box.high.x); ++column) {
            use(row * m_columns + column);
        }
    }
}

void PolygonIndex::fill_buckets() {
    if (!m_polygons.empty()) {
        const double buckets = std::min(200.0 * static_cast<double>(m_polygons.size()), 6e5);
        const Point size{std::max(m_box.high.x - m_box.low.x, 1e-6), std::max(m_box.high.y - m_box.low.y, 1e-6)};
        m_buckets_per_degree = std::min(std::sqrt(buckets / (size.x * size.y)), buckets / std::max(size.x, size.y));
        m_columns = static_cast<std::size_t>(size.x * m_buckets_per_degree) + 1;
        m_rows = static_cast<std::size_t>(size.y * m_buckets_per_degree) + 1;
    }
    // Counting two places on leaves each bucket's start in place once it is filled.
    m_bucket_starts.assign(m_columns * m_rows + 2, 0);
    for (const auto& polygon : m_polygons) {
        for_each_bucket(polygon.box, [&](std::size_t bucket) { ++m_bucket_starts[bucket + 2]; });
    }
    std::partial_sum(m_bucket_starts.begin(), m_bucket_starts.end(), m_bucket_starts.begin());
    m_bucket_polygons.resize(m_bucket_starts.back());
    for (std::uint32_t i = 0; i < m_polygons.size(); ++i) {
        for_each_bucket(m_polygons[i].box,
                        [&](std::size_t bucket) { m_bucket_polygons[m_bucket_starts[bucket + 1]++] = i; });
    }
}

bool PolygonIndex::inside(std::size_t number, Point point) const {
    const Polygon& polygon = m_polygons[number];
    if (!polygon.box.holds(point)) { return false; }
    const auto [x, y] = polygon.tile_at(point);
    const TileRow row = m_tiles[number][y];
    return (row.crossed >> x & 1U) != 0 ? inside_edges(polygon, point) : (row.inside >> x & 1U) != 0;
}

bool PolygonIndex::inside_edges(const Polygon& polygon, Point point) const {
    const std::uint32_t band = polygon.band_at(point.y);
    bool odd = false;
    for (std::uint32_t i = m_band_starts[band]; i < m_band_starts[band + 1]; ++i) {
        // From the lower end always, so that two neighbours compute the same crossing.
        const Point* ends = &m_points[m_band_edges[i]];
        const bool rises = ends[0].y < ends[1].y;
        const Point low = ends[rises ? 0 : 1];
        const Point high = ends[rises ? 1 : 0];
        const bool spans = static_cast<int>(low.y <= point.y) + static_cast<int>(point.y < high.y) == 2;
        const bool is_west = (point.x - low.x) * (high.y - low.y) < (point.y - low.y) * (high.x - low.x);
        odd = odd != (static_cast<int>(spans) + static_cast<int>(is_west) == 2);
    }
    return odd;
}

std::optional<std::size_t> PolygonIndex::shape_at(Point point) const {
    for (const double turn : {0.0, -360.0, 360.0}) {  // a polygon that crosses 180° is kept in one piece
        const Point turned{point.x + turn, point.y};
        if (!m_box.holds(turned)) { continue; }
        const std::size_t bucket = row_at(turned.y) * m_columns + column_at(turned.x);
        for (std::uint32_t i = m_bucket_starts[bucket]; i < m_bucket_starts[bucket + 1]; ++i) {
            if (inside(m_bucket_polygons[i], turned)) { return m_polygons[m_bucket_polygons[i]].shape; }
        }
    }
    return std::nullopt;
}

/// Tries one more polygon for each search, and returns how many go on; they are moved to the front. Each loop does one
/// step for all the points and takes no branch on its outcome, so that their waits for memory overlap.
std::size_t PolygonIndex::try_next_polygons(std::span<Search> searches, std::span<Search> doubtful,
                                            std::span<std::uint32_t> shapes) const {
    std::size_t open = 0;
    std::size_t doubts = 0;
    const auto settle = [&](Search search, std::uint32_t shape, std::uint32_t found, std::uint32_t missed) {
        shapes[search.number] = shape | (found - 1);  // `none` unless it is found
        searches[open] = search;
        searches[open].next = search.next + 1;
        open += missed & static_cast<std::uint32_t>(search.next + 1 < search.end);
    };
    for (Search& search : searches) {
        const std::uint32_t number = m_bucket_polygons[search.next];
        const Polygon& polygon = m_polygons[number];
        const Point near{std::min(std::max(search.point.x, polygon.box.low.x), polygon.box.high.x),
                         std::min(std::max(search.point.y, polygon.box.low.y), polygon.box.high.y)};
        const auto in_box =
            static_cast<std::uint32_t>(std::abs(near.x - search.point.x) + std::abs(near.y - search.point.y) <= 0);
        const auto [x, y] = polygon.tile_at(near);
        search.tiles = &m_tiles[number][y];
        search.tile = in_box << x;
        search.shape = polygon.shape;
    }
    for (const Search search : searches) {
        const auto crossed = static_cast<std::uint32_t>((search.tiles->crossed & search.tile) != 0);
        const auto found = static_cast<std::uint32_t>((search.tiles->inside & search.tile) != 0);
        doubtful[doubts] = search;
        doubts += crossed;
        settle(search, search.shape, found, (crossed | found) ^ 1U);
    }
    doubtful = doubtful.first(doubts);
    for (const Search& search : doubtful) {
        const Polygon& polygon = m_polygons[m_bucket_polygons[search.next]];
        const auto found = static_cast<std::uint32_t>(inside_edges(polygon, search.point));
        settle(search, polygon.shape, found, found ^ 1U);
    }
    return open;
}

std::vector<std::uint32_t> PolygonIndex::shapes_at(std::span<const double> x, std::span<const double> y) const {
    std::vector<std::uint32_t> shapes(x.size(), none);
    std::vector<Search> searches(x.size());
    std::vector<Search> doubtful(x.size());
    std::size_t open = 0;
    for (std::uint32_t i = 0; i < x.size(); ++i) {
        if (!m_box.holds({x[i], y[i]})) { continue; }
        const std::size_t bucket = row_at(y[i]) * m_columns + column_at(x[i]);
        searches[open] = {{x[i], y[i]}, i, m_bucket_starts[bucket], m_bucket_starts[bucket + 1]};
        open += m_bucket_starts[bucket] < m_bucket_starts[bucket + 1] ? 1 : 0;
    }
    while (open > 0) { open = try_next_polygons({searches.data(), open}, doubtful, shapes); }
    for (std::size_t i = 0; i < shapes.size(); ++i) {  // it may lie beyond 180°
        if (shapes[i] == none) { shapes[i] = static_cast<std::uint32_t>(shape_at({x[i], y[i]}).value_or(none)); }
    }
    return shapes;
}

bool PolygonIndex::holds(std::size_t shape, Point point) const {
    auto polygon =
        std::partition_point(m_polygons.begin(), m_polygons.end(), [&](const Polygon& p) { return p.shape < shape; });
    for (; polygon != m_polygons.end() && polygon->shape == shape; ++polygon) {
        if (inside(static_cast<std::size_t>(polygon - m_polygons.begin()), point)) { return true; }
    }
    return false;
}

std::vector<std::size_t> PolygonIndex::shapes_near(const Box& box) const {
    std::vector<std::size_t> shapes;
    for (const double turn : {0.0, -360.0, 360.0}) {
        const Box turned{{box.low.x + turn, box.low.y}, {box.high.x + turn, box.high.y}};
        if (!m_box.meets(turned)) { continue; }
        for_each_bucket(turned, [&](std::size_t bucket) {
            for (std::uint32_t i = m_bucket_starts[bucket]; i < m_bucket_starts[bucket + 1]; ++i) {
                if (const Polygon& polygon = m_polygons[m_bucket_polygons[i]]; polygon.box.meets(turned)) {
                    shapes.push_back(polygon.shape);
                }
            }
        });
    }
    std::sort(shapes.begin(), shapes.end());
    shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
    return shapes;
}

}  // namespace wellgrid
