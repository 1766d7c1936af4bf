#pragma once

#include <map>

#include "overlay/spreader.hpp"

namespace wellgrid {

/// The targets by plane, with what is worth making only once for all the layers of a run.
class Ground {
public:
    explicit Ground(std::span<const Target> targets);

    struct SharedPlane {
        explicit SharedPlane(const Grid& grid) : plane{grid} {}

        Plane plane;
        std::vector<std::size_t> targets;
    };

    [[nodiscard]] std::span<const Target> targets() const { return m_targets; }
    [[nodiscard]] const std::deque<SharedPlane>& planes() const { return m_planes; }
    [[nodiscard]] const Spreader& spreader(std::size_t target) const { return m_spreaders[target]; }
    /// They are projected when they are first asked for, which one thread must do alone.
    const PlaneRegions& regions_in(std::size_t plane, const Regions& regions);
    /// Of the regions that were met in the first plane.
    [[nodiscard]] Findings repairs() const;

private:
    std::span<const Target> m_targets;
    std::deque<SharedPlane> m_planes;
    std::deque<Spreader> m_spreaders;
    std::map<std::pair<std::size_t, const Regions*>, PlaneRegions> m_regions;
    std::vector<const PlaneRegions*> m_in_first_plane;  // in the order of asking
};

}  // namespace wellgrid
