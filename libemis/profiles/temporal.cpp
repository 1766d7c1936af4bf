// The months of estimated sources.

#include <utility>

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "profiles/dated_activity.hpp"
#include "profiles/profiles.hpp"
#include "settings/settings.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {
namespace {

/// The tons of a county's category whose months are known.
using DatedTons = std::map<std::pair<Fips, const Category*>, Months>;

DatedTons dated_tons(const Estimate& estimate, const std::function<bool(const Well&)>& takes) {
    DatedTons dated;
    std::size_t latest = SIZE_MAX;
    std::vector<double> activity;  // of that well
    for_each_dated_activity(estimate.wells(), [&](const DatedActivity& known) {
        const Well& well = estimate.wells().wells[known.well];
        const Estimate::County* county = known.part > 0 ? estimate.county(well.county) : nullptr;
        if (county == nullptr || (takes && !takes(well))) { return; }
        if (std::exchange(latest, known.well) != known.well) { activity = estimate.activity_of(known.well); }
        const auto& categories = county->basin->method->categories();
        for (std::size_t i = 0; i < activity.size(); ++i) {
            const Category& category = categories[i];
            if (category.driver.quantity != known.quantity) { continue; }
            if (const double tons = activity[i] * county->terms[i].tons_per_unit * known.part; tons > 0) {
                add_in_proportion(dated[{well.county, &category}], known.weights, tons);
            }
        }
    });
    return dated;
}

Months leaning_to_winter(const Months& weights, const std::vector<int>& winter_months, double share) {
    if (winter_months.empty()) {
        throw InputError{"a winter share is given, but no winter",
                         "List its months in the case file: winter.months = [11, 12, 1, 2, 3]."};
    }
    std::array<Months, 2> seasons{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
        seasons.at(has(winter_months, static_cast<int>(i) + 1) ? 0 : 1).at(i) = weights.at(i);
    }
    Months result{};
    add_in_proportion(result, seasons[0], share);
    add_in_proportion(result, seasons[1], 1 - share);
    return sum_of(result) > 0 ? result : weights;
}

/// How a category's tons in a county fall, in any scale; empty if they are even.
std::optional<Months> weights_of(Fips county, const Category& category, double tons, const DatedTons& dated,
                                 const Winter& winter, int year) {
    const auto stated = category.season == Category::Season::heaters ? winter.heaters : winter.pumps;
    const auto in_winter =
        category.season == Category::Season::none ? std::nullopt : (stated ? stated : category.winter_share);
    const auto known = dated.find({county, &category});
    if (!in_winter && known == dated.end()) { return std::nullopt; }
    Months weights = known == dated.end() ? Months{} : known->second;
    add_in_proportion(weights, days_of(year), std::max(0.0, tons - sum_of(weights)));
    return in_winter ? leaning_to_winter(weights, winter.months, *in_winter) : weights;
}

/// What one of a row's tons weighs among those of its SCC in the county, as the estimate weighs them for a surrogate.
double weight_per_ton(const Estimate& estimate, const Emission& row, const Category* category) {
    if (category == nullptr) { return 1; }
    const Estimate::County& county = *estimate.county(row.county);
    const Estimate::Term& term =
        county.terms[static_cast<std::size_t>(category - county.basin->method->categories().data())];
    return term.tons_per_unit > 0 ? term.weight_per_unit / term.tons_per_unit : 0;
}

}  // namespace

Winter usual_winter() {
    const Setting defaults = read_settings(shipped("data/smoke/defaults.toml"));
    Winter winter;
    for (const Setting& month : defaults.at("winter_months").items()) { winter.months.push_back(month.integer(1, 12)); }
    return winter;
}

MonthlyShares monthly_shares(const Estimate& estimate, const Inventory& inventory, const Winter& winter,
                             const std::function<bool(const Well&)>& takes) {
    const DatedTons dated = dated_tons(estimate, takes);
    const int year = estimate.wells().year;
    std::map<std::tuple<Fips, std::string_view, std::string_view>, std::pair<const Emission*, double>> by_category;
    auto latest = by_category.end();  // a category's pollutants stand together
    for (const Emission& emission : inventory) {
        if (is_sum_of_others(emission.pollutant)) { continue; }
        const decltype(by_category)::key_type key{emission.county, emission.scc, emission.category};
        if (latest == by_category.end() || latest->first != key) {
            latest = by_category.try_emplace(key, &emission, 0).first;
        }
        latest->second.second += emission.tons;
    }
    MonthlyShares shares;
    std::map<std::pair<Fips, std::string_view>, double> even;
    for (const auto& [key, entry] : by_category) {
        const auto& [emission, tons] = entry;
        const Category* category = estimate.category_of(*emission);
        const auto weights =
            category == nullptr ? std::nullopt : weights_of(emission->county, *category, tons, dated, winter, year);
        const double weight = tons * weight_per_ton(estimate, *emission, category);
        if (weights && weight > 0) {
            add_in_proportion(shares[{emission->county, emission->scc}], *weights, weight);
        } else {
            even[{emission->county, emission->scc}] += weight;
        }
    }
    for (auto& [key, months] : shares) {
        add_in_proportion(months, days_of(year), even[{key.first, key.second}]);
        months = as_shares(months);
    }
    return shares;
}

}  // namespace wellgrid
