#pragma once

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// True for NAD83 or WGS 84 degrees, which need no conversion.
bool is_plain_degrees(std::string_view crs);

/// The source's `crs`, else the layer's `own`, else its `crs_if_none`. Empty stands for degrees.
std::string crs_to_use(const LayerSource& source, const std::string& own);

InputError not_on_earth(const Place& at, Point point, const std::string& crs);

/// The major and minor semi-axes in m of the ellipsoid that some PROJ terms give; empty if they give none.
std::optional<std::pair<double, double>> semi_axes_of(const std::string& terms);

}  // namespace wellgrid
