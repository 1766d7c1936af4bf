#pragma once

#include "forecasts/forecasts.hpp"

namespace wellgrid {

/// By county and plan: the share of the plan's ground there that is tribal land. Absent where nothing tells.
using TribalGround = std::map<std::pair<Fips, std::size_t>, double>;

/// One side of the tribal boundary in the future year.
struct FuturePart {
    Inventory sources;
    decltype(Forecast::new_development) new_development;
    std::set<Fips> untold;  ///< counties whose new sources count as not tribal, since nothing tells
};

/// New development is divided as its ground is, and the other tons as their county's SCC and pollutant were in the
/// base year. The two parts add up to `future`.
FuturePart future_part(const Inventory& future, bool tribal, const Inventory& base, const Forecast& forecast,
                       const TribalGround& ground);

}  // namespace wellgrid
