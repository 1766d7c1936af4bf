#pragma once

#include "wellgrid/grid.hpp"

// The grids that SMOKE mishandles, and the forms in which it takes the same cells rightly.
namespace wellgrid {

/// The value of SMOKE's setting IOAPI_ISPH that stands for this radius.
std::string ioapi_sphere(double earth_radius);
/// The radius that a value of IOAPI_ISPH stands for. Any ellipsoid is taken for GRS80.
double radius_of_sphere(double ioapi_isph);

// Each reason is blank if SMOKE has no such trouble.
std::string why_smoke_stops_on_counties(const Grid& grid);
std::string why_smoke_stops_on_points(const Grid& grid);
std::string why_smoke_moves_points(const Grid& grid);
constexpr std::string_view why_smoke_stops_on_polygons = "Grdmat reads no #POLYGON file, and stops on it";

/// Returns a grid of the same cells, in a form that SMOKE handles correctly for these kinds of source. That is `grid`
/// itself if it needs no change, or if there is no such form.
Grid as_smoke_takes(const Grid& grid, bool has_counties, bool has_points);

}  // namespace wellgrid
