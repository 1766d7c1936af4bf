// The Great Plains 2015 forecast: each category grows with its driver, in groups of counties.
#include <fmt/core.h>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Table 5-2's columns: for each of four quantities, oil wells, gas wells and all wells.
constexpr std::array<const char*, 12> trend_parameters{"oil_wells", "gas_wells", "wells",          "oil_spuds",
                                                       "gas_spuds", "spuds",     "associated_gas", "gas",
                                                       "all_gas",   "oil",       "condensate",     "liquids"};
constexpr std::array trend_quantities{Quantity::wells, Quantity::spuds, Quantity::gas, Quantity::oil};
using ScalingFactors = std::array<double, trend_parameters.size()>;

/// Water is not forecast. It follows the same wells' liquids, as the report's 2015 water tanks do.
std::size_t parameter_of(Driver driver) {
    const Quantity quantity = driver.quantity == Quantity::water
                                  ? Quantity::oil
                                  : (driver.quantity == Quantity::completions ? Quantity::spuds : driver.quantity);
    const auto group = static_cast<std::size_t>(std::find(trend_quantities.begin(), trend_quantities.end(), quantity) -
                                                trend_quantities.begin());
    return 3 * group + (driver.oil_wells ? (driver.gas_wells ? 2 : 0) : 1);
}

std::map<Fips, ScalingFactors> published_scaling(Years years) {
    require_years(years, {2011, 2015}, "the Great Plains report's Table 5-2",
                  "Leave out published, and give groups and their history.");
    std::map<Fips, ScalingFactors> factors;
    NamedTable{shipped("data/forecast/great-plains-2015.csv"), {"counties"}}.for_each(
        [&](const NamedTable::Record& row) {
            for (const auto county : split(row["counties"], ' ')) {
                for (std::size_t i = 0; i < trend_parameters.size(); ++i) {
                    factors[parse_fips(county).value_or(Fips{})].at(i) = row.amount(trend_parameters.at(i));
                }
            }
        });
    return factors;
}

/// The last value; or the least-squares slope, continued from it and never below zero.
double extrapolated(const std::map<int, double>& history, int year, bool trended, int from) {
    if (history.contains(year)) { return history.at(year); }
    const auto [last_year, last] = *history.rbegin();
    std::array<double, 5> sums{};  // 1, x, y, xx, xy
    for (const auto& [when, value] : history) {
        const double x = when - last_year;
        if (trended && when >= from) {
            sums = {sums[0] + 1, sums[1] + x, sums[2] + value, sums[3] + x * x, sums[4] + x * value};
        }
    }
    if (sums[0] < 2) { return last; }
    return std::max(0.0, last + (sums[0] * sums[4] - sums[1] * sums[2]) / (sums[0] * sums[3] - sums[1] * sums[1]) *
                                    (year - last_year));
}

ScalingFactors scaling_of(const CountyGroup& group, const std::map<int, Activity>& history, Years years,
                          const Place& at) {
    if (!history.contains(years.base)) {
        throw InputError{
            at, fmt::format("the group {} has no row for the base year, {}", in_quotes(group.name), years.base),
            "Add it."};
    }
    const std::vector<std::string> names{trend_parameters.begin(), trend_parameters.end()};
    for (const auto& name : group.trended) {
        if (!has(names, name)) {
            throw InputError{
                fmt::format("the group {} trends {}, which is not a parameter", in_quotes(group.name), in_quotes(name)),
                suggestion(name, names)};
        }
    }
    ScalingFactors factors{};
    for (std::size_t q = 0; q < trend_quantities.size(); ++q) {
        std::array<double, 3> base{};
        std::array<double, 3> future{};
        for (std::size_t type = 0; type < 2; ++type) {
            std::map<int, double> series;
            for (const auto& [year, activity] : history) {
                // Spuds of no type count as half of each, so that both grow alike.
                series[year] = activity[{trend_quantities.at(q), type == 0, type == 1, type == 1}] +
                               activity.at(WellType::unstated, trend_quantities.at(q)) / 2;
            }
            const bool trended = has(group.trended, names[3 * q + type]) || has(group.trended, names[3 * q + 2]);
            base[2] += base.at(type) = series[years.base];
            future[2] += future.at(type) = extrapolated(series, years.future, trended, group.trend_from);
        }
        for (std::size_t i = 0; i < 3; ++i) { factors.at(3 * q + i) = base.at(i) > 0 ? future.at(i) / base.at(i) : 1; }
    }
    return factors;
}

std::map<Fips, ScalingFactors> scaling_from_history(Years years, const TrendInputs& inputs) {
    if (inputs.history.empty() || inputs.groups.empty()) {
        throw InputError{"this forecast needs county groups and their history",
                         "Under [forecast], give history and [[forecast.group]], or published = true."};
    }
    std::vector<std::map<int, Activity>> histories(inputs.groups.size());
    const NamedTable table{inputs.history, {"fips|county|group", "year"}};
    auto known = activity_columns();
    known.insert(known.end(), {"fips", "state", "year", "note"});
    table.allow(known);
    std::set<std::pair<std::string, int>> listed;
    table.for_each([&](const NamedTable::Record& row) {
        auto group = std::find_if(inputs.groups.begin(), inputs.groups.end(),
                                  [&](const CountyGroup& g) { return fold(g.name) == fold(row["fips"]); });
        if (group == inputs.groups.end()) {
            group = std::find_if(inputs.groups.begin(), group,
                                 [&](const CountyGroup& g) { return has(g.counties, county_in(row)); });
        }
        if (group == inputs.groups.end()) {
            row.fail("fips", "this county is in no group", "Add it to a [[forecast.group]], or remove the row.");
        }
        if (!listed.emplace(fold(row["state"]) + ' ' + fold(row["fips"]), year_in(row)).second) {
            row.fail("year", "this place and year have a row already", "Remove one, or add the two up.");
        }
        histories[static_cast<std::size_t>(group - inputs.groups.begin())][year_in(row)] += activity_in(row);
    });
    std::map<Fips, ScalingFactors> factors;
    for (std::size_t i = 0; i < histories.size(); ++i) {
        for (const Fips county : inputs.groups[i].counties) {
            if (!factors
                     .try_emplace(county,
                                  scaling_of(inputs.groups[i], histories[i], years, Place{inputs.history.string()}))
                     .second) {
                throw InputError{fmt::format("county {} is in two groups", county.text()), "Keep it in one."};
            }
        }
    }
    return factors;
}

}  // namespace

Forecast great_plains_forecast(const BaseYear& base, Years years, const TrendInputs& inputs) {
    if (inputs.published && (!inputs.groups.empty() || !inputs.history.empty())) {
        throw InputError{"Table 5-2's factors hold the groups and their history already",
                         "Leave out published, or the groups and history."};
    }
    const auto factors = inputs.published ? published_scaling(years) : scaling_from_history(years, inputs);
    Forecast forecast;
    project_by_county(
        base.inventory,
        [&](const Emission& emission) -> std::optional<double> {
            auto driver = driver_in(base, emission);
            if (!driver && (emission.category == "permitted" || emission.scc.size() == 8)) { driver = {Quantity::gas}; }
            if (!driver || !factors.contains(emission.county)) { return std::nullopt; }
            return factors.at(emission.county).at(parameter_of(*driver));
        },
        "growth of the source's driver in its county group", forecast);
    return forecast;
}

}  // namespace wellgrid
