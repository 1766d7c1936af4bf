#include "geometry/spread.hpp"

namespace wellgrid {

void merge_cells(std::vector<CellWeight>& cells) {
    const auto before = [](const CellWeight& a, const CellWeight& b) { return a.cell < b.cell; };
    if (!std::is_sorted(cells.begin(), cells.end(), before)) { std::stable_sort(cells.begin(), cells.end(), before); }
    std::size_t kept = 0;
    for (const CellWeight& cell : cells) {
        if (kept > 0 && cells[kept - 1].cell == cell.cell) {
            cells[kept - 1].weight += cell.weight;
        } else {
            cells[kept++] = cell;
        }
    }
    cells.resize(kept);
    cells.shrink_to_fit();
}

void add_share(RegionWeights& blend, const RegionWeights& part, double share) {
    blend.total += share;
    for (const auto& cell : part.cells) { blend.cells.push_back({cell.cell, share * cell.weight / part.total}); }
}

double weight_in(std::span<const CellWeight> cells) {
    double sum = 0;
    for (const auto& cell : cells) { sum += cell.weight; }
    return sum;
}

}  // namespace wellgrid
