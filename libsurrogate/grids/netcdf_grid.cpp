// A grid from the global attributes of an I/O API, MCIP, CAMx or WRF file.
#include <fmt/core.h>
#include <netcdf.h>

#include <fstream>
#include <functional>

#include "files/netcdf_lock.hpp"
#include "geometry/shapes.hpp"
#include "grids/grid_files.hpp"
#include "grids/wrf_domain.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

class Attributes {
public:
    explicit Attributes(const std::filesystem::path& file) : m_name{file.string()} {
        // A canonical path cannot be taken for a URL.
        if (const int status = nc_open(std::filesystem::canonical(file).c_str(), NC_NOWRITE, &m_id);
            status != NC_NOERR) {
            throw InputError{Place{m_name}, fmt::format("the netCDF file cannot be read ({})", nc_strerror(status)),
                             "Check that it is whole."};
        }
    }
    Attributes(const Attributes&) = delete;
    Attributes& operator=(const Attributes&) = delete;
    ~Attributes() { nc_close(m_id); }

    [[nodiscard]] bool has(const char* name) const { return length(name) > 0; }

    /// NaN if it is missing, for which WPS writes 1e20.
    [[nodiscard]] double number_or_nan(const char* name) const {
        double value = 0;
        nc_type type = NC_NAT;
        if (length(name) != 1 || nc_inq_atttype(m_id, NC_GLOBAL, name, &type) != NC_NOERR ||
            nc_get_att_double(m_id, NC_GLOBAL, name, &value) != NC_NOERR || !(std::abs(value) < 2e9)) {
            return NAN;
        }
        return type == NC_FLOAT ? as_written(static_cast<float>(value)) : value;
    }
    [[nodiscard]] double number(const char* name) const {
        const double value = number_or_nan(name);
        if (std::isnan(value)) {
            throw InputError{Place{m_name}, fmt::format("the attribute {} is missing", name),
                             "Give an I/O API, MCIP, CAMx, wrfout, wrfinput or geo_em file."};
        }
        return value;
    }
    [[nodiscard]] int count(const char* name) const { return static_cast<int>(number(name)); }

    [[nodiscard]] std::string text(const char* name) const {
        std::string value(length(name), ' ');
        if (nc_get_att_text(m_id, NC_GLOBAL, name, value.data()) != NC_NOERR) { return {}; }
        return std::string{trim(value.substr(0, value.find('\0')))};
    }

private:
    [[nodiscard]] std::size_t length(const char* name) const {
        std::size_t size = 0;
        return nc_inq_attlen(m_id, NC_GLOBAL, name, &size) == NC_NOERR ? size : 0;
    }

    std::string m_name;
    int m_id = -1;
};

Grid ioapi_grid(const Attributes& file) {
    const Projection projection{"",
                                file.count("GDTYP"),
                                file.number("P_ALP"),
                                file.number("P_BET"),
                                file.number("P_GAM"),
                                file.number("XCENT"),
                                file.number("YCENT")};
    return {file.text("GDNAM"),
            projection,
            {file.number("XORIG"), file.number("YORIG")},
            file.number("XCELL"),
            file.number("YCELL"),
            file.count("NCOLS"),
            file.count("NROWS"),
            file.has("NTHIK") ? file.count("NTHIK") : 1};
}

Grid wrf_grid(const Attributes& file, const Place& at) {
    const int projection = file.count("MAP_PROJ");
    // A lat-lon domain's cell is given as metres on the equator, of which six digits are sure.
    const auto cell = [&](const char* name) {
        const double degrees = file.number(name) / radians_in(usual_earth_radius);
        return projection == WrfDomain::lat_lon ? fortran_number(fmt::format("{:.6g}", degrees)).value_or(degrees)
                                                : file.number(name);
    };
    const int columns = file.count("WEST-EAST_GRID_DIMENSION") - 1;
    const int rows = file.count("SOUTH-NORTH_GRID_DIMENSION") - 1;
    return grid_of(
        {.number = file.has("GRID_ID") ? file.count("GRID_ID") : (file.has("grid_id") ? file.count("grid_id") : 1),
         .map_projection = projection,
         .true_latitude_1 = file.number_or_nan("TRUELAT1"),
         .true_latitude_2 = file.number_or_nan("TRUELAT2"),
         .standard_longitude = file.number_or_nan("STAND_LON"),
         .origin_latitude = file.number_or_nan("MOAD_CEN_LAT"),
         .pole_latitude = file.number_or_nan("POLE_LAT"),
         .cell = {cell("DX"), cell("DY")},
         .columns = columns,
         .rows = rows,
         .known = {file.number("CEN_LON"), file.number("CEN_LAT")},
         .known_in_cells = {columns / 2.0, rows / 2.0},
         .place = at});
}

}  // namespace

bool is_netcdf(const std::filesystem::path& file) {
    std::string magic(4, '\0');
    std::ifstream{file, std::ios::binary}.read(magic.data(), 4);
    return (magic.starts_with("CDF") && magic[3] < ' ') || magic == "\x89HDF";
}

Grid read_netcdf_grid(const std::filesystem::path& file) {
    const auto lock = netcdf_lock();
    const Attributes attributes{file};
    const Place at{file.string()};
    Grid grid = attributes.has("MAP_PROJ") ? wrf_grid(attributes, at) : ioapi_grid(attributes);
    // CAMx puts its version there, and other programs whatever they like.
    std::replace_if(grid.name.begin(), grid.name.end(), std::not_fn(suits_grid_name), '_');
    grid.name = grid.name.substr(std::min(grid.name.size(), grid.name.find_first_not_of(".-")), 16);
    if (grid.name.empty()) { grid.name = "NETCDF"; }
    grid.defined_at = at;
    if (attributes.has("CPROJ")) {  // CAMx uses the I/O API's names, but not all of their meanings
        const Projection stated = grid.projection;
        set_camx_plane({attributes.count("CPROJ"),
                        attributes.has("IUTM") ? attributes.count("IUTM") : 0,
                        {stated.x_center, stated.y_center},
                        stated.alpha,
                        stated.beta},
                       grid);
    }
    return grid;
}

}  // namespace wellgrid
