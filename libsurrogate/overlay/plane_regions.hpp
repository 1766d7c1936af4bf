#pragma once

#include <deque>

#include "overlay/outline.hpp"
#include "wellgrid/finding.hpp"

namespace wellgrid {

/// Regions in a plane, which cut areas and lines. Each is repaired and indexed when it is first met. It may be used
/// from several threads.
class PlaneRegions {
public:
    PlaneRegions(const Regions& regions, const Plane& plane);

    /// Those whose boxes meet this one, in order.
    [[nodiscard]] std::vector<std::uint32_t> near(const Box& box) const;
    [[nodiscard]] const Outline& outline(std::uint32_t region) const;
    /// The region's polygons, cut off at the box.
    [[nodiscard]] Shape clipped_to(const Box& box, std::uint32_t region) const;

    using UseArea = std::function<void(std::uint32_t region, const Area& piece, double size)>;
    /// Where regions overlap, each has the part that they share.
    void cut(const Area& area, double size, const UseArea& use) const;

    using UseLine = std::function<void(std::uint32_t region, Point from, Point to, double length)>;
    /// A stretch along a border, or in regions that overlap, is shared equally: each is given a part of its length.
    void cut(Point a, Point b, double length, const UseLine& use) const;
    /// The region that alone holds all of the box, if that is plain to see.
    [[nodiscard]] std::optional<std::uint32_t> sole_holder(const Box& box) const;

    /// One for each region that was met and had to be repaired.
    [[nodiscard]] Findings repairs() const;

private:
    struct Region {
        Shape shape;  // where the plane repeats, with its copies a turn to the east and west
        std::once_flag once;
        std::optional<Outline> outline;
        bool was_invalid = false;
    };

    const Regions& m_source;
    Metric m_metric;
    mutable std::deque<Region> m_regions;
    std::vector<std::uint32_t> m_region_of_box;
    BoxTree m_tree;
};

}  // namespace wellgrid
