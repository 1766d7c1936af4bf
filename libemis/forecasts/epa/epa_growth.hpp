#pragma once

#include "forecasts/epa/epa_rules.hpp"
#include "forecasts/production_history.hpp"

// Growth factors from production: history as far as it goes, and a supply region's forecast from there.
namespace wellgrid::epa {

using Warnings = std::set<std::string>;

/// The user's tables of production.
struct Supply {
    Years years;
    ProductionHistory history;
    int history_year = 0;
    std::map<Fips, std::string> regions;
    std::filesystem::path outlook_file;
    std::map<std::pair<std::string, int>, Production> outlook;  ///< by folded region and year
    std::map<Fips, Production> basins;                          ///< growth to `history_year`
    std::set<int> basin_only_states;
    int history_wanted = 0;  ///< a state whose history ends before this year is warned of

    [[nodiscard]] bool is_outside_basins(Fips county) const;
};

Supply read_supply(const EpaPointInputs& inputs, const Rules& rules, Years years);

// `fuel` is oil, gas, none, or both for the mean of the two. Where an input is lacking, each says what it does instead.
double production_growth(const Supply& supply, Fips county, std::string_view fuel, Warnings& warnings);
double transmission_growth(const Supply& supply, const Rules& rules, Fips county, std::string_view fuel,
                           Warnings& warnings);
/// From an earlier year to the base year.
double carried_growth(const Supply& supply, const Rules& rules, int state, int year, std::string_view fuel,
                      Warnings& warnings);

}  // namespace wellgrid::epa
