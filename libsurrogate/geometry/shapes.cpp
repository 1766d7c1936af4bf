#include "geometry/shapes.hpp"

namespace wellgrid {

Box box_of(const Path& path) {
    Box box;
    for (const Point point : path) { box.add(point); }
    return box;
}

Box box_of(const Shape& shape) {
    Box box;
    for_each_path(shape, [&](const Path& path) {
        for (const Point point : path) { box.add(point); }
    });
    return box;
}

Box box_of(const Grid& grid) { return {grid.origin, grid.corner(grid.columns, grid.rows)}; }

Path ring_of(const Box& box) { return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}; }

Path in_steps(const Path& path, Point longest) {
    Path steps{path.front()};
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Point from = path[i - 1];
        const double count =
            std::ceil(std::max(std::abs(path[i].x - from.x) / longest.x, std::abs(path[i].y - from.y) / longest.y));
        for (int step = 1; step < count; ++step) { steps.push_back(between(from, path[i], step / count)); }
        steps.push_back(path[i]);
    }
    return steps;
}

double signed_area(const Path& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) { twice += turn(ring[0], ring[i - 1], ring[i]); }
    return twice / 2;
}

double measure_of(const Shape& shape) {
    double sum = 0;
    for (const auto& part : shape.parts) {
        for (const Path& path : part) {
            if (shape.dimension == 0) { sum += static_cast<double>(path.size()); }
            if (shape.dimension == 2) { sum += std::abs(signed_area(path)) * (&path == part.data() ? 1 : -1); }
            if (shape.dimension == 1) {
                for (std::size_t i = 1; i < path.size(); ++i) {
                    sum += std::hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
                }
            }
        }
    }
    return sum;
}

Shape in_plane(Shape degrees, const Projector& projector) {
    for_each_path(degrees, [&](Path& path) {
        degrees.dimension == 0 ? projector.to_plane(path) : projector.path_to_plane(path);
    });
    const auto unreached = [](const Path& path) { return !std::all_of(path.begin(), path.end(), is_reached); };
    std::erase_if(degrees.parts, [&](const auto& part) { return std::any_of(part.begin(), part.end(), unreached); });
    return degrees;
}

Path outline_of(const Grid& grid) {
    constexpr int steps = 50;
    Path ring;
    const auto side = [&](Point from, Point to) {
        for (int i = 0; i < steps; ++i) {
            ring.push_back(grid.corner(from.x + (to.x - from.x) * i / steps, from.y + (to.y - from.y) * i / steps));
        }
    };
    const Point far{static_cast<double>(grid.columns), static_cast<double>(grid.rows)};
    side({0, 0}, {far.x, 0});
    side({far.x, 0}, far);
    side(far, {0, far.y});
    side({0, far.y}, {0, 0});
    ring.push_back(ring.front());
    return ring;
}

}  // namespace wellgrid
