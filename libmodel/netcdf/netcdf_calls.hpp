#pragma once

#include <fmt/core.h>
#include <netcdf.h>

#include "netcdf/ioapi_file.hpp"

namespace wellgrid {

/// An open netCDF file, with the name under which its failures are reported.
struct NetcdfCalls {
    int id = -1;
    const std::string& name;

    void check(int status) const {
        if (status != NC_NOERR) {
            throw InputError{Place{name}, fmt::format("cannot write here: {}", nc_strerror(status)),
                             "Check the folder's free space."};
        }
    }
    void text(int variable, const char* attribute, const std::string& value) const {
        check(nc_put_att_text(id, variable, attribute, value.size(), value.data()));
    }
    void numbers(int variable, const char* attribute, std::initializer_list<double> values) const {
        check(nc_put_att_double(id, variable, attribute, NC_DOUBLE, values.size(), values.begin()));
    }
};

/// Defines the coordinates COL and ROW and the grid mapping `crs`, for the variables numbered from 1 to `variables`.
void define_coordinates(const NetcdfCalls& file, const Grid& grid, int variables);
void put_coordinates(const NetcdfCalls& file, const Grid& grid);

}  // namespace wellgrid
