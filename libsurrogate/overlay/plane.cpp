#include "overlay/plane.hpp"

#include <array>

#include "overlay/area.hpp"

namespace wellgrid {
namespace {

Metric metric_of(const Grid& grid) {
    const int type = grid.projection.type;
    if (type == Projection::lat_lon) {
        return {is_ellipsoid(grid.earth_radius) ? usual_earth_radius : grid.earth_radius, 360};
    }
    if (type != Projection::mercator && type != Projection::equatorial_mercator) { return {}; }
    std::array quarter{Point{0, 0}, Point{90, 0}};
    Projector{grid}.path_to_plane(quarter);
    return {0, 4 * (quarter[1].x - quarter[0].x)};
}

/// Each ring is projected by itself, so near the seam a hole may come to lie a turn away from its shell.
void bring_holes_to_shell(std::vector<Path>& rings, double period) {
    const Box shell = box_of(rings.front());
    for (Path& hole : std::span{rings}.subspan(1)) {
        const double shift = period * std::round(((shell.low.x + shell.high.x) / 2 - hole.front().x) / period);
        for (Point& point : hole) { point.x += shift; }
    }
}

}  // namespace

Metric::Strip Metric::strip_on_sphere(double low, double height) const {
    const double half = radians_in(height / 2);
    const double middle = radians_in(low) + half;
    const double bend = half < 1e-3 ? half / 6 : (1 - half / std::tan(half)) / (2 * half);
    return {radius * radius * radians_in(2) * std::cos(middle) * std::sin(half), -std::tan(middle) * bend};
}

double Metric::length(Point a, Point b) const {
    const double east = (b.x - a.x) * (radius == 0 ? 1 : std::cos(radians_in((a.y + b.y) / 2)));
    return std::sqrt(east * east + (b.y - a.y) * (b.y - a.y)) * (radius == 0 ? 1 : radians_in(radius));
}

double Metric::measure(const Shape& shape) const {
    if (radius == 0 || shape.dimension == 0) { return measure_of(shape); }
    double sum = 0;
    for (const auto& part : shape.parts) {
        if (shape.dimension == 2) { sum += size_of(area_of(part), *this); }
        if (shape.dimension == 1) {
            for (std::size_t i = 1; i < part[0].size(); ++i) { sum += length(part[0][i - 1], part[0][i]); }
        }
    }
    return sum;
}

Plane::Plane(Grid grid) : m_grid{std::move(grid)}, m_metric{metric_of(m_grid)} {}

void Plane::with_projector(const std::function<void(const Projector&)>& work) const {
    std::unique_lock lock{m_mutex};
    Projector projector = m_idle.empty() ? Projector{m_grid} : std::move(m_idle.back());
    if (!m_idle.empty()) { m_idle.pop_back(); }
    lock.unlock();
    work(projector);
    lock.lock();
    m_idle.push_back(std::move(projector));
}

std::vector<Shape> Plane::shapes_of(std::vector<Shape> degrees) const {
    with_projector([&](const Projector& projector) {
        for (Shape& shape : degrees) { shape = in_plane(std::move(shape), projector); }
    });
    if (m_metric.period > 0) {
        for (Shape& shape : degrees) {
            for (auto& part : shape.parts) {
                if (shape.dimension == 2) { bring_holes_to_shell(part, m_metric.period); }
                // Along a step, a degree of longitude is taken to keep its length.
                if (shape.dimension == 1 && m_metric.radius > 0) { part[0] = in_steps(part[0], {HUGE_VAL, 0.05}); }
            }
        }
    }
    return degrees;
}

}  // namespace wellgrid
