#pragma once

#include "overlay/area.hpp"
#include "overlay/box_tree.hpp"

namespace wellgrid {

/// Valid polygons whose edges are indexed, so that cutting by them costs only the edges nearby.
class Outline {
public:
    explicit Outline(std::span<const std::vector<Path>> polygons);

    [[nodiscard]] bool holds(Point point) const;
    /// Whether an edge may pass through the box. If none does, it is wholly inside or wholly outside.
    [[nodiscard]] bool may_cross(const Box& box) const;
    [[nodiscard]] Area part_of(const Area& area) const;
    /// Adds the shares of the way from a to b at which an edge crosses it, or ends within `hair` of it.
    void add_crossings(Point a, Point b, double hair, std::vector<double>& shares) const;

private:
    Area m_area;
    BoxTree m_tree;
};

/// Whether a piece that was cut from an area of size `whole` is more than rounding along a shared border. Both are m².
inline bool is_substantial(double piece, double whole) { return piece > 1e-4 * std::sqrt(whole); }

}  // namespace wellgrid
