#pragma once

#include "rasters/pixel_sums.hpp"
#include "weights/formula.hpp"

namespace wellgrid {

/// A surrogate's weight and filter on a raster, whose columns are `value`, `area` and `count`.
class PixelFormula {
public:
    /// Throws InputError unless `area`, if it is used, is a factor of the weight.
    PixelFormula(const SurrogateSpec& spec, const Raster& raster);

    /// Whether the weights are for each square metre, and not for each pixel.
    [[nodiscard]] bool is_by_area() const { return m_by_area; }
    /// Throws InputError for a pixel whose weight is no amount. One with no data has none.
    void weigh(const RasterBlock& block, const PixelRange& tile, PixelSums& sums) const;

private:
    /// NaN where the weight is no amount.
    [[nodiscard]] std::vector<double> weights_for(std::vector<double> values, double area = 1) const;
    [[noreturn]] void refuse(const RasterBlock& block, const PixelRange& tile, const PixelSums& sums) const;

    const Raster* m_raster;
    std::string m_file;
    Formula m_formula;
    bool m_by_area = false;
    bool m_doubts_largest = false;    // without a filter, a type's largest number is refused as unstated no-data
    std::vector<double> m_by_stored;  // the weight of each whole number that a pixel can hold
};

}  // namespace wellgrid
