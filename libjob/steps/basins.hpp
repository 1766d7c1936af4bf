#pragma once

#include "case/inventory.hpp"
#include "steps/placed_wells.hpp"

namespace wellgrid {

/// Each [[basin]] with its method, and then the rest of the wells under the case's own. They refer to `wells`.
/// No basin has a county that is `adopted`.
std::vector<Basin> basins_of(const InventoryCase& asked, const PlacedWells& placed, const std::set<Fips>& adopted,
                             Remarks& remarks);

}  // namespace wellgrid
