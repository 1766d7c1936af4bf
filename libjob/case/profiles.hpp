#pragma once

#include "netcdf/ioapi_file.hpp"
#include "settings/settings.hpp"
#include "write/speciation.hpp"

namespace wellgrid {

/// What the case says of the files that SMOKE needs beside the inventory and the surrogates.
struct SmokeCase {
    Winter winter;
    SpeciationChoices speciation;
    std::map<std::string, std::string> own_files;                 ///< their text, by logical name
    std::map<std::string, std::vector<std::string>> users_names;  ///< of pollutants by code, from the user's INVTABLE
    std::optional<std::string> pstk;                              ///< its text, for a set that has point sources
};

/// A forecast of inventories makes no monthly profiles, so it does not look at [winter].
SmokeCase smoke_case_of(const Setting& settings, bool makes_months, bool may_have_points);
/// Null if the case names none.
const Mechanism* mechanism_of(const Setting& settings);
NetcdfForm netcdf_form_of(const Setting& settings);

}  // namespace wellgrid
