#pragma once
#include "wellgrid/counties.hpp"

namespace wellgrid {

/// The FIPS state of an API state code; 0 for the offshore codes and for codes not in use.
int state_of_api_code(int api_state);
int api_code_of_state(int state);
bool is_api_state_code(int api_state);

/// The codes that replaced this one or that it replaced, the largest overlap first.
std::vector<Fips> counterparts_of(Fips county);

}  // namespace wellgrid
