// The Climate and Forecast conventions' account of where a grid lies.

#include <array>

#include "files/gdal.hpp"
#include "netcdf/netcdf_calls.hpp"

namespace wellgrid {
namespace {

/// The sphere has no datum and no shift to one, so a GIS takes its degrees as they are.
std::string well_known_text(const Grid& grid) {
    const GdalScope scope;
    const SpatialReference crs{OSRNewSpatialReference(nullptr)};
    char* text = nullptr;
    const bool made = OSRImportFromProj4(crs.get(), Projector{grid}.definition().c_str()) == OGRERR_NONE &&
                      OSRExportToWkt(crs.get(), &text) == OGRERR_NONE;
    const std::unique_ptr<char, void (*)(void*)> owned{text, &VSIFree};
    return made ? text : "";
}

/// Returns the longitude and latitude of the projection's own origin.
Point define_projection(const NetcdfCalls& file, int crs, const Projection& p) {
    const auto named = [&](const char* name) { file.text(crs, "grid_mapping_name", name); };
    const auto number = [&](const char* name, double value) { file.numbers(crs, name, {value}); };
    Point origin{p.gamma, 0};
    if (p.type == Projection::lambert) {
        named("lambert_conformal_conic");
        file.numbers(crs, "standard_parallel", {p.alpha, p.beta});
        origin.y = p.y_center;
    } else if (p.type == Projection::polar) {
        named("polar_stereographic");
        number("standard_parallel", p.beta);
        origin.y = p.alpha < 0 ? -90 : 90;
    } else if (p.type == Projection::utm) {
        named("transverse_mercator");
        number("scale_factor_at_central_meridian", 0.9996);
        origin.x = p.alpha * 6 - 183;
    } else if (p.type == Projection::stereographic) {
        named("stereographic");
        number("scale_factor_at_projection_origin", 1);
        origin = {p.beta, p.alpha};
    } else {
        named("mercator");
        number("standard_parallel", p.alpha);
        origin.x = p.type == Projection::mercator ? p.beta : p.gamma;
    }
    const bool has_meridian = p.type == Projection::lambert || p.type == Projection::utm;
    number(p.type == Projection::polar
               ? "straight_vertical_longitude_from_pole"
               : (has_meridian ? "longitude_of_central_meridian" : "longitude_of_projection_origin"),
           origin.x);
    if (p.type != Projection::mercator && p.type != Projection::equatorial_mercator) {
        number("latitude_of_projection_origin", origin.y);
    }
    return origin;
}

void define_mapping(const NetcdfCalls& file, const Grid& grid) {
    int crs = 0;
    file.check(nc_def_var(file.id, "crs", NC_INT, 0, nullptr, &crs));
    const bool in_degrees = grid.projection.type == Projection::lat_lon;
    if (in_degrees) {
        file.text(crs, "grid_mapping_name", "latitude_longitude");
    } else {
        std::array origin{define_projection(file, crs, grid.projection)};
        Projector{grid}.to_plane(origin);
        file.numbers(crs, "false_easting", {std::round(origin[0].x * 1e4) / 1e4 + 0.0});
        file.numbers(crs, "false_northing", {std::round(origin[0].y * 1e4) / 1e4 + 0.0});
    }
    if (in_degrees || grid.earth_radius == grs80) {
        file.numbers(crs, "semi_major_axis", {6378137});
        file.numbers(crs, "inverse_flattening", {298.257222101});
    } else if (grid.earth_radius == clarke_1866) {
        file.numbers(crs, "semi_major_axis", {6378206.4});
        file.numbers(crs, "semi_minor_axis", {6356583.8});
    } else {
        file.numbers(crs, "earth_radius", {grid.earth_radius});
    }
    file.text(crs, "crs_wkt", well_known_text(grid));
}

}  // namespace

void define_coordinates(const NetcdfCalls& file, const Grid& grid, int variables) {
    const bool in_degrees = grid.projection.type == Projection::lat_lon;
    for (const bool east : {true, false}) {
        int dimension = 0;
        int variable = 0;
        file.check(nc_inq_dimid(file.id, east ? "COL" : "ROW", &dimension));
        file.check(nc_def_var(file.id, east ? "COL" : "ROW", NC_DOUBLE, 1, &dimension, &variable));
        file.text(
            variable, "standard_name",
            in_degrees ? (east ? "longitude" : "latitude") : fmt::format("projection_{}_coordinate", east ? 'x' : 'y'));
        file.text(variable, "long_name", east ? "x of the cell's centre" : "y of the cell's centre");
        file.text(variable, "units", in_degrees ? (east ? "degrees_east" : "degrees_north") : "m");
        file.text(variable, "axis", east ? "X" : "Y");
    }
    define_mapping(file, grid);
    for (int variable = 1; variable <= variables; ++variable) { file.text(variable, "grid_mapping", "crs"); }
    file.text(NC_GLOBAL, "Conventions", "CF-1.8");
}

void put_coordinates(const NetcdfCalls& file, const Grid& grid, const char* x_name, const char* y_name) {
    for (const bool east : {true, false}) {
        std::vector<double> centres;
        for (int i = 0; i < (east ? grid.columns : grid.rows); ++i) {
            const Point centre = grid.corner(i + 0.5, i + 0.5);
            centres.push_back(east ? centre.x : centre.y);
        }
        file.put(east ? x_name : y_name, centres);
    }
}

}  // namespace wellgrid
