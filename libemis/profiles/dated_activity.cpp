#include "profiles/dated_activity.hpp"

#include <algorithm>

namespace wellgrid {
namespace {

/// A month that corrections took below zero counts as zero.
DatedActivity production(std::size_t well, Quantity quantity, const std::array<float, 12>& volumes, double in_year) {
    Months weights{};
    std::transform(volumes.begin(), volumes.end(), weights.begin(),
                   [](float volume) { return std::max(0.0F, volume); });
    return {well, quantity, weights, in_year > 0 ? std::min(1.0, sum_of(weights) / in_year) : 0};
}

/// An event falls in its month; a new well runs from that month on.
DatedActivity event(std::size_t well, Quantity quantity, int year, int month, double part) {
    if (month == 0) { return {well, quantity}; }
    Months weights = quantity == Quantity::wells ? days_of(year) : Months{};
    std::fill_n(weights.begin(), month - 1, 0);
    if (quantity != Quantity::wells) { weights.at(static_cast<std::size_t>(month - 1)) = 1; }
    return {well, quantity, weights, part};
}

}  // namespace

void for_each_dated_activity(const WellSet& set, const std::function<void(const DatedActivity&)>& use) {
    for (const auto& months : set.months) {
        const Volumes& produced = set.wells[months.well].produced;
        use(production(months.well, Quantity::oil, months.oil, produced.oil));
        use(production(months.well, Quantity::gas, months.gas, produced.gas));
        use(production(months.well, Quantity::water, months.water, produced.water));
    }
    for (const auto& months : set.flaring_months) {
        use(production(months.well, Quantity::flared, months.gas, set.wells[months.well].flared));
    }
    for (const auto& bore : set.drilled) {
        use(event(bore.well, Quantity::spuds, set.year, bore.spud.month, 1.0 / set.wells[bore.well].spuds));
    }
    if (!set.roles.contains("completion_date") && set.states_dated_by_production.empty()) { return; }
    for (std::size_t i = 0; i < set.wells.size(); ++i) {
        const Date completion = set.wells[i].completion;
        if (completion.year != set.year) { continue; }
        use(event(i, Quantity::completions, set.year, completion.month, 1));
        use(event(i, Quantity::wells, set.year, completion.month, 1));
    }
}

}  // namespace wellgrid
