#include "overlay/ground.hpp"

#include "machine/parallel.hpp"

namespace wellgrid {

Ground::Ground(std::span<const Target> targets) : m_targets{targets} {
    for (std::size_t t = 0; t < targets.size(); ++t) {
        const auto known = std::find_if(m_planes.begin(), m_planes.end(), [&](const SharedPlane& shared) {
            return targets[shared.targets.front()].grid.same_plane(targets[t].grid);
        });
        SharedPlane& shared = known == m_planes.end() ? m_planes.emplace_back(targets[t].grid) : *known;
        shared.targets.push_back(t);
        m_spreaders.emplace_back(targets[t], shared.plane);
    }
}

const PlaneRegions& Ground::regions_in(std::size_t plane, const Regions& regions) {
    const auto [entry, is_new] = m_regions.try_emplace({plane, &regions}, regions, m_planes[plane].plane);
    if (is_new && plane == 0) { m_in_first_plane.push_back(&entry->second); }
    return entry->second;
}

Findings Ground::repairs() const {
    Findings findings;
    for (const PlaneRegions* regions : m_in_first_plane) { append_parts({regions->repairs()}, findings); }
    return findings;
}

}  // namespace wellgrid
