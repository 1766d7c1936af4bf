// Monthly profiles, and the files that give them to SMOKE.
#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "profiles/profiles.hpp"
#include "settings/settings.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {
namespace {

using Year = std::array<double, 12>;

double sum_of(const Year& months) { return std::accumulate(months.begin(), months.end(), 0.0); }

/// Each month's days, from `first_month` on.
Year days_of(int year, int first_month = 1) {
    Year days{};
    for (int month = first_month; month <= 12; ++month) {
        days.at(static_cast<std::size_t>(month - 1)) = days_in_month(year, month);
    }
    return days;
}

void add_in_proportion(Year& sums, const Year& weights, double tons) {
    const double all = sum_of(weights);
    if (all > 0) {
        for (std::size_t i = 0; i < sums.size(); ++i) { sums.at(i) += tons * weights.at(i) / all; }
    }
}

/// A part of one well's activity whose months are known.
struct DatedActivity {
    std::size_t well = 0;
    Quantity quantity = Quantity::wells;
    Year weights{};
    double part = 0;  ///< of the well's year
};

/// The tons of a county's category whose months are known.
using DatedTons = std::map<std::pair<Fips, const Category*>, Year>;

/// A month that corrections took below zero counts as zero.
DatedActivity production(std::size_t well, Quantity quantity, const std::array<float, 12>& volumes, double in_year) {
    Year weights{};
    std::transform(volumes.begin(), volumes.end(), weights.begin(),
                   [](float volume) { return std::max(0.0F, volume); });
    return {well, quantity, weights, in_year > 0 ? std::min(1.0, sum_of(weights) / in_year) : 0};
}

/// An event falls in its month; a new well runs from that month on.
DatedActivity event(std::size_t well, Quantity quantity, int year, int month, double part) {
    if (month == 0) { return {well, quantity}; }
    Year weights{};
    weights.at(static_cast<std::size_t>(month - 1)) = 1;
    return {well, quantity, quantity == Quantity::wells ? days_of(year, month) : weights, part};
}

template <typename Use>
void for_each_dated_activity(const WellSet& set, const Use& use) {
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
    if (!set.roles.contains("completion_date")) { return; }
    for (std::size_t i = 0; i < set.wells.size(); ++i) {
        const Date completion = set.wells[i].completion;
        if (completion.year != set.year) { continue; }
        use(event(i, Quantity::completions, set.year, completion.month, 1));
        use(event(i, Quantity::wells, set.year, completion.month, 1));
    }
}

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

Year leaning_to_winter(const Year& weights, const std::vector<int>& winter_months, double share) {
    if (winter_months.empty()) {
        throw InputError{"a winter share is given, but no winter",
                         "List its months in the case file: winter.months = [11, 12, 1, 2, 3]."};
    }
    std::array<Year, 2> seasons{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
        seasons.at(has(winter_months, static_cast<int>(i) + 1) ? 0 : 1).at(i) = weights.at(i);
    }
    Year result{};
    add_in_proportion(result, seasons[0], share);
    add_in_proportion(result, seasons[1], 1 - share);
    return sum_of(result) > 0 ? result : weights;
}

/// How a category's tons in a county fall, in any scale; empty if they are even.
std::optional<Year> weights_of(Fips county, const Category& category, double tons, const DatedTons& dated,
                               const Winter& winter, int year) {
    const auto stated = category.season == Category::Season::heaters ? winter.heaters : winter.pumps;
    const auto in_winter =
        category.season == Category::Season::none ? std::nullopt : (stated ? stated : category.winter_share);
    const auto known = dated.find({county, &category});
    if (!in_winter && known == dated.end()) { return std::nullopt; }
    Year weights = known == dated.end() ? Year{} : known->second;
    add_in_proportion(weights, days_of(year), std::max(0.0, tons - sum_of(weights)));
    return in_winter ? leaning_to_winter(weights, winter.months, *in_winter) : weights;
}

std::string even_profile(std::size_t weights) {
    std::string text = "EVEN";
    for (std::size_t i = 0; i < weights; ++i) { text += ",1"; }
    return text + '\n';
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
        if (weights) {
            add_in_proportion(shares[{emission->county, emission->scc}], *weights, tons);
        } else {
            even[{emission->county, emission->scc}] += tons;
        }
    }
    for (auto& [key, months] : shares) {
        add_in_proportion(months, days_of(year), even[{key.first, key.second}]);
        const double all = sum_of(months);
        for (double& month : months) { month /= all; }
    }
    return shares;
}

/// With a weekly profile SMOKE takes monthly weights for daily rates, so each share is divided by its month's days.
std::map<std::string, std::string> temporal_files(const MonthlyShares& shares, int year, const Inventory& sources) {
    std::string references = "0,0,,,,,0,MONTHLY,EVEN\n0,0,,,,,0,WEEKLY,EVEN\n0,0,,,,,0,ALLDAY,EVEN\n";
    std::string profiles = even_profile(12);
    std::map<std::string, std::size_t> numbers;
    for (const auto& [key, months] : shares) { numbers.try_emplace(key.second, numbers.size() + 1); }
    const Year days = days_of(year);
    for (const auto& [key, months] : shares) {
        const std::string id = fmt::format("M{}_{}", key.first.text(), numbers[key.second]);
        references +=
            fmt::format("{0},0{1},,,,,0,MONTHLY,{2}\n{0},0{1},,,,,0,WEEKLY,EVEN\n{0},0{1},,,,,0,ALLDAY,EVEN\n",
                        key.second, key.first.text(), id);
        profiles += id;
        for (std::size_t i = 0; i < months.size(); ++i) {
            profiles += fmt::format(",{:.7f}", months.at(i) / days.at(i) * sum_of(days));
        }
        profiles += '\n';
    }
    // An SCC that ends in 000 stands for its family too, so the even ones among those need rows of their own.
    std::set<std::pair<Fips, std::string>> even;
    for (const Emission& source : sources) {
        const bool is_covered =
            source.scc.size() == 10 && shares.contains({source.county, source.scc.substr(0, 7) + "000"});
        if (is_covered && !shares.contains({source.county, source.scc}) &&
            even.insert({source.county, source.scc}).second) {
            references += fmt::format("{},0{},,,,,0,MONTHLY,EVEN\n", source.scc, source.county.text());
        }
    }
    return {{"ATREF", references},
            {"ATPRO_MONTHLY", profiles},
            {"ATPRO_WEEKLY", even_profile(7)},
            {"ATPRO_HOURLY", even_profile(24)}};
}

}  // namespace wellgrid
