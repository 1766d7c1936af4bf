#pragma once

#include <array>
#include "netcdf/plane_file.hpp"
#include "wellgrid/grid.hpp"
#include "wellgrid/values.hpp"

// netCDF files in the I/O API's conventions, of one layer.
namespace wellgrid {

struct IoapiVariable {
    std::string name;
    std::string units;
    std::string description;
    bool is_integer = false;
};

struct IoapiHeader {
    Grid grid;  ///< a file of stacks has one column, and a row for each
    Date start;
    int step_hours = 1;
    std::size_t steps = 1;
    std::vector<IoapiVariable> variables;
    std::vector<std::string> description;  ///< FILEDESC's lines of 80 characters; a longer one runs on
    std::string history = {};
    int vertical_type = -1;
    float model_top = 0;
    NetcdfForm form = NetcdfForm::classic;
    bool with_coordinates = false;  ///< adds CF coordinates, by which other tools place the grid; compressed only
};

/// The date and time of that hour from a day's midnight, as the I/O API writes them: YYYYDDD and HHMMSS.
std::array<int, 2> ioapi_time(Date day, int hour);
/// A clock that gives each of so many variables that time.
std::vector<int> time_flags(Date day, int hour, std::size_t variables);

PlaneLayout ioapi_layout(const IoapiHeader& header);

}  // namespace wellgrid
