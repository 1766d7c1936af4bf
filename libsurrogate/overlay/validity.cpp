// GEOS takes longer to check a small polygon than we take to weigh it, so it sees only the doubtful ones.
#include "overlay/validity.hpp"

#include "geometry/geos.hpp"
#include "overlay/outline.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind invalid_polygon{"invalid polygon"};

bool may_touch(Point a, Point b, Point c, Point d) {
    return box_of(a, b).meets(box_of(c, d)) && turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

/// True only if no two edges touch, but for neighbours at their common end.
bool is_plainly_simple(const Path& ring) {
    constexpr std::size_t most_edges = 2000;  // at worst the search takes the square of their number
    const std::size_t edges = ring.size() - 1;
    if (edges > most_edges || signed_area(ring) == 0) { return false; }
    std::vector<std::pair<double, std::size_t>> from_west(edges);
    for (std::size_t i = 0; i < edges; ++i) { from_west[i] = {std::min(ring[i].x, ring[i + 1].x), i}; }
    std::sort(from_west.begin(), from_west.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t first = 0; first < edges; ++first) {
        const std::size_t i = from_west[first].second;
        const double east = std::max(ring[i].x, ring[i + 1].x);
        for (std::size_t next = first + 1; next < edges && from_west[next].first <= east; ++next) {
            const std::size_t k = from_west[next].second;
            const std::size_t apart = std::max(i, k) - std::min(i, k);
            if (apart != 1 && apart != edges - 1 && may_touch(ring[i], ring[i + 1], ring[k], ring[k + 1])) {
                return false;
            }
        }
    }
    return true;
}

/// Of valid polygons, those that share some area with another.
std::vector<bool> overlapping(const Shape& polygons) {
    const auto& parts = polygons.parts;
    std::vector<Box> boxes;
    for (const auto& rings : parts) { boxes.push_back(box_of(rings.front())); }
    const BoxTree tree{boxes};
    const auto rank = [&](std::size_t i) { return std::pair{parts[i].front().size() + parts[i].size(), i}; };
    std::vector<bool> overlaps(parts.size());
    for (std::size_t larger = 0; larger < parts.size(); ++larger) {
        std::optional<Outline> outline;
        tree.for_each_meeting(boxes[larger], [&](std::size_t smaller) {
            if (rank(smaller) >= rank(larger)) { return; }
            if (!outline) { outline.emplace(std::span{&parts[larger], 1}); }
            const Area area = area_of(parts[smaller]);
            if (size_of(outline->part_of(area), {}) > 1e-9 * size_of(area, {})) {
                overlaps[larger] = overlaps[smaller] = true;
            }
        });
    }
    return overlaps;
}

/// Has GEOS repair the chosen parts together, if they need it.
bool repair_parts(Shape& polygons, const std::vector<bool>& chosen) {
    if (std::find(chosen.begin(), chosen.end(), true) == chosen.end()) { return false; }
    Shape doubtful{2};
    Shape others{2};
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        (chosen[i] ? doubtful : others).parts.push_back(std::move(polygons.parts[i]));
    }
    std::optional<Shape> mended = repaired(doubtful);
    auto& parts = mended ? mended->parts : doubtful.parts;
    std::move(parts.begin(), parts.end(), std::back_inserter(others.parts));
    polygons = std::move(others);
    return mended.has_value();
}

}  // namespace

bool make_valid(Shape& polygons) {
    std::vector<bool> doubtful;
    for (const auto& rings : polygons.parts) { doubtful.push_back(rings.size() > 1 || !is_plainly_simple(rings[0])); }
    const bool crossed = repair_parts(polygons, doubtful);
    const bool overlapped = polygons.parts.size() > 1 && repair_parts(polygons, overlapping(polygons));
    return crossed || overlapped;
}

Finding repair_finding(Place at, std::string id) {
    return invalid_polygon.at(std::move(at), std::move(id), Action::changed,
                              "its rings cross or touch, so it was repaired");
}

}  // namespace wellgrid
