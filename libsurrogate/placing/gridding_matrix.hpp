#pragma once

#include <span>
#include <vector>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// The one place where tons, or rates, go into cells. Like SMOKE's gridding matrix, it has a row for each group of
/// sources that share their cells, and a column for each cell that any group reaches.
class GriddingMatrix {
public:
    /// Each cell gets its weight over `whole` of the group's amount.
    struct Group {
        std::span<const CellWeight> cells;
        double whole = 1;
    };
    struct Amount {
        std::size_t group = 0;
        double value = 0;
    };

    GriddingMatrix() = default;
    /// The groups' cells are copied.
    explicit GriddingMatrix(std::span<const Group> groups);

    /// The cells that any group reaches, in order. A cell's place in this list is its column.
    [[nodiscard]] const std::vector<std::uint32_t>& cells() const { return m_cells; }
    /// A group's weights, each with its cell's column in place of the cell's number.
    [[nodiscard]] std::span<const CellWeight> row(std::size_t group) const;

    /// Shares out one group's amount, and adds it to `sums`, which has a value for each column.
    void add(Amount amount, std::span<double> sums) const;
    /// The sum in each cell that these amounts' groups reach, in the order of the cells. The amounts are added in the
    /// order given, and a group may have several.
    [[nodiscard]] std::vector<CellWeight> sums_of(std::span<const Amount> amounts) const;

private:
    struct Row {
        std::size_t first = 0;  ///< in m_weights
        std::size_t count = 0;
        double whole = 1;
    };

    std::vector<Row> m_rows;
    std::vector<CellWeight> m_weights;
    std::vector<std::uint32_t> m_cells;
};

}  // namespace wellgrid
