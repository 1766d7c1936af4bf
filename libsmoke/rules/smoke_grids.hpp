#pragma once

#include "wellgrid/grid.hpp"

// The grids that SMOKE mishandles, and the forms in which it takes the same cells rightly.
namespace wellgrid {

/// The value of SMOKE's setting IOAPI_ISPH that stands for this radius.
std::string ioapi_sphere(double earth_radius);
/// The radius that a value of IOAPI_ISPH stands for. Any ellipsoid but Clarke's is taken for GRS80.
double radius_of_sphere(double ioapi_isph);

// Each reason is blank if SMOKE has no such trouble.
std::string why_smoke_stops_on_counties(const Grid& grid);
std::string why_smoke_stops_on_points(const Grid& grid);
std::string why_smoke_moves_points(const Grid& grid);
constexpr std::string_view why_smoke_stops_on_polygons = "Grdmat reads no #POLYGON file, and stops on it";

/// Describes the grid's cells in `projection`, which may differ from the grid's own only in its origin and the number
/// of its type.
Grid same_cells_under(const Grid& grid, const Projection& projection);
/// A Lambert domain of WRF's, measured from the origin that MCIP gives it unless told otherwise. Any other grid, and a
/// domain in one of EPA's standard planes, stays as it is.
Grid as_mcip_has(const Grid& grid);

/// Where a set keeps its grids as they were given, if GRIDDESC has them in another form.
constexpr std::string_view models_griddesc = "model-griddesc.txt";

/// Returns a grid of the same cells, in a form that SMOKE handles correctly for these kinds of source. That is `grid`
/// itself if it needs no change, or if there is no such form.
Grid as_smoke_takes(const Grid& grid, bool has_counties, bool has_points);

}  // namespace wellgrid
