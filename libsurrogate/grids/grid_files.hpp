#pragma once

#include "wellgrid/grid.hpp"

namespace wellgrid {

std::vector<Grid> parse_griddesc(std::string_view text, const std::string& file);

/// Also refuses what we forgive but SMOKE does not: a missing first line, and comment lines.
std::vector<Grid> read_grids_as_smoke(const std::filesystem::path& file);

bool is_netcdf(const std::filesystem::path& file);
Grid read_netcdf_grid(const std::filesystem::path& file);

/// A grid's number as GRIDDESC and surrogate headers carry it: exact to 15 digits, within SMOKE's 20 characters.
std::string grid_number(double value);

}  // namespace wellgrid
