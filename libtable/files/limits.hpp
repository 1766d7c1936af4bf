#pragma once

#include <cstddef>

/// Past one of these an input is refused.
namespace wellgrid::limits {
constexpr std::size_t row_bytes = std::size_t{4} << 20;
constexpr std::size_t columns = 16384;
constexpr std::size_t archive_members = 10000;
constexpr std::size_t input_files = 60000;  ///< of one archive or folder, with those of the archives in it
constexpr std::size_t unpacked_bytes = std::size_t{512} << 30;
constexpr std::size_t workbook_bytes = std::size_t{2} << 30;  ///< unpacked: a workbook is held in memory
constexpr std::size_t packing_ratio = 200;                    ///< applies beyond `freely_packed_bytes`
constexpr std::size_t freely_packed_bytes = std::size_t{64} << 20;
constexpr std::size_t settings_bytes = std::size_t{16} << 20;
constexpr double raster_pixels = 1e11;           ///< the whole earth at three seconds of arc has a little fewer
constexpr double raster_block_pixels = 1 << 28;  ///< a block is the least that can be read, and is held in memory
constexpr std::size_t xml_depth = 64;
constexpr std::size_t expression_depth = 100;
}  // namespace wellgrid::limits
