// A grid from the header of one of CAMx's Fortran binary files.
#include <algorithm>
#include <array>
#include <bit>
#include <fstream>

#include "grids/grid_files.hpp"

namespace wellgrid {
namespace {

// Two records, each between two words that give its length in bytes. The first names the file, and the second has the
// grid.
constexpr std::size_t name_words = 76;
constexpr std::size_t grid_words = 15;
constexpr std::size_t grid_start = name_words + 3;
enum Word : std::size_t { plon, plat, iutm, xorg, yorg, delx, dely, nx, ny, nz, iproj, istag, tlat1, tlat2 };

using Header = std::array<std::uint32_t, grid_start + grid_words + 1>;

std::optional<Header> camx_header_of(const std::filesystem::path& file) {
    std::array<char, sizeof(Header)> bytes{};
    if (!std::ifstream{file, std::ios::binary}.read(bytes.data(), bytes.size())) { return std::nullopt; }
    auto words = std::bit_cast<Header>(bytes);
    if (words.front() != 4 * name_words) {
        for (std::uint32_t& word : words) { word = __builtin_bswap32(word); }
    }
    const bool fits = words.front() == 4 * name_words && words[name_words + 1] == 4 * name_words &&
                      words[grid_start - 1] == 4 * grid_words && words.back() == 4 * grid_words;
    return fits ? std::optional{words} : std::nullopt;
}

}  // namespace

std::optional<Grid> read_camx_grid(const std::filesystem::path& file) {
    const auto header = camx_header_of(file);
    if (!header) { return std::nullopt; }
    const auto count = [&](Word word) { return std::bit_cast<std::int32_t>(header->at(grid_start + word)); };
    const auto real = [&](Word word) { return as_written(std::bit_cast<float>(header->at(grid_start + word))); };
    Projection projection;
    if (count(iproj) == 0 && std::abs(real(delx)) <= 90) {  // old files leave the projection at 0, whatever it is
        projection = {"", Projection::lat_lon};
    } else if (count(iproj) == 1 && count(iutm) > 0) {
        projection = {"", Projection::utm, static_cast<double>(count(iutm))};
    } else if (count(iproj) == 2) {
        projection = {"",
                      Projection::lambert,
                      std::min(real(tlat1), real(tlat2)),
                      std::max(real(tlat1), real(tlat2)),
                      real(plon),
                      real(plon),
                      real(plat)};
    } else {
        throw InputError{Place{file.string()}, "this CAMx file states no projection, or one that is not read from it",
                         "Lat-lon, northern UTM and Lambert are. Give a CAMx netCDF file, or a GRIDDESC."};
    }
    Grid grid{"CAMX", projection, {real(xorg), real(yorg)}, real(delx), real(dely), count(nx), count(ny)};
    grid.defined_at = {file.string()};
    return grid;
}

}  // namespace wellgrid
