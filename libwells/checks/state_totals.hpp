#pragma once

#include "checks/coverage.hpp"

namespace wellgrid {

/// A state's production in the well files, beside EIA's figure for it.
struct StateTotal {
    std::string name;  ///< a postal abbreviation, or the federal waters
    std::string product;
    std::string unit;
    double ours = 0;
    double published = 0;
    int published_year = 0;  ///< the wells' year, or else the nearest that EIA's table has
    double dry_gas = 0;      ///< where EIA gives only that, and `published` is scaled up from it
};

/// For each state and product that has both.
std::vector<StateTotal> state_totals(const Coverage& coverage, int wells_year);
/// A line for each state.
std::vector<std::string> describe(const std::vector<StateTotal>& totals, int year);
/// Warns where the files hold more than a state produced. Less may well be meant.
void judge_totals(const std::vector<StateTotal>& totals, int year, Remarks& remarks);

}  // namespace wellgrid
