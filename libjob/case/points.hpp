#pragma once

#include "points/locate_points.hpp"
#include "settings/settings.hpp"

namespace wellgrid {

StackDefaults stack_defaults_of(const Setting& settings);
/// Without its files.
PointReading point_reading(const Setting& settings);

}  // namespace wellgrid
