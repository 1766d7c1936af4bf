#pragma once

#include "write/mechanism_profiles.hpp"
#include "write/speciation.hpp"

namespace wellgrid {

/// The profiles and conversions in the user's GSPRO and GSCNV files, and those of a mechanism.
struct ProfileLibrary {
    std::map<std::string, ProfileRows> profiles;  ///< by pollutant
    std::map<std::string, PollutantConversion> conversions;
    Place place;

    [[nodiscard]] bool has_any(std::initializer_list<const char*> pollutants) const {
        return std::ranges::any_of(pollutants, [&](const char* name) { return profiles.contains(name); });
    }
};

/// If several files have the same profile, the first file's is used.
ProfileLibrary read_library(const SpeciationChoices& choices);

/// The GSPRO rows that come with wellgrid for NOx, CO, SO2 and NH3, by pollutant.
const std::map<std::string, ProfileRows>& gas_profiles();

}  // namespace wellgrid
