#include "rasters/netcdf_rules.hpp"

#include <fmt/core.h>
#include <netcdf.h>

#include <array>
#include <cmath>
#include <filesystem>

#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

using NetcdfName = std::array<char, NC_MAX_NAME + 1>;

/// A file that GDAL has opened already, so a failure to read its header only means that there is nothing to add.
class NetcdfHeader {
public:
    explicit NetcdfHeader(const std::string& file) {
        if (nc_open(std::filesystem::absolute(file).c_str(), NC_NOWRITE, &m_id) != NC_NOERR) { m_id = -1; }
    }
    NetcdfHeader(const NetcdfHeader&) = delete;
    NetcdfHeader& operator=(const NetcdfHeader&) = delete;
    ~NetcdfHeader() { nc_close(m_id); }

    /// -1 if there is none.
    [[nodiscard]] int variable(const std::string& name) const {
        int id = -1;
        return nc_inq_varid(m_id, name.c_str(), &id) == NC_NOERR ? id : -1;
    }

    /// The name and the length of each.
    [[nodiscard]] std::vector<std::pair<std::string, std::size_t>> dimensions_of(int variable) const {
        int count = 0;
        nc_inq_varndims(m_id, variable, &count);
        std::vector<int> ids(static_cast<std::size_t>(count));
        nc_inq_vardimid(m_id, variable, ids.data());
        std::vector<std::pair<std::string, std::size_t>> dimensions;
        for (const int id : ids) {
            NetcdfName name{};
            std::size_t length = 0;
            nc_inq_dim(m_id, id, name.data(), &length);
            dimensions.emplace_back(name.data(), length);
        }
        return dimensions;
    }

    [[nodiscard]] std::string text_of(int variable, const char* attribute) const {
        std::size_t length = 0;
        if (variable < 0 || nc_inq_attlen(m_id, variable, attribute, &length) != NC_NOERR) { return {}; }
        std::string text(length, ' ');
        return nc_get_att_text(m_id, variable, attribute, text.data()) == NC_NOERR ? fold(text) : "";
    }

    [[nodiscard]] std::vector<double> numbers_of(int variable, const char* attribute) const {
        std::size_t length = 0;
        if (nc_inq_attlen(m_id, variable, attribute, &length) != NC_NOERR) { return {}; }
        std::vector<double> numbers(length);
        return nc_get_att_double(m_id, variable, attribute, numbers.data()) == NC_NOERR ? numbers
                                                                                        : std::vector<double>{};
    }

    /// Empty unless the dimension has a coordinate variable.
    [[nodiscard]] std::vector<double> axis(const std::string& name, std::size_t length) const {
        const int id = variable(name);
        if (id < 0 || dimensions_of(id) != std::vector{std::pair{name, length}}) { return {}; }
        std::vector<double> values(length);
        return nc_get_var_double(m_id, id, values.data()) == NC_NOERR ? values : std::vector<double>{};
    }

    /// The least that a file of the classic formats can have, by netCDF's specification of them; 0 for netCDF-4, which
    /// notices a cut by itself.
    [[nodiscard]] std::size_t least_bytes() const {
        int format = NC_FORMAT_NETCDF4;
        int dimensions = 0;
        int variables = 0;
        nc_inq_format(m_id, &format);
        if (format == NC_FORMAT_NETCDF4 || format == NC_FORMAT_NETCDF4_CLASSIC) { return 0; }
        nc_inq(m_id, &dimensions, &variables, nullptr, nullptr);
        std::size_t bytes = 24 + attribute_bytes(NC_GLOBAL);
        NetcdfName name{};
        for (int id = 0; id < dimensions; ++id) {
            nc_inq_dimname(m_id, id, name.data());
            bytes += name_bytes(name) + 4;
        }
        for (int id = 0; id < variables; ++id) {
            nc_type type = NC_NAT;
            nc_inq_var(m_id, id, name.data(), &type, nullptr, nullptr, nullptr);
            std::size_t data = type_bytes(type);
            for (const auto& [dimension, length] : dimensions_of(id)) { data *= length; }
            bytes += name_bytes(name) + 4 * dimensions_of(id).size() + attribute_bytes(id) + 16 + data;
        }
        return bytes;
    }

private:
    static std::size_t padded(std::size_t bytes) { return (bytes + 3) / 4 * 4; }
    static std::size_t name_bytes(const NetcdfName& name) { return 4 + padded(std::string_view{name.data()}.size()); }

    [[nodiscard]] std::size_t type_bytes(nc_type type) const {
        std::size_t size = 0;
        nc_inq_type(m_id, type, nullptr, &size);
        return size;
    }

    [[nodiscard]] std::size_t attribute_bytes(int variable) const {
        int count = 0;
        nc_inq_varnatts(m_id, variable, &count);
        std::size_t bytes = 8;
        for (int number = 0; number < count; ++number) {
            NetcdfName name{};
            nc_type type = NC_NAT;
            std::size_t length = 0;
            nc_inq_attname(m_id, variable, number, name.data());
            nc_inq_att(m_id, variable, name.data(), &type, &length);
            bytes += name_bytes(name) + 8 + padded(length * type_bytes(type));
        }
        return bytes;
    }

    int m_id = -1;
};

bool is_x_axis(const NetcdfHeader& header, const std::string& name) {
    const int id = header.variable(name);
    return header.text_of(id, "axis") == "x" || header.text_of(id, "units") == "degreeseast" ||
           has(std::array{"longitude", "projectionxcoordinate"}, header.text_of(id, "standard_name")) ||
           has(std::array{"x", "lon", "longitude"}, fold(name));
}

/// Within a twentieth of a step, and the rounding of 4-byte floats.
bool is_evenly_spaced(const std::vector<double>& axis) {
    if (axis.size() < 3) { return true; }
    const double step = (axis.back() - axis.front()) / static_cast<double>(axis.size() - 1);
    for (std::size_t i = 0; i < axis.size(); ++i) {
        const double even = axis.front() + step * static_cast<double>(i);
        if (std::abs(axis[i] - even) > std::abs(step) / 20 + 2e-7 * std::abs(even)) { return false; }
    }
    return true;
}

}  // namespace

std::vector<double> follow_cf_conventions(const std::string& file, const std::string& variable) {
    const NetcdfHeader header{file};
    const int id = header.variable(variable);
    if (id < 0) { return {}; }
    if (const std::size_t size = std::filesystem::file_size(file); size < header.least_bytes()) {
        throw InputError{Place{file},
                         fmt::format("the raster is cut short: it has {} bytes, and its header needs {}", size,
                                     header.least_bytes()),
                         "Download or export it again."};
    }
    const auto dimensions = header.dimensions_of(id);
    if (dimensions.size() < 2) { return {}; }
    const auto& rows = dimensions[dimensions.size() - 2];
    if (is_x_axis(header, rows.first)) {
        throw InputError{Place{file},
                         fmt::format("its dimensions are in the order {}, {}, and only y before x is read", rows.first,
                                     dimensions.back().first),
                         "Swap them with NCO's ncpdq -a, or with xarray's transpose."};
    }
    for (const auto& [name, length] : {rows, dimensions.back()}) {
        if (is_evenly_spaced(header.axis(name, length))) { continue; }
        throw InputError{Place{file}, fmt::format("its axis {} is not evenly spaced", in_quotes(name)),
                         "Put it on a regular grid in a way that keeps its sums, as with cdo remapcon, or give its "
                         "pixels as a table of points."};
    }
    return header.numbers_of(id, "missing_value");
}

}  // namespace wellgrid
