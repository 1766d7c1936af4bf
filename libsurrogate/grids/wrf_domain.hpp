#pragma once

#include "wellgrid/grid.hpp"

namespace wellgrid {

/// A WRF domain, as its files and namelist.wps describe it. Angles are degrees; one that is not given is NaN.
struct WrfDomain {
    enum MapProjection : int { lambert = 1, polar = 2, mercator = 3, lat_lon = 6 };

    int number = 1;
    int map_projection = 0;
    double true_latitude_1 = NAN;
    double true_latitude_2 = NAN;
    double standard_longitude = NAN;
    double origin_latitude = NAN;  ///< of the outermost domain's middle
    double pole_latitude = NAN;
    Point cell;  ///< m; degrees for lat-lon
    int columns = 0;
    int rows = 0;
    Point known;           ///< a longitude and latitude,
    Point known_in_cells;  ///< and how many cells from the south-west corner it lies
    Place place;
};

/// The whole domain of mass points.
Grid grid_of(const WrfDomain& domain);

bool is_wps_namelist(std::string_view text);
/// Each of its domains.
std::vector<Grid> parse_wps_namelist(std::string_view text, const std::string& file);

}  // namespace wellgrid
