#pragma once

#include "wellgrid/estimate.hpp"

namespace wellgrid {

using TonsByState = std::map<int, std::map<std::string, double>>;

/// Those that either edition of the national method estimates.
std::vector<Fips> national_counties(const Estimate& estimate);

/// A state's tons beside the NEI's for oil and gas production.
struct Yardstick {
    int state = 0;
    int nei_year = 0;
    std::map<std::string, double> nei;  ///< by pollutant
    std::map<std::string, double> ours;
};

/// The `totals` of each state where the national method applies, beside those of the nearest NEI. The largest states
/// come first.
std::vector<Yardstick> yardsticks(const Estimate& estimate, TonsByState totals);

/// A line for each, and one that says what they are.
std::vector<std::string> describe(std::vector<Yardstick> yardsticks);

}  // namespace wellgrid
