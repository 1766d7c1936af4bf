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

void set_camx_plane(const CamxPlane& plane, Grid& grid) {
    const auto [lon, lat] = plane.centre;
    const auto [south, north] = std::minmax(plane.true_latitude_1, plane.true_latitude_2);
    // Where only one true latitude is used, the other is 0.
    const double only = plane.true_latitude_1 != 0 ? plane.true_latitude_1 : plane.true_latitude_2;
    if (plane.number == 0 && std::abs(grid.cell_width) <= 90) {  // old files leave the projection at 0, whatever it is
        grid.projection = {"", Projection::lat_lon};
    } else if (plane.number == 1 && plane.utm_zone > 0) {
        grid.projection = {"", Projection::utm, static_cast<double>(plane.utm_zone)};
        grid.earth_radius = clarke_1866;
    } else if (plane.number == 2) {
        grid.projection = {"", Projection::lambert, south, north, lon, lon, lat};
    } else if (plane.number == 4) {
        grid.projection = {"", Projection::polar, only < 0 ? -1.0 : 1.0, only, lon, lon, lat};
    } else if (plane.number == 5) {
        grid.projection = {"", Projection::equatorial_mercator, only, 0, lon, lon, lat};
    } else {
        throw InputError{
            grid.defined_at, "this CAMx file states no projection, or one that is not read",
            "Lat-lon, northern UTM, Lambert, polar and Mercator are. Give a file that states one, or a GRIDDESC."};
    }
}

std::optional<Grid> read_camx_grid(const std::filesystem::path& file) {
    const auto header = camx_header_of(file);
    if (!header) { return std::nullopt; }
    const auto count = [&](Word word) { return std::bit_cast<std::int32_t>(header->at(grid_start + word)); };
    const auto real = [&](Word word) { return as_written(std::bit_cast<float>(header->at(grid_start + word))); };
    Grid grid{"CAMX", {}, {real(xorg), real(yorg)}, real(delx), real(dely), count(nx), count(ny)};
    grid.defined_at = {file.string()};
    set_camx_plane({count(iproj), count(iutm), {real(plon), real(plat)}, real(tlat1), real(tlat2)}, grid);
    return grid;
}

}  // namespace wellgrid
