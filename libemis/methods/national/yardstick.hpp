#pragma once

#include "wellgrid/estimate.hpp"

namespace wellgrid {

constexpr int first_national_year = 2011;
bool is_national(const Method& method);

/// A state's tons beside the NEI's for petroleum and related industries.
struct Yardstick {
    int state = 0;
    int nei_year = 0;
    bool interpolated = false;          ///< EPA's straight line between two NEIs
    std::map<std::string, double> nei;  ///< by pollutant
    std::map<std::string, double> ours;
};

/// The county tons of each state where the national method applies, beside the NEI's totals: those of the nearest NEI,
/// and of the estimate's own year if EPA interpolates it. The largest states come first.
std::vector<Yardstick> yardsticks(const Estimate& estimate, const Inventory& emissions);

/// A line for each, and one that says what they are.
std::vector<std::string> describe(std::vector<Yardstick> yardsticks);

}  // namespace wellgrid
