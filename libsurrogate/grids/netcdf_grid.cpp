// A grid from the global attributes of an I/O API, MCIP or WRF file.
#include <fmt/core.h>
#include <netcdf.h>

#include <array>
#include <fstream>

#include "grids/grid_files.hpp"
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

    /// WRF keeps 32-bit numbers; 33.1 is read as 33.1, not 33.099998.
    [[nodiscard]] double number(const char* name) const {
        double value = 0;
        nc_type type = NC_NAT;
        if (length(name) != 1 || nc_inq_atttype(m_id, NC_GLOBAL, name, &type) != NC_NOERR ||
            nc_get_att_double(m_id, NC_GLOBAL, name, &value) != NC_NOERR || !(std::abs(value) < 2e9)) {
            throw InputError{Place{m_name}, fmt::format("the attribute {} is missing", name),
                             "Give an I/O API, MCIP, wrfout, wrfinput or geo_em file."};
        }
        return type == NC_FLOAT ? fortran_number(fmt::format("{}", static_cast<float>(value))).value_or(value) : value;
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

Projection wrf_projection(const Attributes& file, const Place& at) {
    const double first = file.number("TRUELAT1");
    const double meridian = file.number("STAND_LON");
    const double middle = file.number("MOAD_CEN_LAT");
    switch (file.count("MAP_PROJ")) {
        case 1:
            return {"",
                    Projection::lambert,
                    std::min(first, file.number("TRUELAT2")),
                    std::max(first, file.number("TRUELAT2")),
                    meridian,
                    meridian,
                    middle};
        case 2:
            return {"", Projection::polar, first < 0 ? -1.0 : 1.0, first, meridian, meridian, middle};
        case 3:
            return {"", Projection::equatorial_mercator, first, 0, meridian, meridian, 0};
        default:
            throw InputError{at, "this WRF projection is not read",
                             "Lambert, polar stereographic and Mercator are. Give the grid by its numbers."};
    }
}

/// The whole domain of mass points. Its middle is known only to a few metres, so an origin that close to a multiple of
/// half a cell is taken to be that multiple, as a nest's is.
Grid wrf_grid(const Attributes& file, const Place& at) {
    const int domain = file.has("GRID_ID") ? file.count("GRID_ID") : (file.has("grid_id") ? file.count("grid_id") : 1);
    Grid grid{fmt::format("WRF_D{:02}", domain),
              wrf_projection(file, at),
              {},
              file.number("DX"),
              file.number("DY"),
              file.count("WEST-EAST_GRID_DIMENSION") - 1,
              file.count("SOUTH-NORTH_GRID_DIMENSION") - 1};
    grid.defined_at = at;
    std::array middle{Point{file.number("CEN_LON"), file.number("CEN_LAT")}};
    Projector{grid}.to_plane(middle);
    const auto snapped = [](double value, double cell) {
        const double multiple = std::round(2 * value / cell) * cell / 2;
        return std::abs(value - multiple) < 10 ? multiple : std::round(value);
    };
    grid.origin = {snapped(middle[0].x - grid.columns * grid.cell_width / 2, grid.cell_width),
                   snapped(middle[0].y - grid.rows * grid.cell_height / 2, grid.cell_height)};
    return grid;
}

}  // namespace

bool is_netcdf(const std::filesystem::path& file) {
    std::string magic(4, '\0');
    std::ifstream{file, std::ios::binary}.read(magic.data(), 4);
    return (magic.starts_with("CDF") && magic[3] < ' ') || magic == "\x89HDF";
}

Grid read_netcdf_grid(const std::filesystem::path& file) {
    const Attributes attributes{file};
    const Place at{file.string()};
    Grid grid = attributes.has("MAP_PROJ") ? wrf_grid(attributes, at) : ioapi_grid(attributes);
    if (grid.name.empty()) { grid.name = "NETCDF"; }
    grid.defined_at = at;
    return grid;
}

}  // namespace wellgrid
