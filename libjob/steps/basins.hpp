#pragma once

#include "case/inventory.hpp"

namespace wellgrid {

/// Each [[basin]] with its method, and then the rest of the wells under the case's own. They refer to `wells`.
std::vector<Basin> basins_of(const InventoryCase& asked, const WellSet& wells, Remarks& remarks);

}  // namespace wellgrid
