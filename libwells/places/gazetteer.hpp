#pragma once
#include "wellgrid/counties.hpp"
#include "wellgrid/finding.hpp"

namespace wellgrid {

/// The FIPS state of an API state code; 0 for the offshore codes and for codes not in use.
int state_of_api_code(int api_state);
int api_code_of_state(int state);
bool is_api_state_code(int api_state);

/// The one county of the state whose name gives this one when letters are left out, as in `E Baton Rouge`.
std::optional<Fips> find_abbreviated_county(std::string_view name, int state);

/// The codes that replaced this one or that it replaced, the largest overlap first.
std::vector<Fips> counterparts_of(Fips county);

/// The code that a renamed county had before, or has since. Any other county's code is returned as it is.
Fips other_code_of(Fips county);

/// The code under which the outlines, and so the wells, know a county. It is the county's own if they have none for it.
Fips code_in_outlines(Fips county, const CountyMap& outlines);
Finding finding_of_changed_code(Fips stated, Fips used, const Place& at);

}  // namespace wellgrid
