#include "rules/smoke_grids.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace wellgrid {
namespace {

constexpr std::array<std::pair<int, double>, 5> numbered_spheres{
    {{0, clarke_1866}, {8, grs80}, {19, 6370997}, {20, usual_earth_radius}, {21, 6371200}}};

bool has_numbered_earth(const Grid& grid) {
    return grid.projection.type == Projection::lat_lon ||
           std::any_of(numbered_spheres.begin(), numbered_spheres.end(),
                       [&](const auto& sphere) { return sphere.second == grid.earth_radius; });
}

/// SMOKE measures points from the projection's own origin, whatever XCENT and YCENT say.
Projection from_own_origin(Projection p) {
    if (p.type == Projection::lambert) { p.x_center = p.gamma; }
    if (p.type == Projection::utm) { p.x_center = p.y_center = 0; }
    if (p.type == Projection::polar && std::abs(p.y_center) != 90) {
        p.x_center = p.gamma;
        p.y_center = p.alpha < 0 ? -90 : 90;
    }
    if (p.type == Projection::equatorial_mercator) {
        p.x_center = p.gamma;
        p.y_center = 0;
    }
    return p;
}

double to_millimetres(double metres) { return std::round(metres * 1000) / 1000; }

/// Describes the same cells on the usual sphere. Projected coordinates scale with the sphere's radius, except for UTM's
/// false easting.
Grid on_usual_earth(Grid grid) {
    const double scale = usual_earth_radius / grid.earth_radius;
    const double easting = grid.projection.type == Projection::utm ? 500000 : 0;
    grid.origin = {to_millimetres(easting + (grid.origin.x - easting) * scale), to_millimetres(grid.origin.y * scale)};
    grid.cell_width *= scale;
    grid.cell_height *= scale;
    grid.earth_radius = usual_earth_radius;
    return grid;
}

}  // namespace

Grid same_cells_under(const Grid& grid, const Projection& projection) {
    if (projection.same_numbers(grid.projection)) { return grid; }
    Grid result = grid;
    result.projection = projection;
    std::array middle{grid.corner(grid.columns / 2.0, grid.rows / 2.0)};
    Projector{grid}.to_degrees(middle);
    std::array before = middle;
    Projector{grid}.to_plane(before);
    Projector{result}.to_plane(middle);
    result.origin = {grid.origin.x + to_millimetres(middle[0].x - before[0].x),
                     grid.origin.y + to_millimetres(middle[0].y - before[0].y)};
    return result;
}

Grid as_mcip_has(const Grid& grid) {
    constexpr double reference_latitude = 40;  // WRF_LC_REF_LAT in the script that comes with MCIP
    constexpr double rounded_to = 5;           // m
    Projection p = grid.projection;
    const auto is_standard = [&](const Grid& standard) { return standard.projection.same_numbers(p, 1e-4); };
    if (!grid.is_from_wrf || p.type != Projection::lambert || p.alpha < 0 || p.y_center == reference_latitude ||
        std::ranges::any_of(shipped_grids(), is_standard)) {
        return grid;
    }
    p.y_center = reference_latitude;
    Grid result = same_cells_under(grid, p);
    result.origin.y = std::round(result.origin.y / rounded_to) * rounded_to;
    return result;
}

std::string ioapi_sphere(double earth_radius) {
    for (const auto& [number, radius] : numbered_spheres) {
        if (radius == earth_radius) { return std::to_string(number); }
    }
    return fmt::format("{:.3f}", earth_radius);
}

double radius_of_sphere(double ioapi_isph) {
    for (const auto& [number, radius] : numbered_spheres) {
        if (number == ioapi_isph) { return radius; }
    }
    return ioapi_isph > 6e6 ? ioapi_isph : grs80;
}

std::string why_smoke_stops_on_counties(const Grid& grid) {
    return grid.projection.type == Projection::equatorial_mercator
               ? "Grdmat stops on county sources on a grid of type 7, for which a surrogate's header has no word; it "
                 "takes them on type 3, but points only on type 7"
               : "";
}

std::string why_smoke_stops_on_points(const Grid& grid) {
    if (grid.projection.type == Projection::mercator || grid.projection.type == Projection::stereographic) {
        return fmt::format("Grdmat stops on point sources on a grid of type {}", grid.projection.type);
    }
    return has_numbered_earth(grid) ? ""
                                    : "Grdmat stops on point sources on a sphere for which IOAPI_ISPH has no number";
}

std::string why_smoke_moves_points(const Grid& grid) {
    return from_own_origin(grid.projection).same_numbers(grid.projection, 1e-7)
               ? ""
               : "XCENT and YCENT are not the projection's own origin, from which SMOKE measures points, so they go "
                 "to other cells";
}

Grid as_smoke_takes(const Grid& grid, bool has_counties, bool has_points) {
    Projection p = grid.projection;
    if (p.type == Projection::equatorial_mercator && has_counties && !has_points) {
        return same_cells_under(grid, {p.name, Projection::mercator, p.alpha, p.gamma, 0, p.x_center, p.y_center});
    }
    if (!has_points) { return grid; }
    if (p.type == Projection::mercator && !has_counties) {
        p = {p.name, Projection::equatorial_mercator, p.alpha, 0, p.beta, p.x_center, p.y_center};
    }
    if (p.type == Projection::stereographic && std::abs(p.alpha) == 90) {
        p = {p.name, Projection::polar, p.alpha / 90, p.alpha, p.beta, p.x_center, p.y_center};
    }
    Grid result = same_cells_under(grid, from_own_origin(p));
    if (!has_numbered_earth(result)) { result = on_usual_earth(result); }
    if (result.projection.type == Projection::lat_lon && ioapi_sphere(result.earth_radius).size() > 2) {
        result.earth_radius = usual_earth_radius;
    }
    return result;
}

}  // namespace wellgrid
