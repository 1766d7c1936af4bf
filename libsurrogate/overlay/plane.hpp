#pragma once

#include <functional>
#include <mutex>

#include "geometry/shapes.hpp"

namespace wellgrid {

/// How lengths and areas are measured among a grid's coordinates, in metres and square metres. On a lat-lon grid they
/// are those on the sphere.
struct Metric {
    double radius = 0;  ///< m, if the coordinates are degrees
    double period = 0;  ///< the x of one turn round the earth, if the plane repeats

    /// The strip between two values of y.
    struct Strip {
        double area = 0;  ///< for each unit of x
        double lean = 0;  ///< how far its centre lies above its middle, as a share of its height
    };
    [[nodiscard]] Strip strip(double low, double height) const {
        return radius == 0 ? Strip{height} : strip_on_sphere(low, height);
    }
    [[nodiscard]] Strip strip_on_sphere(double low, double height) const;
    [[nodiscard]] double length(Point a, Point b) const;
    /// A count of points, a length or an area.
    [[nodiscard]] double measure(const Shape& shape) const;
    /// In the plane's units, 0.1 mm: what is narrower comes of rounding in the projections.
    [[nodiscard]] double hair() const { return radius == 0 ? 1e-4 : 1e-9; }
};

/// The plane that some grids share. It may be used from several threads.
class Plane {
public:
    explicit Plane(Grid grid);

    [[nodiscard]] const Metric& metric() const { return m_metric; }
    /// Lends a projector, since making one takes longer than projecting a county.
    void with_projector(const std::function<void(const Projector&)>& work) const;
    /// Without the parts that the projection does not reach.
    [[nodiscard]] std::vector<Shape> shapes_of(std::vector<Shape> degrees) const;

private:
    Grid m_grid;
    Metric m_metric;
    mutable std::mutex m_mutex;
    mutable std::vector<Projector> m_idle;
};

}  // namespace wellgrid
