#include "overlay/area.hpp"

namespace wellgrid {
namespace {

/// What lies on one side of a line of constant x or y, by Sutherland and Hodgman's method.
Path clipped_by_line(const Path& ring, double Point::*axis, double at, double side) {
    Path kept;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const double from = side * (ring[i - 1].*axis - at);
        const double to = side * (ring[i].*axis - at);
        if ((from < 0) != (to < 0)) { kept.emplace_back(between(ring[i - 1], ring[i], from / (from - to))).*axis = at; }
        if (to >= 0) { kept.push_back(ring[i]); }
    }
    if (!kept.empty()) { kept.push_back(kept.front()); }
    return kept;
}

}  // namespace

void add_polygon(const std::vector<Path>& rings, Area& area) {
    area.box.include(box_of(rings.front()));
    for (const Path& ring : rings) {
        const double downward = (signed_area(ring) > 0) == (&ring == rings.data()) ? 1 : -1;
        for (std::size_t i = 1; i < ring.size(); ++i) {
            area.edges.push_back(ring[i].y < ring[i - 1].y ? Edge{ring[i], ring[i - 1], downward}
                                                           : Edge{ring[i - 1], ring[i], -downward});
        }
    }
}

Area area_of(const std::vector<Path>& rings) {
    Area area;
    area.edges.reserve(rings.front().size());
    add_polygon(rings, area);
    return area;
}

void add_shared(const Edge& a, const Edge& b, std::vector<Edge>& edges) {
    const double bottom = std::max(a.low.y, b.low.y);
    const double top = std::min(a.high.y, b.high.y);
    if (!(bottom < top)) { return; }
    const Point of_a{a.x_at(bottom), a.x_at(top)};
    const Point of_b{b.x_at(bottom), b.x_at(top)};
    Edge eastern{{std::max(of_a.x, of_b.x), bottom}, {std::max(of_a.y, of_b.y), top}, a.sign * b.sign};
    const double gap_below = of_a.x - of_b.x;
    const double gap_above = of_a.y - of_b.y;
    if (gap_below * gap_above < 0) {
        Point crossing = between({of_a.x, bottom}, {of_a.y, top}, gap_below / (gap_below - gap_above));
        crossing.y = std::clamp(crossing.y, bottom, top);
        edges.push_back({eastern.low, crossing, eastern.sign});
        eastern.low = crossing;
    }
    edges.push_back(eastern);
}

Area shared_by(const Area& a, const Area& b) {
    Area shared{{}, a.box.shared_with(b.box)};
    for (const Edge& of_a : a.edges) {
        for (const Edge& of_b : b.edges) { add_shared(of_a, of_b, shared.edges); }
    }
    return shared;
}

double size_of(const Area& area, const Metric& metric) {
    double size = 0;
    for (const Edge& edge : area.edges) {
        const Metric::Strip strip = metric.strip(edge.low.y, edge.high.y - edge.low.y);
        size += edge.sign * strip.area * (area.box.high.x - between(edge.low, edge.high, 0.5 + strip.lean).x);
    }
    return size;
}

Path clipped(Path ring, const Box& box) {
    for (const auto axis : {&Point::x, &Point::y}) {
        ring = clipped_by_line(clipped_by_line(ring, axis, box.low.*axis, 1), axis, box.high.*axis, -1);
    }
    return ring;
}

}  // namespace wellgrid
