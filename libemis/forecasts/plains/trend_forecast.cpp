// The Great Plains 2015 forecast: each category grows with its driver, in groups of counties.
#include <fmt/core.h>

#include <cmath>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "forecasts/plains/group_history.hpp"
#include "inventories/categories.hpp"
#include "values/text.hpp"

namespace wellgrid::plains {
namespace {

/// For each quantity: oil wells, gas wells and all wells. Table 5-2 has all but water.
constexpr std::array<const char*, 15> trend_parameters{
    "oil_wells", "gas_wells", "wells",      "oil_spuds", "gas_spuds",      "spuds",          "associated_gas", "gas",
    "all_gas",   "oil",       "condensate", "liquids",   "oil_well_water", "gas_well_water", "water"};
constexpr std::array trend_quantities{Quantity::wells, Quantity::spuds, Quantity::gas, Quantity::oil, Quantity::water};
using ScalingFactors = std::array<std::optional<double>, trend_parameters.size()>;

std::size_t parameter_of(Driver driver) {
    const Quantity quantity = driver.quantity == Quantity::completions
                                  ? Quantity::spuds
                                  : (driver.quantity == Quantity::flared ? Quantity::gas : driver.quantity);
    const auto group = static_cast<std::size_t>(std::find(trend_quantities.begin(), trend_quantities.end(), quantity) -
                                                trend_quantities.begin());
    return 3 * group + (driver.oil_wells ? (driver.gas_wells ? 2 : 0) : 1);
}

struct Scaling {
    std::map<Fips, ScalingFactors> factors;
    std::vector<std::string> warnings;
};

Scaling published_scaling(Years years) {
    require_years(years, {2011, 2015}, "the Great Plains report's Table 5-2",
                  "Leave out published, and give groups and their history.");
    Scaling scaling;
    NamedTable{shipped("data/forecast/great-plains-2015.csv"), {"counties"}}.for_each(
        [&](const NamedTable::Record& row) {
            for (const auto county : split(row["counties"], ' ')) {
                for (std::size_t i = 0; i < trend_parameters.size(); ++i) {
                    scaling.factors[parse_fips(county).value_or(Fips{})].at(i) =
                        row.maybe_number(trend_parameters.at(i));
                }
            }
        });
    return scaling;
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

/// What is wrong with a series, for the warning; empty if nothing is.
std::string shortfall_of(const Series& series, int base_year) {
    if (!series.values.contains(base_year)) {
        return fmt::format("lacks a county or a cell in the base year, {}, so no growth is known", base_year);
    }
    if (!series.incomplete.empty()) {
        std::vector<std::string> years;
        for (const int year : series.incomplete) { years.push_back(std::to_string(year)); }
        return fmt::format("lacks a county or a cell in {}, which is missing and not 0, so the other years alone count",
                           join(years));
    }
    return series.values.size() == 1 ? "has no year but the base year, so nothing grows" : "";
}

Scaling scaling_of(const CountyGroup& group, const GroupHistory& history, Years years) {
    const std::vector<std::string> names{trend_parameters.begin(), trend_parameters.end()};
    for (const auto& name : group.trended) {
        if (!has(names, name)) {
            throw InputError{
                fmt::format("the group {} trends {}, which is not a parameter", in_quotes(group.name), in_quotes(name)),
                suggestion(name, names)};
        }
    }
    std::array<double, trend_parameters.size()> base{};
    std::array<double, trend_parameters.size()> future{};
    std::map<std::string, std::vector<std::string>> shortfalls;
    for (const auto& [parameter, series] : history) {
        const std::size_t own = parameter_of({parameter.quantity, parameter.oil_wells, !parameter.oil_wells});
        const std::size_t all = parameter_of({parameter.quantity});
        if (const std::string text = shortfall_of(series, years.base); !text.empty()) {
            shortfalls[text].push_back(names[own]);
        }
        if (!series.values.contains(years.base)) {
            base.at(all) = NAN;
            continue;
        }
        const bool trended = has(group.trended, names[own]) || has(group.trended, names[all]);
        base.at(all) += base.at(own) = series.values.at(years.base);
        future.at(all) += future.at(own) = extrapolated(series.values, years.future, trended, group.trend_from);
    }
    ScalingFactors factors{};
    for (std::size_t i = 0; i < factors.size(); ++i) {
        if (base.at(i) > 0) { factors.at(i) = future.at(i) / base.at(i); }
    }
    Scaling scaling;
    for (const Fips county : group.counties) { scaling.factors[county] = factors; }
    for (const auto& [text, parameters] : shortfalls) {
        scaling.warnings.push_back(
            fmt::format("the history of {} in the group {} {}.", join(parameters), in_quotes(group.name), text));
    }
    return scaling;
}

Scaling scaling_from_history(Years years, const TrendInputs& inputs) {
    if (inputs.history.empty() || inputs.groups.empty()) {
        throw InputError{"this forecast needs county groups and their history",
                         "Under [forecast], give history and [[forecast.group]], or published = true."};
    }
    const auto histories = read_group_histories(inputs, years.base);
    Scaling all;
    for (std::size_t i = 0; i < histories.size(); ++i) {
        Scaling group = scaling_of(inputs.groups[i], histories[i], years);
        all.factors.merge(group.factors);
        if (!group.factors.empty()) {
            throw InputError{fmt::format("county {} is in two groups", group.factors.begin()->first.text()),
                             "Keep it in one."};
        }
        all.warnings.insert(all.warnings.end(), group.warnings.begin(), group.warnings.end());
    }
    add_other_codes(all.factors);
    return all;
}

/// Table 5-1's quantity, at the types of well that the row is of. Permitted sources follow all gas.
std::optional<Driver> projection_driver(const BaseYear& base, const Emission& emission) {
    auto driver = driver_in(base, emission);
    if (!driver) {
        return emission.category == permitted_category || emission.scc.size() == 8
                   ? std::optional{Driver{Quantity::gas}}
                   : std::nullopt;
    }
    if (const auto listed = drivers_of_scc(emission.scc)) {
        driver->quantity = listed->great_plains.value_or(driver->quantity);
    }
    return driver;
}

std::set<Fips> counties_with_oil(const BaseYear& base) {
    std::set<Fips> counties;
    for (const Emission& row : base.inventory) {
        const auto driver = projection_driver(base, row);
        if (row.tons > 0 && driver && driver->quantity == Quantity::oil && driver->oil_wells) {
            counties.insert(row.county);
        }
    }
    return counties;
}

/// Water that has no history of its own follows its wells' main product, as the report's 2015 water tanks do.
std::optional<double> factor_for(Driver driver, const ScalingFactors& factors, bool county_has_oil) {
    if (driver.quantity == Quantity::water && !factors.at(parameter_of(driver))) {
        driver.quantity = driver.oil_wells && (county_has_oil || !driver.gas_wells) ? Quantity::oil : Quantity::gas;
    }
    return factors.at(parameter_of(driver));
}

}  // namespace
}  // namespace wellgrid::plains

namespace wellgrid {

Forecast great_plains_forecast(const BaseYear& base, Years years, const TrendInputs& inputs) {
    if (inputs.published && (!inputs.groups.empty() || !inputs.history.empty())) {
        throw InputError{"Table 5-2's factors hold the groups and their history already",
                         "Leave out published, or the groups and history."};
    }
    const auto scaling =
        inputs.published ? plains::published_scaling(years) : plains::scaling_from_history(years, inputs);
    const std::set<Fips> with_oil = plains::counties_with_oil(base);
    Forecast forecast{.warnings = scaling.warnings};
    project_by_county(
        base.inventory,
        [&](const Emission& emission) -> std::optional<double> {
            const auto driver = plains::projection_driver(base, emission);
            if (!driver || !scaling.factors.contains(emission.county)) { return std::nullopt; }
            return plains::factor_for(*driver, scaling.factors.at(emission.county), with_oil.contains(emission.county));
        },
        "growth of the source's driver in its county group", forecast);
    return forecast;
}

}  // namespace wellgrid
