#pragma once

#include <algorithm>
#include <array>
#include <variant>

#include "files/gdal.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Some of a raster's pixels. Columns and rows count from 0, as the file has them.
struct PixelRange {
    int column = 0;
    int row = 0;
    int columns = 0;
    int rows = 0;
};

struct RasterBlock {
    PixelRange range;
    /// Row by row, as stored. A signed 16-bit value is kept as its bits.
    std::variant<std::vector<std::uint8_t>, std::vector<std::uint16_t>, std::vector<double>> stored;
    std::vector<std::uint8_t> mask;  ///< 0 for a pixel with no data; empty if the raster has no mask
};

/// Whether the file is a raster of a format that is read.
bool is_raster(const std::filesystem::path& file);

/// One band of a raster. `LayerSource::layer` is the band's number, or a netCDF variable.
class Raster {
public:
    explicit Raster(const LayerSource& source);
    Raster(const Raster&) = delete;
    Raster& operator=(const Raster&) = delete;
    ~Raster();

    /// All of it, in ranges that follow the file's own blocks and take a few megabytes each.
    [[nodiscard]] std::vector<PixelRange> ranges() const;
    /// One thread may read at a time.
    [[nodiscard]] RasterBlock read(const PixelRange& range) const;

    /// With the band's scale and offset; NaN for no data.
    [[nodiscard]] double value_of(double stored) const {
        const bool is_missing = std::find(m_missing.begin(), m_missing.end(), stored) != m_missing.end();
        return stored == m_no_data || is_missing ? NAN : stored * m_scale + m_offset;
    }
    /// The value of each number that a block of whole numbers can hold; empty if the blocks are of doubles.
    [[nodiscard]] std::vector<double> possible_values() const;

    /// From columns and rows, in which pixels have whole corners, to NAD83 degrees. Infinite where they are off the
    /// earth.
    void to_degrees(std::span<Point> points) const;

    /// Points in degrees all round the raster, a little beyond its edge.
    [[nodiscard]] std::vector<Point> points_beyond_edge() const;

private:
    [[nodiscard]] Point in_own_crs(Point pixel) const;

    std::string m_name;
    Dataset m_dataset;
    GDALRasterBandH m_band = nullptr;
    GDALDataType m_type = GDT_Float64;  // as it is read
    bool m_is_netcdf = false;
    bool m_signed_bytes = false;
    bool m_has_mask = false;
    double m_no_data = NAN;
    std::vector<double> m_missing;  // netCDF may have these besides
    double m_scale = 1;
    double m_offset = 0;
    std::array<double, 6> m_transform{};
    std::string m_crs;
};

}  // namespace wellgrid
