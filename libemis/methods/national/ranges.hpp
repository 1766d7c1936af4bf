#pragma once

#include "methods/national/yardstick.hpp"

namespace wellgrid {

/// A total, between what the other sourced values would make of it. It is no confidence interval.
struct Range {
    double low = 0;
    double tons = 0;
    double high = 0;
};
constexpr std::string_view meaning_of_ranges =
    "Low and high are no confidence interval. In 2017 the NEI lay between them in 15 of 25 states for NOx, 14 for VOC "
    "and 13 for CO.";

using RangeByPollutant = std::map<std::string, Range>;

/// By state; empty unless some county is estimated by national-2023. Each of that method's sources takes the lowest,
/// and then the highest, of every choice at once. All the other tons of `totals` are the same at both ends.
std::map<int, RangeByPollutant> ranges_of(const Estimate& estimate, const TonsByState& totals);

/// Of all the states together.
RangeByPollutant sum_of(const std::map<int, RangeByPollutant>& by_state);

}  // namespace wellgrid
