#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "wellgrid/regions.hpp"

namespace wellgrid {

constexpr double radians_in(double degrees) { return degrees * std::numbers::pi / 180; }

inline Point between(Point a, Point b, double share) { return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)}; }
/// Twice the area of the triangle: positive if c lies to the left of the way from a to b.
inline double turn(Point a, Point b, Point c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

struct Box {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    void include(const Box& other) {
        low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
        high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
    }
    [[nodiscard]] Box grown(double by) const { return {{low.x - by, low.y - by}, {high.x + by, high.y + by}}; }
    [[nodiscard]] Box shared_with(const Box& other) const {
        return {{std::max(low.x, other.low.x), std::max(low.y, other.low.y)},
                {std::min(high.x, other.high.x), std::min(high.y, other.high.y)}};
    }
    [[nodiscard]] bool holds(Point p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
    [[nodiscard]] bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
};

template <typename AnyShape, typename Use>
void for_each_path(AnyShape& shape, const Use& use) {
    for (auto& part : shape.parts) {
        for (auto& path : part) { use(path); }
    }
}

inline Box box_of(Point a, Point b) {
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}
Box box_of(const Path& path);
Box box_of(const Shape& shape);
Box box_of(const Grid& grid);
inline Box box_of(const Grid& grid, Cell cell) {
    return {grid.corner(cell.column - 1, cell.row - 1), grid.corner(cell.column, cell.row)};
}

Path ring_of(const Box& box);
/// The same path, with vertices added so that no step in x or y is longer than `longest`'s.
Path in_steps(const Path& path, Point longest);

/// Positive for a ring that runs anticlockwise.
double signed_area(const Path& ring);
/// A count of points, a length or an area.
double measure_of(const Shape& shape);

/// False for what a projection gives where it does not reach.
inline bool is_reached(Point point) { return std::abs(point.x) + std::abs(point.y) < 1e10; }

/// The shape in the projector's plane, without the parts that the projection does not reach.
Shape in_plane(Shape degrees, const Projector& projector);

/// A grid's edge in its plane, with a vertex every few cells so that it can be drawn in another.
Path outline_of(const Grid& grid);

}  // namespace wellgrid
