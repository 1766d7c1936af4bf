#pragma once

#include "inventories/months.hpp"
#include "wellgrid/estimate.hpp"

// The months and the speciation of county sources.
namespace wellgrid {

/// How heaters and pumps lean to winter.
struct Winter {
    std::vector<int> months;
    std::optional<double> heaters;  ///< the share of the year's emissions in those months
    std::optional<double> pumps;
};

/// The shipped months, with no shares.
Winter usual_winter();

/// The share of each month in a county's emissions of an SCC.
using MonthlyShares = std::map<std::pair<Fips, std::string>, Months>;

/// From monthly production, spud and completion dates, and winter shares. Sources that are even through the year are
/// left out. `inventory` may be a part of the estimate's, or have more; `takes` then picks the wells that it is of.
MonthlyShares monthly_shares(const Estimate& estimate, const Inventory& inventory, const Winter& winter,
                             const std::function<bool(const Well&)>& takes = {});

/// The user's speciation profiles, by Portion. An SCC's own come before those of the key "".
using SpeciationProfiles = std::map<std::string, std::array<std::string, 3>>;

/// The user's profile for a source's VOC; blank if there is none. One who gives a profile for every process
/// must give the other portions' too, or this throws InputError.
std::string stated_profile(const Emission& source, const SpeciationProfiles& profiles);

/// SPECIATE's profiles that suit the source's place, SCC and portion, the best first. `pollutant` is INVTABLE's name;
/// none but VOC and PM2_5 have any.
std::vector<std::string> usual_profiles(std::string_view pollutant, const Emission& source);

/// A pollutant's default row, and for each county and SCC of `emissions` the rows that blend its profiles by their
/// tons. The default's profile is that of a blank source.
std::string gsref_rows(const Inventory& emissions, std::string_view pollutant,
                       const std::function<std::string(const Emission&)>& profile_of);

}  // namespace wellgrid
