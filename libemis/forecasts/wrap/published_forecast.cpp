// The WRAP report's own 2018: Appendix D times 2002, plus Table 4-9.
#include <fmt/core.h>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "forecasts/wrap/plan_outlook.hpp"
#include "methods/activity.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::optional<DevelopmentPlan> published_plan(std::string_view number_or_name) {
    std::optional<DevelopmentPlan> plan;
    NamedTable{shipped("data/forecast/wrap-2018-plans.csv"), {"id", "name", "start", "end"}}.for_each(
        [&](const NamedTable::Record& row) {
            if (row["id"] != number_or_name && fold(row["name"]) != fold(number_or_name)) { return; }
            plan = {row.text("name"), parse_period(row["start"]).value_or(Period{}).start,
                    parse_period(row["end"]).value_or(Period{}).start, activity_in(row)};
        });
    return plan;
}

namespace wrap {
namespace {

std::string some_of(const std::set<std::string>& counties) {
    return counties.size() <= 4 ? join(std::vector<std::string>{counties.begin(), counties.end()})
                                : fmt::format("{} counties, such as {}", counties.size(), *counties.begin());
}

/// For the states that the base year has.
NewGround printed_new_ground(const Inventory& base) {
    std::set<int> states;
    for (const Emission& row : base) { states.insert(row.county.state()); }
    NewGround ground;
    std::array<double, 2> tons{};  // added, and left out
    NamedTable{shipped("data/forecast/wrap-2018-new-ground.csv"), {"fips", "scc", "nox"}}.for_each(
        [&](const NamedTable::Record& row) {
            const bool here = states.contains(county_in(row).state());
            if (here) {
                ground.rows.push_back({county_in(row), row.text("scc"), "NOX", row.amount("nox"), "new development"});
            }
            tons.at(here ? 0 : 1) += row.amount("nox");
        });
    if (ground.rows.empty()) { return ground; }
    ground.warnings.push_back(fmt::format(
        "Table 4-9 adds {} tons of NOx on new ground; the report prints no other pollutant for it.{}",
        with_commas(tons[0]),
        tons[1] == 0
            ? ""
            : fmt::format(" Its other {} tons are in states that the base year lacks.", with_commas(tons[1]))));
    return ground;
}

}  // namespace

Forecast published_forecast(const BaseYear& base, Years years) {
    require_years(years, {2002, 2018}, "the WRAP report's Appendix D",
                  "Leave out published, and give regional_growth and plans.");
    std::map<std::string, std::map<Fips, double>> factors;
    NamedTable{shipped("data/forecast/wrap-2018-growth-factors.csv"), {"scc", "fips", "factor"}}.for_each(
        [&](const NamedTable::Record& row) { factors[row.text("scc")][place_in(row)] = row.amount("factor"); });
    std::set<std::string> by_default;
    std::set<std::string> adopted;
    const auto factor_of = [&](const Emission& emission) -> std::optional<double> {
        if (emission.county.state() == find_state("CA")) {
            adopted.insert(emission.county.text());
            return 1;
        }
        const auto& by_place = factors[emission.scc];
        const double* factor = for_place(by_place, emission.county);
        if (factor != nullptr && !by_place.contains(emission.county)) { by_default.insert(emission.county.text()); }
        return factor == nullptr ? std::nullopt : std::optional{*factor};
    };
    Forecast forecast;
    project_by_county(base.inventory, factor_of, "WRAP Appendix D", forecast);
    if (!adopted.empty()) {
        forecast.warnings.push_back(fmt::format(
            "California ({}) is not grown: the report takes its 2018 from the state's agency.", some_of(adopted)));
    }
    if (!by_default.empty()) {
        forecast.warnings.push_back(fmt::format(
            "Appendix D has no legible factor for some SCCs in {}, which take its default.", some_of(by_default)));
    }
    NewGround ground = printed_new_ground(base.inventory);
    forecast.added = std::move(ground.rows);
    forecast.added_has_turnover = true;
    forecast.warnings.insert(forecast.warnings.end(), ground.warnings.begin(), ground.warnings.end());
    return forecast;
}

}  // namespace wrap
}  // namespace wellgrid
