#include "grids/lambert_table.hpp"

#include "geometry/shapes.hpp"

namespace wellgrid {
namespace {

double isometric_latitude(double degrees) { return std::atanh(std::sin(radians_in(degrees))); }

}  // namespace

bool LambertTable::suits(const Grid& grid) {
    const Projection& p = grid.projection;
    return p.type == Projection::lambert && !is_ellipsoid(grid.earth_radius) && std::min(p.alpha, p.beta) >= 1 &&
           std::max(p.alpha, p.beta) <= northmost && reaches({0, p.y_center});
}

LambertTable::LambertTable(const Projection& projection, double earth_radius) {
    const double first = projection.alpha;
    const double second = projection.beta;
    m_cone = std::abs(radians_in(first - second)) < 1e-10
                 ? std::sin(radians_in(first))
                 : std::log(std::cos(radians_in(first)) / std::cos(radians_in(second))) /
                       (isometric_latitude(second) - isometric_latitude(first));
    const double n = m_cone;
    const double step = radians_in(1.0 / steps_a_degree);
    for (int i = 0; i <= northmost * steps_a_degree; ++i) {
        const double radius = earth_radius * std::cos(radians_in(first)) / n *
                              std::exp(n * (isometric_latitude(first) - isometric_latitude(1.0 * i / steps_a_degree)));
        const double sine = std::sin(i * step);
        const double h = step / std::cos(i * step);
        m_radii.push_back({radius, -n * radius * h, n * radius * (n - sine) * h * h / 2,
                           -n * radius * ((n - sine) * (n - 2 * sine) + 1 - sine * sine) * h * h * h / 6});
    }
    for (int i = -180 * steps_a_degree; i <= 180 * steps_a_degree; ++i) {
        m_directions.push_back({std::sin(n * i * step), std::cos(n * i * step)});
    }
    m_origin_radius = radius_at(projection.y_center);
}

double LambertTable::radius_at(double latitude) const {
    const auto node = static_cast<int>(latitude * 2 * steps_a_degree + 1) / 2;
    const double rest = latitude * steps_a_degree - node;
    const auto& terms = m_radii[node];
    return terms[0] + rest * (terms[1] + rest * (terms[2] + rest * terms[3]));
}

Point LambertTable::to_plane(Point degrees) const {
    const auto node = static_cast<int>((degrees.x + 180) * 2 * steps_a_degree + 1) / 2;
    const double rest =
        (degrees.x * steps_a_degree - (node - 180 * steps_a_degree)) * (m_cone * radians_in(1.0 / steps_a_degree));
    const double sine = rest - rest * rest * rest * (1.0 / 6);
    const double cosine = 1 - rest * rest / 2;
    const Point direction = m_directions[node];
    const double radius = radius_at(degrees.y);
    return {radius * (direction.x * cosine + direction.y * sine),
            m_origin_radius - radius * (direction.y * cosine - direction.x * sine)};
}

}  // namespace wellgrid
