#pragma once

#include "write/smoke_set.hpp"

namespace wellgrid {

/// A map of each main pollutant or, without an inventory, of each surrogate, for each grid.
void write_png_maps(const SmokeSet& set, const Regions& counties, OutputFolder& output);

}  // namespace wellgrid
