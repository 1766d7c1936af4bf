#include "overlay/outline.hpp"

namespace wellgrid {

Outline::Outline(std::span<const std::vector<Path>> polygons) {
    for (const auto& rings : polygons) { add_polygon(rings, m_area); }
    std::vector<Box> boxes;
    boxes.reserve(m_area.edges.size());
    for (const Edge& edge : m_area.edges) { boxes.push_back(edge.box()); }
    m_tree = BoxTree{boxes};
}

bool Outline::holds(Point point) const {
    double depth = 0;
    m_tree.for_each_meeting({{-HUGE_VAL, point.y}, point}, [&](std::size_t i) {
        const Edge& edge = m_area.edges[i];
        if (point.y < edge.high.y && edge.x_at(point.y) <= point.x) { depth += edge.sign; }
    });
    return depth > 0;
}

bool Outline::may_cross(const Box& box) const {
    bool crosses = false;
    m_tree.for_each_meeting(box, [&](std::size_t i) {
        const Edge& edge = m_area.edges[i];
        const bool level = edge.low.y == edge.high.y;
        const double first = level ? edge.low.x : edge.x_at(std::max(edge.low.y, box.low.y));
        const double last = level ? edge.high.x : edge.x_at(std::min(edge.high.y, box.high.y));
        crosses = crosses || (std::min(first, last) <= box.high.x && std::max(first, last) >= box.low.x);
    });
    return crosses;
}

/// An edge that lies east of the other area's box adds as much as it takes away, and is passed over.
Area Outline::part_of(const Area& area) const {
    Area part{{}, area.box.shared_with(m_area.box)};
    const auto beside = [&](double bottom, double top) { return Box{{-HUGE_VAL, bottom}, {area.box.high.x, top}}; };
    std::vector<Edge> near;
    m_tree.for_each_meeting(beside(area.box.low.y, area.box.high.y),
                            [&](std::size_t i) { near.push_back(m_area.edges[i]); });
    constexpr std::size_t few = 32;
    part.edges.reserve(2 * few);
    for (const Edge& edge : area.edges) {
        if (std::min({edge.low.x, edge.high.x, area.box.high.x}) > m_area.box.high.x) { continue; }
        if (near.size() <= few) {
            for (const Edge& own : near) { add_shared(edge, own, part.edges); }
        } else {
            m_tree.for_each_meeting(beside(edge.low.y, edge.high.y),
                                    [&](std::size_t i) { add_shared(edge, m_area.edges[i], part.edges); });
        }
    }
    return part;
}

void Outline::add_crossings(Point a, Point b, double hair, std::vector<double>& shares) const {
    const Point way{b.x - a.x, b.y - a.y};
    const double square = way.x * way.x + way.y * way.y;
    const double near = hair * std::sqrt(square);
    const auto along = [&](Point p) { return ((p.x - a.x) * way.x + (p.y - a.y) * way.y) / square; };
    m_tree.for_each_meeting(box_of(a, b).grown(hair), [&](std::size_t i) {
        const Edge& edge = m_area.edges[i];
        const double low = turn(a, b, edge.low);
        const double high = turn(a, b, edge.high);
        if (std::abs(low) <= near) { shares.push_back(along(edge.low)); }
        if (std::abs(high) <= near) { shares.push_back(along(edge.high)); }
        if (low * high < 0) { shares.push_back(along(between(edge.low, edge.high, low / (low - high)))); }
    });
}

}  // namespace wellgrid
