#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

/// Empty for a name that SMOKE does not know.
std::optional<int> hours_behind_utc(std::string_view zone);
/// In the order of their digits, from 0.
const std::vector<std::string>& usual_countries();

/// False for a code that is no state's, such as an offshore area's.
bool has_time_zone(Fips county);

/// A COSTCY of every US county and of `more`, with daylight saving as in `year`. A county that has no time zone takes
/// that of `neighbour`, or else UTC.
std::string costcy_text(const std::set<Fips>& more, int year, Fips neighbour);

}  // namespace wellgrid
