#pragma once

#include "overlay/plane_regions.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Shares lengths and areas among a target's cells. What lies off the grid is not added. It may be used from several
/// threads.
class Spreader {
public:
    Spreader(const Target& target, const Plane& plane);

    void add_point(Point degrees, Point in_plane, std::vector<CellWeight>& cells) const;
    void add_line(Point a, Point b, double length, std::vector<CellWeight>& cells) const;
    void add_area(const Area& area, double size, std::vector<CellWeight>& cells) const;

    /// A cell, or as much of a polygon as is asked for.
    struct CellShape {
        std::uint32_t cell = 0;
        Shape shape;  ///< no parts if it holds the whole box
    };
    [[nodiscard]] std::vector<CellShape> cells_meeting(const Box& box) const;

private:
    /// Calls `use` with each turn of the grid round the earth that meets the box.
    template <typename Use>
    void for_each_turn(const Box& box, const Use& use) const;

    const Target& m_target;
    Metric m_metric;
    struct Turn {
        Grid grid;
        Box box;
    };
    std::vector<Turn> m_turns;
    std::optional<PlaneRegions> m_polygons;
};

}  // namespace wellgrid
