#pragma once

#include <utility>
#include <vector>

#include "overlay/plane.hpp"

// Areas as loose edges. An edge stands for all that lies east of it, which it adds or takes away. What two areas share
// is then a sum over pairs of edges, which moves smoothly with their ends: shared borders and touching corners need no
// cases of their own, and no ring is ever put together.
namespace wellgrid {

struct Edge {
    Point low;
    Point high;
    double sign = 0;  ///< 1 on an area's west side, and -1 on its east side

    [[nodiscard]] double x_at(double y) const {
        return y == high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
    }
    [[nodiscard]] Box box() const { return {{std::min(low.x, high.x), low.y}, {std::max(low.x, high.x), high.y}}; }
};

struct Area {
    std::vector<Edge> edges;
    Box box;  ///< it holds the area, though not every edge
};

/// Adds a valid polygon, which is its closed shell and then its holes.
void add_polygon(const std::vector<Path>& rings, Area& area);
Area area_of(const std::vector<Path>& rings);

/// Adds the edges of what lies east of both.
void add_shared(const Edge& a, const Edge& b, std::vector<Edge>& edges);
/// For areas of few edges.
Area shared_by(const Area& a, const Area& b);

double size_of(const Area& area, const Metric& metric);

/// The part of a closed ring that lies in `box`, as one ring, which may run to and fro along the box. Empty for none.
Path clipped(Path ring, const Box& box);

/// Calls `use(from, to)` for each piece of a→b between whole values of x in [0, size.x] and of y in [0, size.y].
template <typename Use>
void for_each_piece(Point a, Point b, Point size, const Use& use) {
    struct Lines {
        double from = 0, span = 0, next = 0, step = 0, left = 0;

        Lines(double start, double end, double limit) : from{start}, span{end - start}, step{span > 0 ? 1.0 : -1.0} {
            const double first = std::max(std::floor(std::min(start, end)) + 1, 0.0);
            const double last = std::min(std::ceil(std::max(start, end)) - 1, limit);
            next = span > 0 ? first : last;
            left = last - first + 1;
        }
        [[nodiscard]] double share() const { return left > 0 ? (next - from) / span : HUGE_VAL; }
        double pass() {
            --left;
            return std::exchange(next, next + step);
        }
    };
    const auto is_uncut = [](double start, double end, double limit) {
        return std::min(start, end) >= 0 && std::max(start, end) < limit &&
               static_cast<int>(start) == static_cast<int>(end);
    };
    if (is_uncut(a.x, b.x, size.x) && is_uncut(a.y, b.y, size.y)) { return use(a, b); }  // as most are
    Lines columns{a.x, b.x, size.x};
    Lines rows{a.y, b.y, size.y};
    Point from = a;
    while (columns.left > 0 || rows.left > 0) {
        const double by_column = columns.share();
        const double by_row = rows.share();
        const Point to = by_column < by_row ? Point{columns.pass(), a.y + by_column * rows.span}
                                            : Point{a.x + by_row * columns.span, rows.pass()};
        use(std::exchange(from, to), to);
    }
    use(from, b);
}

}  // namespace wellgrid
