#pragma once

#include <fmt/core.h>
#include <netcdf.h>

#include "wellgrid/grid.hpp"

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
    [[nodiscard]] int dimension(const char* dimension_name, std::size_t size) const {
        int number = 0;
        check(nc_def_dim(id, dimension_name, size, &number));
        return number;
    }
    [[nodiscard]] int variable(const std::string& variable_name, nc_type type,
                               const std::vector<int>& dimensions) const {
        int number = 0;
        const int status = nc_def_var(id, variable_name.c_str(), type, static_cast<int>(dimensions.size()),
                                      dimensions.data(), &number);
        if (status == NC_EBADNAME || status == NC_ENAMEINUSE) {
            throw InputError{Place{name}, fmt::format("\"{}\" cannot name a netCDF variable", variable_name),
                             "Rename that pollutant or species."};
        }
        check(status);
        return number;
    }
    void put(const char* variable_name, const std::vector<double>& values) const {
        int number = 0;
        check(nc_inq_varid(id, variable_name, &number));
        check(nc_put_var_double(id, number, values.data()));
    }
    /// An attribute of the whole file.
    void whole_number(const char* attribute, int value) const {
        check(nc_put_att_int(id, NC_GLOBAL, attribute, NC_INT, 1, &value));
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
/// Gives the cells' centres to the variables of these names.
void put_coordinates(const NetcdfCalls& file, const Grid& grid, const char* x_name, const char* y_name);

}  // namespace wellgrid
