#pragma once

#include "wellgrid/estimate.hpp"

// SMOKE's temporal and speciation files.
namespace wellgrid {

/// How heaters and pumps lean to winter.
struct Winter {
    std::vector<int> months;
    std::optional<double> heaters;  ///< the share of the year's emissions in those months
    std::optional<double> pumps;
};

/// The share of each month in a county's emissions of an SCC.
using MonthlyShares = std::map<std::pair<Fips, std::string>, std::array<double, 12>>;

/// From monthly production, spud and completion dates, and winter shares. Sources that are even through the year are
/// left out. `inventory` may be a part of the estimate's, or have more; `takes` then picks the wells that it is of.
MonthlyShares monthly_shares(const Estimate& estimate, const Inventory& inventory, const Winter& winter,
                             const std::function<bool(const Well&)>& takes = {});

/// ATREF, ATPRO_MONTHLY, ATPRO_WEEKLY and ATPRO_HOURLY, by name. Weeks and days are even.
std::map<std::string, std::string> temporal_files(const MonthlyShares& shares, int year);

/// The user's speciation profiles, by Portion. An SCC's own come before those of the key "".
using SpeciationProfiles = std::map<std::string, std::array<std::string, 3>>;

/// GSREF rows that split each county's VOC between the profiles. `pollutant` is VOC, or TOG after SMOKE's conversion.
std::string gsref_text(const Inventory& inventory, const SpeciationProfiles& profiles,
                       std::string_view pollutant = "VOC");

}  // namespace wellgrid
