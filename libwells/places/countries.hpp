#pragma once

#include "wellgrid/counties.hpp"

// An inventory may have regions in Canada and Mexico. As in SMOKE, such a region's code is its country's digit and
// then its own five, so that Saskatchewan's 147001 is never Tennessee's 47001.
namespace wellgrid {

/// As SMOKE's COSTCY spells them. A country's place in the list is its digit, and the US is 0.
const std::vector<std::string>& country_names();
/// The digit of a country in any usual spelling; empty for one that is not known.
std::optional<std::uint32_t> find_country(std::string_view text);

constexpr std::uint32_t country_of(Fips region) { return region.code / Fips::codes; }
constexpr bool is_foreign(Fips region) { return country_of(region) != 0; }

/// Such as `Saskatchewan, CANADA` for 147. An unknown province or state goes by its number.
std::string foreign_state_name(int state);

/// Such as `38101 (Ward, ND)` or `147001 (Saskatchewan, CANADA)`; only the code if it has no name.
std::string place_name(Fips region);

}  // namespace wellgrid
