#pragma once

#include "wellgrid/grid.hpp"

namespace wellgrid {

std::vector<Grid> parse_griddesc(std::string_view text, const std::string& file);

/// Also refuses what we forgive but SMOKE does not: a missing first line, and comment lines.
std::vector<Grid> read_grids_as_smoke(const std::filesystem::path& file);

bool is_netcdf(const std::filesystem::path& file);
Grid read_netcdf_grid(const std::filesystem::path& file);
/// A plane as CAMx's files state it. `number` is 0 for lat-lon, 1 UTM, 2 Lambert, 4 polar and 5 Mercator.
struct CamxPlane {
    int number = 0;
    int utm_zone = 0;
    Point centre;  ///< the longitude and latitude of x = y = 0
    double true_latitude_1 = 0;
    double true_latitude_2 = 0;
};
/// Gives the grid that projection, and the earth that CAMx has it on. Throws InputError for one that is not read.
void set_camx_plane(const CamxPlane& plane, Grid& grid);
/// Empty if this is not one of CAMx's Fortran binary files.
std::optional<Grid> read_camx_grid(const std::filesystem::path& file);

/// The models keep 32-bit numbers; 33.1 is read as 33.1, not 33.099998.
double as_written(float value);
/// Fortran's `3*0.5` as three values, but no more than `most`; any other field as one.
std::vector<std::string_view> repeated_values(std::string_view field, std::size_t most);
bool suits_grid_name(char character);

/// The user's grids, then the shipped ones. A shipped grid whose name begins one of the user's is hidden: `12US1`
/// beside `12US1_459X299` is a slip, not a choice.
std::vector<Grid> with_shipped(std::vector<Grid> grids);
/// What SMOKE will not read of this grid as it is meant.
std::vector<std::string> smoke_limits_of(const Grid& grid);

/// A grid's number as GRIDDESC and surrogate headers carry it: exact to 15 digits, within SMOKE's 20 characters.
std::string grid_number(double value);

}  // namespace wellgrid
