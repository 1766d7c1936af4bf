#include "rasters/pixel_formula.hpp"

#include <fmt/core.h>

#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// `gridcode` is what a GIS calls the value when it turns a raster into polygons, as EPA's land cover was.
const std::vector<std::string>& pixel_columns() {
    static const std::vector<std::string> names{"value", "gridcode", "area", "count"};
    return names;
}

/// The largest number of a type of pixel, or netCDF's usual fill value and those beyond it.
bool looks_like_no_data(double value) {
    return value >= 32767 && (value >= 1e19 || has(std::array{32767.0, 65535.0, 2147483647.0, 4294967295.0}, value));
}

std::size_t place_in(const RasterBlock& block, int column, int row) {
    return static_cast<std::size_t>(row - block.range.row) * static_cast<std::size_t>(block.range.columns) +
           static_cast<std::size_t>(column - block.range.column);
}

}  // namespace

PixelFormula::PixelFormula(const SurrogateSpec& spec, const Raster& raster)
    : m_raster{&raster}, m_file{spec.layer.file.string()}, m_formula{formula_of(spec, pixel_columns())} {
    if (upper(spec.weight) == "NONE") { m_formula.weight.emplace("area"); }
    m_by_area = m_formula.weight && has_column(m_formula.weight->columns(), "area");
    bool is_factor = !m_formula.filter || !has_column(m_formula.filter->columns(), "area");
    const auto filter = std::exchange(m_formula.filter, std::nullopt);
    std::vector<double> probes{0.5, 1e3, 1e6};
    for (int value = 0; value < 256; ++value) { probes.push_back(value); }
    constexpr double large_area = 1 << 30;
    const auto of_small = weights_for(probes);
    const auto of_large = weights_for(probes, large_area);
    if (m_by_area) {
        for (std::size_t i = 0; i < probes.size(); ++i) {
            is_factor = is_factor && !(std::abs(of_large[i] / large_area - of_small[i]) > 1e-9 * of_small[i]);
        }
    }
    if (!is_factor) {
        throw InputError{Place{m_file}, "on a raster, area can only be a factor of the weight",
                         "Write it like area, or value * area."};
    }
    m_formula.filter = filter;
    m_doubts_largest = !filter;
    m_by_stored = weights_for(raster.possible_values());
}

std::vector<double> PixelFormula::weights_for(std::vector<double> values, double area) const {
    const std::size_t count = values.size();
    const auto column = [&](std::string_view name) {
        const bool is_area = lower(name) == "area";
        return Values{is_area || lower(name) == "count" ? std::vector(count, is_area ? area : 1) : values};
    };
    const auto weights = m_formula.weight ? m_formula.weight->evaluate(count, column).numbers : std::vector<double>{};
    const auto kept = m_formula.filter ? m_formula.filter->evaluate(count, column).numbers : std::vector<double>{};
    for (std::size_t i = 0; i < count; ++i) {
        const double weight = weights.empty() ? values[i] : weights[i];
        const bool counts = !std::isnan(values[i]) && (kept.empty() || is_true(kept[i]));
        const bool is_doubted = m_doubts_largest && weight > 0 && looks_like_no_data(values[i]);
        values[i] = counts ? (weight >= 0 && weight < HUGE_VAL && !is_doubted ? weight : NAN) : 0;
    }
    return values;
}

void PixelFormula::weigh(const RasterBlock& block, const PixelRange& tile, PixelSums& sums) const {
    const std::size_t first = place_in(block, tile.column, tile.row);
    const auto at = [first, width = static_cast<std::size_t>(block.range.columns)](int column, int row) {
        return first + static_cast<std::size_t>(row) * width + static_cast<std::size_t>(column);
    };
    const auto fill = [&](const auto& weight_at) {
        if (block.mask.empty()) { return sums.fill(tile, weight_at); }
        sums.fill(tile,
                  [&](int column, int row) { return block.mask[at(column, row)] == 0 ? 0 : weight_at(column, row); });
    };
    std::visit(
        [&]<typename Stored>(const std::vector<Stored>& stored) {
            if constexpr (std::is_integral_v<Stored>) {
                fill([&](int column, int row) { return m_by_stored[stored[at(column, row)]]; });
            } else {
                std::vector<double> values(static_cast<std::size_t>(tile.columns) *
                                           static_cast<std::size_t>(tile.rows));
                for (int row = 0; row < tile.rows; ++row) {
                    for (int column = 0; column < tile.columns; ++column) {
                        values[row * tile.columns + column] = m_raster->value_of(stored[at(column, row)]);
                    }
                }
                const auto weights = weights_for(std::move(values));
                fill([&](int column, int row) { return weights[row * tile.columns + column]; });
            }
        },
        block.stored);
    if (!std::isfinite(sums.sum_of(tile))) { refuse(block, tile, sums); }
}

void PixelFormula::refuse(const RasterBlock& block, const PixelRange& tile, const PixelSums& sums) const {
    PixelRange pixel{tile.column, tile.row, 1, 1};
    for (int at = 0; at < tile.columns * tile.rows; ++at) {
        pixel = {tile.column + at % tile.columns, tile.row + at / tile.columns, 1, 1};
        if (!std::isfinite(sums.sum_of(pixel))) { break; }
    }
    const double stored =
        std::visit([&](const auto& all) { return static_cast<double>(all[place_in(block, pixel.column, pixel.row)]); },
                   block.stored);
    const double value = m_by_stored.empty() ? m_raster->value_of(stored)
                                             : m_raster->possible_values()[static_cast<std::size_t>(stored)];
    if (m_doubts_largest && looks_like_no_data(value)) {
        throw InputError{
            Place{m_file},
            fmt::format("the pixel in column {} and row {} has the value {}, which usually stands for no data",
                        pixel.column + 1, pixel.row + 1, value),
            fmt::format("Leave it out with {}, or keep it with {}.",
                        setting_with("where", fmt::format("\"value < {}\"", value)),
                        setting_with("where", R"("value >= 0")"))};
    }
    throw InputError{
        Place{m_file},
        fmt::format("the pixel in column {} and row {} has the value {}, and its weight is negative or no number",
                    pixel.column + 1, pixel.row + 1, value),
        fmt::format("If that value stands for no data, leave it out, as with {}.",
                    setting_with("where", R"("value >= 0")"))};
}

}  // namespace wellgrid
