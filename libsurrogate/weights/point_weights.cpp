#include "machine/parallel.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

constexpr std::uint32_t off_grid = std::numeric_limits<std::uint32_t>::max();

/// The distinct cells of a region's points, in order, and each point's place among them. Points off the grid share the
/// place after the last.
struct Slots {
    std::vector<std::uint32_t> cells;
    std::vector<std::uint32_t> of_point;
};

Slots slots_by_sorting(std::vector<std::uint32_t> cell_of) {
    std::vector<std::uint64_t> keys(cell_of.size());
    for (std::size_t i = 0; i < keys.size(); ++i) { keys[i] = std::uint64_t{cell_of[i]} << 32U | i; }
    std::sort(keys.begin(), keys.end());
    Slots slots{{}, std::move(cell_of)};
    for (const std::uint64_t key : keys) {
        const auto cell = static_cast<std::uint32_t>(key >> 32U);
        if (cell != off_grid && (slots.cells.empty() || slots.cells.back() != cell)) { slots.cells.push_back(cell); }
        slots.of_point[key & off_grid] = static_cast<std::uint32_t>(slots.cells.size()) - (cell == off_grid ? 0 : 1);
    }
    return slots;
}

/// A county's points lie in a small window of the grid, which can usually be marked cell by cell with no sorting.
Slots slots_on_grid(const std::vector<Point>& in_plane, const Grid& grid) {
    std::vector<Cell> cells(in_plane.size());
    Cell low{grid.columns, grid.rows};
    Cell high{0, 0};
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const auto cell = grid.cell_at(in_plane[i]);
        if (!cell) { continue; }
        cells[i].column = cell->column;  // by its parts, so that it stays in registers
        cells[i].row = cell->row;
        low = {std::min(low.column, cell->column), std::min(low.row, cell->row)};
        high = {std::max(high.column, cell->column), std::max(high.row, cell->row)};
    }
    const auto height = static_cast<std::size_t>(std::max(0, high.row - low.row + 1));
    const std::size_t window = height * static_cast<std::size_t>(std::max(0, high.column - low.column + 1));
    Slots slots{{}, std::vector<std::uint32_t>(cells.size())};
    if (window > 32 * cells.size()) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            slots.of_point[i] = cells[i].column == 0 ? off_grid : grid.number_of(cells[i]);
        }
        return slots_by_sorting(std::move(slots.of_point));
    }
    std::vector<std::uint32_t> slot_at(window + 1);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const Cell cell = cells[i];
        const std::size_t at = cell.column == 0 ? window
                                                : static_cast<std::size_t>(cell.column - low.column) * height +
                                                      static_cast<std::size_t>(cell.row - low.row);
        slots.of_point[i] = static_cast<std::uint32_t>(at);
        slot_at[at] = 1;
    }
    for (std::size_t at = 0; at < window; ++at) {
        if (slot_at[at] == 0) { continue; }
        slot_at[at] = static_cast<std::uint32_t>(slots.cells.size());
        slots.cells.push_back(
            grid.number_of({low.column + static_cast<int>(at / height), low.row + static_cast<int>(at % height)}));
    }
    slot_at[window] = static_cast<std::uint32_t>(slots.cells.size());
    for (auto& slot : slots.of_point) { slot = slot_at[slot]; }
    return slots;
}

Slots slots_in_polygons(const std::vector<Point>& degrees, const Regions& polygons) {
    std::vector<std::uint32_t> cell_of(degrees.size());
    for (std::size_t i = 0; i < degrees.size(); ++i) {
        cell_of[i] = static_cast<std::uint32_t>(polygons.region_at(degrees[i]).value_or(off_grid));
    }
    return slots_by_sorting(std::move(cell_of));
}

/// One region on one target.
class CellSums {
public:
    CellSums(Slots slots, std::size_t surrogates)
        : m_slots{std::move(slots)}, m_surrogates{surrogates}, m_sums((m_slots.cells.size() + 1) * surrogates) {}

    void add_surrogate(std::size_t surrogate, std::span<const double> by_point) {
        for (std::size_t i = 0; i < by_point.size(); ++i) {
            m_sums[m_slots.of_point[i] * m_surrogates + surrogate] += by_point[i];
        }
    }

    /// For the last surrogates.
    void add_point(std::size_t point, std::span<const double> weights) {
        double* const sums = m_sums.data() + (m_slots.of_point[point] + 1) * m_surrogates - weights.size();
        for (std::size_t i = 0; i < weights.size(); ++i) { sums[i] += weights[i]; }
    }

    [[nodiscard]] RegionWeights weights_of(const std::string& name, std::size_t surrogate) const {
        const auto sum = [&](std::size_t slot) { return m_sums[slot * m_surrogates + surrogate]; };
        RegionWeights region{name};
        std::size_t occupied = 0;
        for (std::size_t slot = 0; slot < m_slots.cells.size(); ++slot) { occupied += sum(slot) > 0 ? 1 : 0; }
        region.cells.reserve(occupied);
        for (std::size_t slot = 0; slot <= m_slots.cells.size(); ++slot) {
            region.total += sum(slot);
            if (slot < m_slots.cells.size() && sum(slot) > 0) {
                region.cells.push_back({m_slots.cells[slot], sum(slot)});
            }
        }
        return region;
    }

private:
    Slots m_slots;
    std::size_t m_surrogates;
    std::vector<double> m_sums;  // by slot, then by surrogate
};

/// By target.
std::vector<CellSums> sums_of(const WeightedPoints& points, std::size_t surrogates, const Ground& ground) {
    std::vector<Slots> slots(ground.targets().size());
    for (const auto& [plane, numbers] : ground.planes()) {
        std::vector<Point> in_plane = points.degrees;
        plane.with_projector([&](const Projector& projector) { projector.to_plane(in_plane); });
        for (const std::size_t t : numbers) {
            const Target& target = ground.targets()[t];
            slots[t] = target.polygons ? slots_in_polygons(points.degrees, *target.polygons)
                                       : slots_on_grid(in_plane, target.grid);
        }
    }
    std::vector<CellSums> by_target;
    for (Slots& its : slots) {
        CellSums& sums = by_target.emplace_back(std::move(its), surrogates);
        for (std::size_t s = 0; s < points.weights.size(); ++s) { sums.add_surrogate(s, points.weights[s]); }
    }
    std::vector<double> further(surrogates - points.weights.size());
    if (further.empty()) { return by_target; }
    for (std::size_t i = 0; i < points.degrees.size(); ++i) {
        std::fill(further.begin(), further.end(), 0);
        points.weigh_further(i, further);
        for (CellSums& sums : by_target) { sums.add_point(i, further); }
    }
    return by_target;
}

}  // namespace

void drop_empty(Weights& weights) {
    for (auto& regions : weights.by_target) {
        std::erase_if(regions, [](const RegionWeights& region) { return !(region.total > 0); });
    }
}

std::vector<Weights> sum_points(const std::vector<std::string>& regions, std::size_t surrogates, const Ground& ground,
                                const std::function<WeightedPoints(std::size_t)>& points_of) {
    const auto targets = ground.targets();
    std::vector<Weights> result(surrogates, {std::vector(targets.size(), std::vector<RegionWeights>(regions.size()))});
    parallel_for(regions.size(), [&](std::size_t region) {
        const std::vector<CellSums> sums = sums_of(points_of(region), surrogates, ground);
        for (std::size_t t = 0; t < sums.size(); ++t) {
            for (std::size_t s = 0; s < surrogates; ++s) {
                result[s].by_target[t][region] = sums[t].weights_of(regions[region], s);
            }
        }
    });
    for (auto& weights : result) { drop_empty(weights); }
    return result;
}

}  // namespace wellgrid
