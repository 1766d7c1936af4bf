#pragma once

#include "wellgrid/grid.hpp"

namespace wellgrid {

/// Where a cell's value stands in an array of the whole grid that runs row by row from the south-west, as models' do.
inline std::uint32_t plane_position(const Grid& grid, Cell cell) {
    return static_cast<std::uint32_t>((cell.row - 1) * grid.columns + cell.column - 1);
}

}  // namespace wellgrid
