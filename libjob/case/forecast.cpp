#include <fmt/core.h>

#include "case/forecast.hpp"
#include "case/keys.hpp"
#include "case/points.hpp"
#include "inventories/pollutants.hpp"
#include "sets/set_keys.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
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

WrapCase wrap_case_of(const Setting& table) {
    allow_forecast_keys(table, {"published", "regions", "regional_growth", "plan", "abandonment", "turnover", "rule"});
    WrapCase wrap{{is_on(table, "published"),
                   path_of(table, "regions"),
                   path_of(table, "regional_growth"),
                   {},
                   path_of(table, "abandonment")}};
    if (const Setting* plans = table.find("plan")) { wrap.plans_key = KeyPlace{*plans}; }
    for (const auto& plan : table.items_of("plan")) {
        wrap.inputs.plans.push_back(plan_of(plan));
        wrap.outlines.push_back({layer_source(plan.at("area")), plan.text_or("where"), plan.at("area").place});
    }
    return wrap;
}

TrendInputs trend_inputs(const Setting& table) {
    allow_forecast_keys(table, {"published", "history", "group", "turnover", "rule"});
    TrendInputs inputs{is_on(table, "published"), {}, path_of(table, "history")};
    for (const auto& group : table.items_of("group")) {
        group.allow({"name", "counties", "trend", "trend_from"});
        inputs.groups.push_back({group.at("name").text(), counties_of(group, "counties", true), group.texts_of("trend"),
                                 static_cast<int>(number_or(group, "trend_from", 0, 2200))});
    }
    return inputs;
}

/// The keys of [forecast].
void add_method(const Setting& table, ForecastCase& forecast) {
    const Setting* named = table.find("method");
    const std::string method = named == nullptr ? "" : named->one_of({"epa-2016v1", "wrap-2018", "great-plains-2015"});
    if (method.empty()) {
        allow_forecast_keys(table, {});
    } else if (method == "epa-2016v1") {
        forecast.method = epa_inputs(table);
    } else if (method == "wrap-2018") {
        forecast.method = wrap_case_of(table);
    } else {
        forecast.method = trend_inputs(table);
    }
    forecast.turnover = path_of(table, "turnover");
    for (const auto& rule : table.items_of("rule")) { forecast.rules.push_back(rule_of(rule)); }
    const Setting* surrogates = table.find("surrogates");
    forecast.keeps_base_surrogates = surrogates != nullptr && surrogates->one_of({"future", "base"}) == "base";
}

}  // namespace

int future_year_of(const Setting& settings, bool of_inventories) {
    const Setting* year = settings.find("future_year");
    if (year == nullptr && settings.find("forecast") != nullptr) { year = settings.at("forecast").find("year"); }
    if (year == nullptr && of_inventories) { year = settings.find("year"); }
    const auto keys = {"forecast", "closure", "projection", "control", "allowable"};
    if (year == nullptr && (of_inventories || std::any_of(keys.begin(), keys.end(), [&](const char* key) {
                                return settings.find(key) != nullptr;
                            }))) {
        throw UsageError{
            fmt::format("the future year is missing: give {} to forecast, {} to run, or year under [forecast]",
                        setting_name("year"), setting_name("future_year"))};
    }
    return year == nullptr ? 0 : year->integer(1900, 2200);
}

ForecastCase forecast_case_of(const Setting& settings, int future_year) {
    ForecastCase forecast{.year = future_year, .stacks = stack_defaults_of(settings)};
    if (const Setting* table = settings.find("forecast")) {
        add_method(*table, forecast);
    } else if (settings.find("future_year") == nullptr && settings.find("year") != nullptr) {
        forecast.plain_year_key = KeyPlace{settings.at("year")};
    }
    forecast.cutoffs = {cutoff_of(settings, "closure_cutoff", future_year),
                        cutoff_of(settings, "control_cutoff", future_year)};
    for (const PacketKind kind : packet_kinds) { forecast.packets[kind] = paths_of(settings, name_of(kind)); }
    return forecast;
}

}  // namespace wellgrid
