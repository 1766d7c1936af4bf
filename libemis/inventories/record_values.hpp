#pragma once

#include "wellgrid/ff10.hpp"
#include "wellgrid/inventory.hpp"

// What a row of FF10 says, as plain values.
namespace wellgrid {

/// The row's county, SCC, pollutant and tons.
Emission emission_of(const Ff10Record& row);
/// True if the row has a tribal code, or has EPA's state code for tribes in place of a county.
[[nodiscard]] bool is_on_tribal_land(const Ff10Record& source);

/// The row's county. Outside the US, its code begins with the country's digit.
Fips region_of(const Ff10Record& row);

}  // namespace wellgrid
