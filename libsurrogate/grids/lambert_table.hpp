#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "wellgrid/grid.hpp"

namespace wellgrid {

/// The Lambert conformal conic on a sphere (Snyder 1987, equations 14-1 to 15-3), from tables of its radius by latitude
/// and of its angle by longitude. Nearly every grid has this projection, and PROJ would spend a tenth of a large run
/// on it. The two agree within a hundredth of a millimetre.
class LambertTable {
public:
    LambertTable(const Projection& projection, double earth_radius);

    /// Whether the tables serve this projection: its parallels are northern and not near the pole.
    static bool suits(const Grid& grid);
    /// `degrees.x` is counted from the central meridian.
    static bool reaches(Point degrees) {
        return degrees.y >= 0 && degrees.y <= northmost && std::abs(degrees.x) <= 180;
    }
    /// Metres from the central meridian and from the latitude of the grid's origin.
    [[nodiscard]] Point to_plane(Point degrees) const;

private:
    static constexpr int northmost = 75;
    static constexpr int steps_a_degree = 16;

    [[nodiscard]] double radius_at(double latitude) const;

    double m_cone = 0;
    double m_origin_radius = 0;
    std::vector<std::array<double, 4>> m_radii;  // Taylor coefficients, in steps
    std::vector<Point> m_directions;             // sine and cosine, from 180° west
};

}  // namespace wellgrid
