#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

/// The hours by which a time zone is behind UTC; empty for a zone's name that SMOKE does not know.
std::optional<int> hours_behind_utc(std::string_view zone);

/// False for a county code that lies in no state, such as an offshore area's.
bool has_time_zone(Fips county);

/// A COSTCY of every US county and of `more`, with daylight saving as in `year`. A county that has no time zone takes
/// that of `neighbour`, or else UTC.
std::string costcy_text(const std::set<Fips>& more, int year, Fips neighbour);

/// SMOKE goes by the files' date, so the clocks change at their midnight and not at 2 a.m.
bool is_daylight_saving(int day_number);

}  // namespace wellgrid
