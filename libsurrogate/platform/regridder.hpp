#pragma once

#include <unordered_map>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Moves a surrogate's rows from their own grid to a target. Each cell's fraction is split by area among the cells
/// that it overlaps. That is exact where the two have one projection; elsewhere 256 points stand for the cell.
class Regridder {
public:
    /// It refers to `target`.
    Regridder(Grid from, const Target& target);

    RegionWeights moved(const RegionWeights& region);
    /// False if a part of the target lies beyond the other grid, where the rows can put no tons.
    [[nodiscard]] bool covers_target() const;

private:
    [[nodiscard]] std::vector<CellWeight> by_overlap(Cell cell) const;
    [[nodiscard]] std::vector<CellWeight> by_points(Cell cell) const;

    Grid m_from;
    const Target& m_target;
    bool m_has_one_plane;
    Projector m_own_projector;
    Projector m_target_projector;
    std::unordered_map<std::uint32_t, std::vector<CellWeight>> m_parts;  // of each cell that has been asked for
};

}  // namespace wellgrid
