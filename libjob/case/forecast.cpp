#include <fmt/core.h>

#include "case/forecast.hpp"
#include "case/keys.hpp"
#include "forecasts/base_year.hpp"
#include "inventories/pollutants.hpp"
#include "keys/program.hpp"
#include "sets/plan_areas.hpp"
#include "sets/set_keys.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

void allow_forecast_keys(const Setting& table, std::vector<std::string> keys) {
    keys.insert(keys.end(), {"year", "method", "surrogates"});
    table.allow(keys);
}

/// Empty if the key is absent.
std::optional<std::set<int>> states_of(const Setting& table, const char* key) {
    if (table.find(key) == nullptr) { return std::nullopt; }
    std::set<int> states;
    for (const Fips state : counties_of(table, key, false)) { states.insert(state.state()); }
    return states;
}

EpaPointInputs epa_inputs(const Setting& table) {
    allow_forecast_keys(table,
                        {"history", "history_year", "regions", "regional_forecast", "basins", "basin_only_states",
                         "source_growth", "fuels", "held_states", "transmission_standards"});
    EpaPointInputs inputs{paths_of(table, "history"),      static_cast<int>(number_or(table, "history_year", 0, 2200)),
                          path_of(table, "regions"),       path_of(table, "regional_forecast"),
                          path_of(table, "basins"),        {},
                          path_of(table, "source_growth"), path_of(table, "fuels")};
    inputs.basin_only_states = states_of(table, "basin_only_states");
    inputs.held_states = states_of(table, "held_states");
    inputs.transmission_standards = is_on(table, "transmission_standards");
    return inputs;
}

/// A plan may start from a row of the report's Table 4-3, and change any of it.
DevelopmentPlan plan_of(const Setting& table) {
    table.allow(
        {"name", "published", "area", "where", "start", "end", "oil_wells", "gas_wells", "cbm_wells", "wells_drilled"});
    DevelopmentPlan plan;
    if (const Setting* row = table.find("published")) {
        const auto printed = published_plan(row->text());
        if (!printed) {
            row->fail(fmt::format("Table 4-3 has no plan {}", in_quotes(row->text())),
                      "See data/forecast/wrap-2018-plans.csv.");
        }
        plan = *printed;
    }
    plan.name = plan.name.empty() ? table.at("name").text() : table.text_or("name", plan.name);
    for (const auto& [key, date] : {std::pair{"start", &plan.start}, {"end", &plan.end}}) {
        if (*date && table.find(key) == nullptr) { continue; }
        *date = parse_period(table.at(key).text()).value_or(Period{}).start;
        if (!*date) { table.at(key).fail("this is not a date", "Write it like 2006-01-01."); }
    }
    double wells = 0;
    for (const auto& [key, type] :
         {std::pair{"oil_wells", WellType::oil}, {"gas_wells", WellType::gas}, {"cbm_wells", WellType::cbm}}) {
        wells += plan.wells.at(type, Quantity::wells) = number_or(table, key, plan.wells.at(type, Quantity::wells));
    }
    const double drilled =
        number_or(table, "wells_drilled", table.find("published") == nullptr ? wells : plan.wells[{Quantity::spuds}]);
    for (const WellType type : {WellType::oil, WellType::gas, WellType::cbm, WellType::unstated}) {
        plan.wells.at(type, Quantity::spuds) = type == WellType::unstated ? drilled : 0;
    }
    return plan;
}

Date cutoff_of(const Setting& settings, const char* key, int year) {
    const auto day = parse_period(fmt::format("{}-{}", year, settings.text_or(key, "07-01")));
    if (!day) { settings.at(key).fail("this is not a month and a day", "Write it like 07-01."); }
    return day->start;
}

ControlRule rule_of(const Setting& table) {
    table.allow({"where", "scc", "pollutant", "reduction", "share", "above_tons", "cap_tons"});
    ControlRule rule{counties_of(table, "where", false), table.at("scc").texts(),
                     pollutant_named(table.at("pollutant").text()).code};
    rule.reduction =
        table.find("cap_tons") != nullptr ? number_or(table, "reduction", 0, 1) : table.at("reduction").number(0, 1);
    rule.share = number_or(table, "share", 1, 1);
    if (table.find("above_tons") != nullptr) { rule.above_tons = number_or(table, "above_tons", 0); }
    if (table.find("cap_tons") != nullptr) { rule.cap_tons = number_or(table, "cap_tons", 0); }
    rule.place = table.place;
    return rule;
}

PlannedForecast county_forecast(const Setting& table, bool is_wrap, Years years, const BaseYear& base,
                                const BaseRun* run) {
    PlannedForecast planned;
    if (is_wrap) {
        allow_forecast_keys(table,
                            {"published", "regions", "regional_growth", "plan", "abandonment", "turnover", "rule"});
        WrapInputs inputs{is_on(table, "published"),
                          path_of(table, "regions"),
                          path_of(table, "regional_growth"),
                          {},
                          path_of(table, "abandonment")};
        if (const Setting* plans = table.find("plan")) {
            if (run == nullptr || run->estimate.wells().tables.empty()) {
                plans->fail("a development plan needs the base year's wells",
                            "Give wells in the case, in place of inventory.");
            }
            std::vector<PlanOutline> outlines;
            for (const auto& plan : plans->items()) {
                inputs.plans.push_back(plan_of(plan));
                outlines.push_back({layer_source(plan.at("area")), plan.text_or("where"), plan.at("area").place});
            }
            planned.plan_areas =
                survey_plans(outlines, run->estimate.wells(), run->counties, run->targets, inputs.plans);
            planned.tribal_ground =
                tribal_ground(outlines, run->estimate.wells(), *run->counties, run->tribal_land.get());
        }
        planned.forecast = wrap_forecast(base, years, inputs);
    } else {
        allow_forecast_keys(table, {"published", "history", "group", "turnover", "rule"});
        TrendInputs inputs{is_on(table, "published"), {}, path_of(table, "history")};
        for (const auto& group : table.items_of("group")) {
            group.allow({"name", "counties", "trend", "trend_from"});
            inputs.groups.push_back({group.at("name").text(), counties_of(group, "counties", true),
                                     group.texts_of("trend"),
                                     static_cast<int>(number_or(group, "trend_from", 0, 2200))});
        }
        planned.forecast = great_plains_forecast(base, years, inputs);
    }
    std::vector<ControlRule> rules;
    for (const auto& rule : table.items_of("rule")) { rules.push_back(rule_of(rule)); }
    add_county_controls(planned.forecast, base, path_of(table, "turnover"), rules);
    if (run != nullptr) { planned.forecast.drivers = drivers_csv(base); }
    if (is_wrap && is_on(table, "published") && table.find("turnover") == nullptr) {
        planned.forecast.warnings.emplace_back(
            "the report also lowers rigs and CBM pumps for engine turnover, by factors that it does not print. Give "
            "yours as turnover.");
    }
    return planned;
}

}  // namespace

int future_year_of(const Setting& settings) {
    const Setting* year = settings.find("future_year");
    if (year == nullptr && settings.find("forecast") != nullptr) { year = settings.at("forecast").find("year"); }
    if (year == nullptr && settings.find("inventory") != nullptr) { year = settings.find("year"); }
    const auto keys = {"forecast", "closure", "projection", "control", "allowable", "inventory"};
    if (year == nullptr &&
        std::any_of(keys.begin(), keys.end(), [&](const char* key) { return settings.find(key) != nullptr; })) {
        throw UsageError{
            "the future year is missing: give --year to forecast, --future-year to run, or year under [forecast]"};
    }
    return year == nullptr ? 0 : year->integer(1900, 2200);
}

Cutoffs cutoffs_of(const Setting& settings, int future_year) {
    return {cutoff_of(settings, "closure_cutoff", future_year), cutoff_of(settings, "control_cutoff", future_year)};
}

PlannedForecast plan_forecast(const Setting& settings, Years years, const std::vector<fs::path>& inventories,
                              const BaseRun* run) {
    if (years.future < years.base) {
        throw InputError{fmt::format("the future year {} is before the base year {}", years.future, years.base),
                         "Give a later year."};
    }
    PlannedForecast planned;
    const Setting* table = settings.find("forecast");
    if (table != nullptr && table->find("method") != nullptr) {
        const std::string method = table->at("method").one_of({"epa-2016v1", "wrap-2018", "great-plains-2015"});
        planned = method == "epa-2016v1" ? PlannedForecast{epa_point_forecast(inventories, years, epa_inputs(*table))}
                                         : county_forecast(*table, method == "wrap-2018", years,
                                                           run == nullptr ? base_year_of(inventories)
                                                                          : base_year_of(run->estimate, run->emissions),
                                                           run);
    } else if (table != nullptr) {
        allow_forecast_keys(*table, {});
    }
    if (table != nullptr && table->find("surrogates") != nullptr &&
        table->at("surrogates").one_of({"future", "base"}) == "base") {
        planned.forecast.new_development.clear();
    }
    for (const PacketKind kind : packet_kinds) {
        for (const auto& file : paths_of(settings, name_of(kind))) {
            auto records = read_packet(file, kind, years.base, planned.forecast.warnings);
            std::move(records.begin(), records.end(), std::back_inserter(planned.forecast.packets[kind]));
        }
    }
    return planned;
}

}  // namespace wellgrid
