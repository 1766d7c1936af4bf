#pragma once

#include "sets/epa_setup.hpp"

namespace wellgrid {

/// The set before its codes are changed, since an `exact` set has none until the SCCs are known. Throws UsageError if
/// there is nothing for it to weigh.
SurrogateSet surrogates_of(const Setting& settings, bool has_wells, bool has_sources, std::span<const Target> targets);

/// By default the epa set, of which only the surrogates that the inventory needs are written.
SurrogateSet surrogates_for_allocation(const Setting& settings, bool has_wells, std::span<const Target> targets);

/// How the set is to be finished and built.
struct PlacingCase {
    std::vector<std::pair<std::string, int>> code_changes;
    std::optional<CrossReference> own_agref;
    double sliver = 0;
    bool normalise = false;
    bool is_from_specification = false;      ///< the set is one of EPA's set-ups
    bool names_set = false;                  ///< the set is not just the method's default
    bool is_users_set = false;               ///< the set is none of the shipped ones, whatever its name
    std::filesystem::path platform_srgdesc;  ///< empty where no platform is joined, like the next
    std::filesystem::path platform_agref;
};

PlacingCase placing_case_of(const Setting& settings);

}  // namespace wellgrid
