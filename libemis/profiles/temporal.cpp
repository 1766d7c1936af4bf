// Monthly profiles, and the files that give them to SMOKE.
#include <fmt/core.h>

#include <numeric>

#include "inventories/pollutants.hpp"
#include "profiles/profiles.hpp"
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
    for (std::size_t i = 0; all > 0 && i < sums.size(); ++i) { sums.at(i) += tons * weights.at(i) / all; }
}

class Calendar {
public:
    Calendar(const Estimate& estimate, const Winter& winter, const std::function<bool(const Well&)>& takes)
        : m_estimate{estimate}, m_set{estimate.wells()}, m_winter{winter}, m_takes{takes} {
        for (const auto& months : m_set.months) { add_production(months); }
        for (const auto& bore : m_set.drilled) {
            add_event(bore.well, Quantity::spuds, bore.spud, 1.0 / m_set.wells[bore.well].spuds);
        }
        for (std::size_t i = 0; m_set.roles.contains("completion_date") && i < m_set.wells.size(); ++i) {
            if (m_set.wells[i].completion.year != m_set.year) { continue; }
            add_event(i, Quantity::completions, m_set.wells[i].completion, 1);
            add_event(i, Quantity::wells, m_set.wells[i].completion, 1);
        }
    }

    /// How a category's tons in a county fall, in any scale; empty if they are even.
    [[nodiscard]] std::optional<Year> weights_of(const Emission& emission, const Category& category,
                                                 double tons) const {
        const auto share = category.season == Category::Season::heaters ? m_winter.heaters : m_winter.pumps;
        const auto winter =
            category.season == Category::Season::none ? std::nullopt : (share ? share : category.winter_share);
        const auto dated = m_dated.find({emission.county, &category});
        if (!winter && dated == m_dated.end()) { return std::nullopt; }
        Year weights = dated == m_dated.end() ? Year{} : dated->second;
        add_in_proportion(weights, days_of(m_set.year), std::max(0.0, tons - sum_of(weights)));
        return winter ? leaning_to_winter(weights, *winter) : weights;
    }

private:
    [[nodiscard]] Year leaning_to_winter(const Year& weights, double share) const {
        if (m_winter.months.empty()) {
            throw InputError{"a winter share is given, but no winter",
                             "List its months in the case file: winter.months = [11, 12, 1, 2, 3]."};
        }
        std::array<Year, 2> seasons{};
        for (std::size_t i = 0; i < weights.size(); ++i) {
            seasons.at(has(m_winter.months, static_cast<int>(i) + 1) ? 0 : 1).at(i) = weights.at(i);
        }
        Year result{};
        add_in_proportion(result, seasons[0], share);
        add_in_proportion(result, seasons[1], 1 - share);
        return sum_of(result) > 0 ? result : weights;
    }

    /// `part` of the well's tons, in each category that follows `quantity`, falls like `weights`.
    void add(std::size_t index, Quantity quantity, const Year& weights, double part) {
        const Well& well = m_set.wells[index];
        const Estimate::County* county = m_estimate.county(well.county);
        if (county == nullptr || (m_takes && !m_takes(well))) { return; }
        const auto activity = m_estimate.activity_of(index);
        for (std::size_t i = 0; i < activity.size(); ++i) {
            const Category& category = county->basin->method->categories()[i];
            const double tons = activity[i] * county->terms[i].tons_per_unit * part;
            if (tons > 0 && category.driver.quantity == quantity) {
                add_in_proportion(m_dated[{well.county, &category}], weights, tons);
            }
        }
    }

    /// A month that corrections took below zero counts as zero.
    void add_production(const MonthlyVolumes& months) {
        const Volumes& produced = m_set.wells[months.well].produced;
        const auto add_product = [&](Quantity quantity, const std::array<float, 12>& volumes, double in_year) {
            Year weights{};
            std::transform(volumes.begin(), volumes.end(), weights.begin(),
                           [](float volume) { return std::max(0.0F, volume); });
            if (in_year > 0) { add(months.well, quantity, weights, std::min(1.0, sum_of(weights) / in_year)); }
        };
        add_product(Quantity::oil, months.oil, produced.oil);
        add_product(Quantity::gas, months.gas, produced.gas);
        add_product(Quantity::water, months.water, produced.water);
    }

    /// An event falls in its month; a new well runs from that month on.
    void add_event(std::size_t well, Quantity quantity, Date date, double part) {
        if (date.month == 0) { return; }
        Year weights{};
        weights.at(date.month - 1U) = 1;
        add(well, quantity, quantity == Quantity::wells ? days_of(m_set.year, date.month) : weights, part);
    }

    const Estimate& m_estimate;
    const WellSet& m_set;
    const Winter& m_winter;
    const std::function<bool(const Well&)>& m_takes;
    std::map<std::pair<Fips, const Category*>, Year> m_dated;  // tons
};

std::string even_profile(std::size_t weights) {
    std::string text = "EVEN";
    for (std::size_t i = 0; i < weights; ++i) { text += ",1"; }
    return text + '\n';
}

}  // namespace

MonthlyShares monthly_shares(const Estimate& estimate, const Inventory& inventory, const Winter& winter,
                             const std::function<bool(const Well&)>& takes) {
    const Calendar calendar{estimate, winter, takes};
    std::map<std::tuple<Fips, std::string_view, std::string_view>, std::pair<const Emission*, double>> by_category;
    for (const Emission& emission : inventory) {
        if (is_sum_of_others(emission.pollutant)) { continue; }
        by_category.try_emplace({emission.county, emission.scc, emission.category}, &emission, 0)
            .first->second.second += emission.tons;
    }
    MonthlyShares shares;
    std::map<std::pair<Fips, std::string_view>, double> even;
    for (const auto& [key, entry] : by_category) {
        const auto& [emission, tons] = entry;
        const Category* category = estimate.category_of(*emission);
        if (const auto weights = category == nullptr ? std::nullopt : calendar.weights_of(*emission, *category, tons)) {
            add_in_proportion(shares[{emission->county, emission->scc}], *weights, tons);
        } else {
            even[{emission->county, emission->scc}] += tons;
        }
    }
    for (auto& [key, months] : shares) {
        add_in_proportion(months, days_of(estimate.wells().year), even[{key.first, key.second}]);
        const double all = sum_of(months);
        for (double& month : months) { month /= all; }
    }
    return shares;
}

/// With a weekly profile SMOKE takes monthly weights for daily rates, so each share is divided by its month's days.
std::map<std::string, std::string> temporal_files(const MonthlyShares& shares, int year) {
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
    return {{"ATREF", references},
            {"ATPRO_MONTHLY", profiles},
            {"ATPRO_WEEKLY", even_profile(7)},
            {"ATPRO_HOURLY", even_profile(24)}};
}

}  // namespace wellgrid
