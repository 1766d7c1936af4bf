#pragma once

#include "netcdf/ioapi_file.hpp"
#include "settings/settings.hpp"
#include "write/speciation.hpp"

namespace wellgrid {

Winter winter_of(const Setting& settings);
NetcdfForm netcdf_form_of(const Setting& settings);
/// Gives a set that has its sources the speciation and the user's own files that the case asks for, and its remarks.
void complete_for_smoke(const Setting& settings, const Inventory& detailed, SmokeSet& set);

}  // namespace wellgrid
