#pragma once

#include "write/smoke_set.hpp"

namespace wellgrid {

/// Has SMOKE make the coarse particles of a set that has PM10, unless the user's INVTABLE does not allow it.
void add_coarse(const SmokeSet& set, SetSpeciation& result, Remarks& remarks);

}  // namespace wellgrid
