#pragma once

#include <algorithm>
#include <cmath>

#include "wellgrid/regions.hpp"

namespace wellgrid {

struct Box {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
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

Box box_of(const Path& path);
Box box_of(const Shape& shape);
Box box_of(const Grid& grid);

/// Positive for a ring that runs anticlockwise.
double signed_area(const Path& ring);
/// A count of points, a length or an area.
double measure_of(const Shape& shape);

/// The shape in the projector's plane, without the parts that the projection does not reach.
Shape in_plane(Shape degrees, const Projector& projector);

/// A grid's edge in its plane, with a vertex every few cells so that it can be drawn in another.
Path outline_of(const Grid& grid);

}  // namespace wellgrid
