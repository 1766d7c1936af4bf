#pragma once

#include "overlay/area.hpp"
#include "rasters/raster.hpp"

namespace wellgrid {

/// The weights of a tile of pixels, summed along each row, so that the sum over an area costs only its edges.
class PixelSums {
public:
    /// `weight_at(column, row)` counts both from the tile's corner.
    template <typename WeightAt>
    void fill(const PixelRange& tile, const WeightAt& weight_at) {
        m_tile = tile;
        m_running.resize(static_cast<std::size_t>(tile.columns + 1) * static_cast<std::size_t>(tile.rows));
        double* next = m_running.data();
        for (int row = 0; row < tile.rows; ++row) {
            double sum = *next++ = 0;
            for (int column = 0; column < tile.columns; ++column) { *next++ = sum += weight_at(column, row); }
        }
    }

    [[nodiscard]] double sum_of(const PixelRange& patch) const;
    /// Of the patch's pixels, each by the share of it that lies in `area`, which is in pixels from the patch's corner.
    [[nodiscard]] double sum_in(const Area& area, const PixelRange& patch) const;

private:
    /// From the patch's first column on.
    [[nodiscard]] const double* running(const PixelRange& patch, int row) const {
        return &m_running[(patch.row - m_tile.row + row) * (m_tile.columns + 1) + patch.column - m_tile.column];
    }

    PixelRange m_tile;
    std::vector<double> m_running;
};

}  // namespace wellgrid
