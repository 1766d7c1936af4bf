#include "overlay/plane_regions.hpp"

#include "overlay/validity.hpp"

namespace wellgrid {
namespace {

Shape with_turns(Shape shape, double period) {
    if (period <= 0) { return shape; }
    const std::size_t own = shape.parts.size();
    for (std::size_t i = 0; i < 2 * own; ++i) {
        std::vector<Path> copy = shape.parts[i % own];
        for (Path& ring : copy) {
            for (Point& point : ring) { point.x += i < own ? period : -period; }
        }
        shape.parts.push_back(std::move(copy));
    }
    return shape;
}

}  // namespace

PlaneRegions::PlaneRegions(const Regions& regions, const Plane& plane) : m_source{regions}, m_metric{plane.metric()} {
    std::vector<Shape> shapes;
    for (std::size_t i = 0; i < regions.size(); ++i) { shapes.push_back(regions.shape(i)); }
    std::vector<Box> boxes;
    for (Shape& shape : plane.shapes_of(std::move(shapes))) {
        for (const auto& rings : with_turns(shape, m_metric.period).parts) {
            boxes.push_back(box_of(rings.front()));
            m_region_of_box.push_back(static_cast<std::uint32_t>(m_regions.size()));
        }
        m_regions.emplace_back().shape = std::move(shape);
    }
    m_tree = BoxTree{boxes};
}

std::vector<std::uint32_t> PlaneRegions::near(const Box& box) const {
    std::vector<std::uint32_t> regions;
    regions.reserve(4);
    m_tree.for_each_meeting(box, [&](std::size_t i) { regions.push_back(m_region_of_box[i]); });
    std::sort(regions.begin(), regions.end());
    regions.erase(std::unique(regions.begin(), regions.end()), regions.end());
    return regions;
}

const Outline& PlaneRegions::outline(std::uint32_t region) const {
    Region& own = m_regions[region];
    std::call_once(own.once, [&] {
        own.was_invalid = make_valid(own.shape);
        own.shape = with_turns(std::move(own.shape), m_metric.period);
        own.outline.emplace(own.shape.parts);
    });
    return *own.outline;
}

Shape PlaneRegions::clipped_to(const Box& box, std::uint32_t region) const {
    static_cast<void>(outline(region));
    Shape inside{2};
    for (const auto& rings : m_regions[region].shape.parts) {
        std::vector<Path> kept;
        for (const Path& ring : rings) {
            if (Path part = box_of(ring).meets(box) ? clipped(ring, box) : Path{}; !part.empty()) {
                kept.push_back(std::move(part));
            }
            if (kept.empty()) { break; }
        }
        if (!kept.empty()) { inside.parts.push_back(std::move(kept)); }
    }
    return inside;
}

void PlaneRegions::cut(const Area& area, double size, const UseArea& use) const {
    for (const std::uint32_t region : near(area.box)) {
        const Outline& border = outline(region);
        if (!border.may_cross(area.box)) {
            if (border.holds(area.box.low)) { use(region, area, size); }
            continue;
        }
        const Area piece = border.part_of(area);
        const double piece_size = size_of(piece, m_metric);
        if (piece_size > size / 2 || is_substantial(piece_size, size)) { use(region, piece, piece_size); }
    }
}

void PlaneRegions::cut(Point a, Point b, double length, const UseLine& use) const {
    if (a == b) { return; }
    const double hair = m_metric.hair();
    const auto regions = near(box_of(a, b).grown(hair));
    std::vector<double> cuts{1};
    for (const std::uint32_t region : regions) { outline(region).add_crossings(a, b, hair, cuts); }
    std::sort(cuts.begin(), cuts.end());
    const double least = hair / std::hypot(b.x - a.x, b.y - a.y);
    const Point aside{(a.y - b.y) * least, (b.x - a.x) * least};
    std::vector<std::uint32_t> holders;
    double start = 0;
    for (const double end : cuts) {
        if (start == 1 || (end != 1 && (end < start + 4 * least || end > 1 - 4 * least))) { continue; }
        const Point middle = between(a, b, (start + end) / 2);
        holders.clear();
        std::copy_if(regions.begin(), regions.end(), std::back_inserter(holders), [&](std::uint32_t region) {
            return outline(region).holds({middle.x + aside.x, middle.y + aside.y}) ||
                   outline(region).holds({middle.x - aside.x, middle.y - aside.y});
        });
        for (const std::uint32_t region : holders) {
            use(region, between(a, b, start), between(a, b, end),
                length * (end - start) / static_cast<double>(holders.size()));
        }
        start = end;
    }
}

std::optional<std::uint32_t> PlaneRegions::sole_holder(const Box& box) const {
    const Box around = box.grown(m_metric.hair());
    std::optional<std::uint32_t> holder;
    for (const std::uint32_t region : near(around)) {
        if (outline(region).may_cross(around)) { return std::nullopt; }
        if (outline(region).holds(box.low) && std::exchange(holder, region)) { return std::nullopt; }
    }
    return holder;
}

Findings PlaneRegions::repairs() const {
    Findings findings;
    for (std::size_t i = 0; i < m_regions.size(); ++i) {
        if (m_regions[i].was_invalid) { findings.push_back(repair_finding({m_source.source()}, m_source.id(i))); }
    }
    return findings;
}

}  // namespace wellgrid
