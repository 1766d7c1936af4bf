#include "grids/wrf_domain.hpp"

#include <fmt/core.h>

#include <array>

#include "values/setting_names.hpp"

namespace wellgrid {
namespace {

Projection projection_of(const WrfDomain& domain) {
    const auto given = [&](double value, const char* name) {
        if (std::isnan(value)) {
            throw InputError{domain.place, fmt::format("{} is missing", name), "This WRF projection needs it."};
        }
        return value;
    };
    if (domain.map_projection == WrfDomain::lat_lon && !(std::abs(domain.pole_latitude - 90) > 1e-4)) {
        return {"", Projection::lat_lon};
    }
    if (domain.map_projection < WrfDomain::lambert || domain.map_projection > WrfDomain::mercator) {
        throw InputError{domain.place, "this WRF projection is not read",
                         fmt::format("Lambert, polar stereographic, Mercator and unrotated lat-lon are. For any other, "
                                     "give the cells as a layer, with {}.",
                                     setting_name("polygons"))};
    }
    const double first = given(domain.true_latitude_1, "TRUELAT1");
    if (domain.map_projection == WrfDomain::mercator) {  // any meridian gives the same cells
        const double meridian = std::isnan(domain.standard_longitude) ? domain.known.x : domain.standard_longitude;
        return {"", Projection::equatorial_mercator, first, 0, meridian, meridian, 0};
    }
    const double meridian = given(domain.standard_longitude, "STAND_LON");
    const double middle = given(domain.origin_latitude, "MOAD_CEN_LAT");
    if (domain.map_projection == WrfDomain::polar) {
        return {"", Projection::polar, first < 0 ? -1.0 : 1.0, first, meridian, meridian, middle};
    }
    const double second = std::isnan(domain.true_latitude_2) ? first : domain.true_latitude_2;
    return {"", Projection::lambert, std::min(first, second), std::max(first, second), meridian, meridian, middle};
}

}  // namespace

/// WRF keeps a position only to a few metres, so an origin that close to a multiple of half a cell is taken to be that
/// multiple, as a nest's is.
Grid grid_of(const WrfDomain& domain) {
    Grid grid{fmt::format("WRF_D{:02}", domain.number),
              projection_of(domain),
              {},
              domain.cell.x,
              domain.cell.y,
              domain.columns,
              domain.rows};
    grid.defined_at = domain.place;
    grid.is_from_wrf = true;
    const bool in_degrees = grid.projection.type == Projection::lat_lon;
    std::array known{domain.known};
    if (!in_degrees) { Projector{grid}.to_plane(known); }
    const double metres_a_unit = in_degrees ? 1e5 : 1;
    const auto snapped = [&](double value, double cell) {
        const double multiple = std::round(2 * value / cell) * cell / 2;
        return std::abs(value - multiple) * metres_a_unit < 10 ? multiple
                                                               : std::round(value * metres_a_unit) / metres_a_unit;
    };
    grid.origin = {snapped(known[0].x - domain.known_in_cells.x * grid.cell_width, grid.cell_width),
                   snapped(known[0].y - domain.known_in_cells.y * grid.cell_height, grid.cell_height)};
    return grid;
}

}  // namespace wellgrid
