#include "placing/gridding_matrix.hpp"

#include <algorithm>
#include <utility>

namespace wellgrid {

GriddingMatrix::GriddingMatrix(std::span<const Group> groups) {
    for (const auto& [group_cells, whole] : groups) {
        m_rows.push_back({m_weights.size(), group_cells.size(), whole});
        m_weights.insert(m_weights.end(), group_cells.begin(), group_cells.end());
    }
    std::vector<std::pair<std::uint32_t, std::size_t>> by_cell(m_weights.size());  // a cell, and a place in m_weights
    for (std::size_t i = 0; i < by_cell.size(); ++i) { by_cell[i] = {m_weights[i].cell, i}; }
    // Each group's cells come in order, which suits a merge sort.
    std::stable_sort(by_cell.begin(), by_cell.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [cell, place] : by_cell) {
        if (m_cells.empty() || m_cells.back() != cell) { m_cells.push_back(cell); }
        m_weights[place].cell = static_cast<std::uint32_t>(m_cells.size() - 1);
    }
}

std::span<const CellWeight> GriddingMatrix::row(std::size_t group) const {
    return std::span{m_weights}.subspan(m_rows[group].first, m_rows[group].count);
}

void GriddingMatrix::add(Amount amount, std::span<double> sums) const {
    const double whole = m_rows[amount.group].whole;
    for (const auto& [column, weight] : row(amount.group)) {
        const double part = amount.value * weight;
        sums[column] += whole == 1 ? part : part / whole;  // hourly rates come here often, and dividing is slow
    }
}

std::vector<CellWeight> GriddingMatrix::sums_of(std::span<const Amount> amounts) const {
    std::vector<double> sums(m_cells.size(), -0.0);  // adding -0 changes no number, not even the sign of a zero
    std::vector<bool> is_reached(m_cells.size());
    for (const Amount& amount : amounts) {
        add(amount, sums);
        for (const CellWeight& weight : row(amount.group)) { is_reached[weight.cell] = true; }
    }
    std::vector<CellWeight> reached;
    for (std::size_t column = 0; column < sums.size(); ++column) {
        if (is_reached[column]) { reached.push_back({m_cells[column], sums[column]}); }
    }
    return reached;
}

}  // namespace wellgrid
