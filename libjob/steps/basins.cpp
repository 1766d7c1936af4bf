#include "steps/basins.hpp"

#include <fmt/core.h>

#include "methods/national/groundwork.hpp"
#include "methods/well_dates.hpp"
#include "places/gazetteer.hpp"
#include "steps/national_wells.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

const MethodCase& method_in(const BasinCase& basin) {
    if (const auto* fault = std::get_if<InputError>(&basin.method)) { throw InputError{*fault}; }
    return std::get<MethodCase>(basin.method);
}

void require_known_categories(std::span<const LeftToPoints> sources, const std::vector<const BasinCase*>& basins) {
    for (const auto& source : sources) {
        const auto has_it = [&](const BasinCase* basin) {
            return !sections_named(source.category, method_in(*basin).factors).empty();
        };
        if (std::none_of(basins.begin(), basins.end(), has_it)) {
            throw InputError{source.place, fmt::format("no method has the category {}", in_quotes(source.category)),
                             "Use a name from the summaries, such as compressors."};
        }
    }
}

OperatorInputs inputs_of(const OperatorCase& given, const Basin& basin, const WellSet& wells, const Activity& whole) {
    OperatorInputs inputs{given.name, given.factors, {}, given.table.place};
    if (given.shares.empty()) {
        inputs.activity = activity_of(basin, wells, inputs.name);
        if (inputs.activity[{Quantity::wells}] == 0) {
            given.table.fail(fmt::format("no well is run by {}", in_quotes(inputs.name)),
                             "Give its share of the basin, or its name as the well files spell it.");
        }
    }
    for (const auto& [quantity, share] : given.shares) {
        for (const WellType type : {WellType::unstated, WellType::oil, WellType::gas, WellType::cbm}) {
            inputs.activity.at(type, quantity) = share * whole.at(type, quantity);
        }
    }
    return inputs;
}

std::shared_ptr<const Method> method_for(const Basin& basin, const MethodCase& asked, const WellSet& wells,
                                         std::span<const LeftToPoints> left_to_points) {
    Factors factors = asked.factors;
    leave_to_points(left_to_points, basin, factors);
    if (asked.kind == MethodKind::wrap) { return wrap_2002(wells, std::move(factors), basin.counties); }
    if (is_national(asked.kind)) {
        const auto method = asked.kind == MethodKind::national_2023 ? national_2023 : national_2020;
        return method(wells, std::move(factors), basin.counties, basin.activity);
    }
    const Activity whole = activity_of(basin, wells);
    if (asked.kind == MethodKind::survey) {
        return operator_survey(asked.survey, std::move(factors), whole, wells.year);
    }
    std::vector<OperatorInputs> operators;
    for (const OperatorCase& given : asked.operators) { operators.push_back(inputs_of(given, basin, wells, whole)); }
    return representative_well(std::move(factors), whole, wells.year, operators);
}

/// A basin without its method, and the keys that it is made from.
struct BasinPlan {
    Basin basin;
    const BasinCase* asked = nullptr;
};

/// The counties of its activity table are its own too, unless the case lists its counties.
BasinPlan plan_of(const BasinCase& asked, const CountyMap& outlines, Findings& findings) {
    Basin basin{asked.name};
    for (const Fips county : asked.counties.value_or(std::vector<Fips>{})) {
        basin.counties.push_back(other_code_of(county) == county ? county : code_in_outlines(county, outlines));
    }
    if (asked.activity) { basin.activity = read_county_activity(*asked.activity); }
    for (auto& row : basin.activity) {
        if (const Fips code = code_in_outlines(row.county, outlines); code != row.county) {
            findings.push_back(finding_of_changed_code(row.county, code, Place{asked.activity.value_or("").string()}));
            row.county = code;
        }
        if (asked.counties && !has(basin.counties, row.county)) {
            asked.activity_key.fail(fmt::format("county {} is not one of the basin's", row.county.text()),
                                    "Add it to counties.");
        }
        basin.counties.push_back(row.county);
    }
    return {std::move(basin), &asked};
}

/// A survey and an operator's inputs describe one basin, and cannot serve a second.
bool suits_any_county(const MethodCase& method) {
    return method.kind != MethodKind::survey && method.operators.empty();
}

/// The keys outside [[basin]] serve the counties of their activity table, and then the wells of all other counties.
void add_rest(const InventoryCase& asked, const PlacedWells& placed, std::vector<BasinPlan>& plans, Remarks& remarks) {
    const bool has_basins = !plans.empty();
    if (asked.rest.activity) {
        plans.push_back(plan_of(asked.rest, *placed.outlines.counties, remarks.findings));
        plans.back().basin.name = has_basins ? "Elsewhere" : "";
    }
    std::vector<Basin> so_far;
    for (const BasinPlan& plan : plans) { so_far.push_back({.counties = plan.basin.counties}); }
    const std::vector<Fips> rest = plans.empty() ? std::vector<Fips>{} : counties_in_no_basin(placed.set, so_far);
    if (placed.set.tables.empty() || (!plans.empty() && rest.empty())) { return; }
    if (!asked.rest.activity) {
        plans.push_back({{has_basins ? "Elsewhere" : "", nullptr, rest}, &asked.rest});
    } else if (suits_any_county(method_in(asked.rest))) {
        plans.back().basin.name = "By the activity table";
        plans.push_back({{"By wells", nullptr, rest}, &asked.rest});
    }
}

/// The counties that a basin would estimate.
std::vector<Fips> active_counties(const Basin& basin, const WellSet& wells) {
    std::vector<Fips> counties;
    for (const auto& row : basin.activity) { counties.push_back(row.county); }
    if (!basin.activity.empty()) { return counties; }
    counties = counties_in_no_basin(wells, {});
    std::erase_if(counties, [&](Fips county) { return !basin.counties.empty() && !has(basin.counties, county); });
    return counties;
}

void keep_counties(Basin& basin, const std::vector<Fips>& counties) {
    basin.counties = counties;
    std::erase_if(basin.activity, [&](const CountyActivity& row) { return !has(counties, row.county); });
}

/// Gives the basin its method, and takes the adopted counties from it. A method that is fitted to a whole basin or
/// state still sees those that lie beside counties which it estimates. The result is empty if nothing is left to
/// estimate.
std::optional<Basin> finished(BasinPlan plan, const WellSet& wells, const std::set<Fips>& adopted,
                              std::span<const LeftToPoints> left_to_points) {
    Basin& basin = plan.basin;
    const std::vector<Fips> active = adopted.empty() ? std::vector<Fips>{} : active_counties(basin, wells);
    std::vector<Fips> estimated = active;
    std::erase_if(estimated, [&](Fips county) { return adopted.contains(county); });
    const bool loses_counties = estimated.size() < active.size();
    if (loses_counties && estimated.empty()) { return std::nullopt; }
    const MethodCase& method = method_in(*plan.asked);
    if (loses_counties && (method.kind == MethodKind::wrap || is_national(method.kind))) {
        std::set<int> states;
        for (const Fips county : estimated) { states.insert(county.state()); }
        std::vector<Fips> in_those_states = active;
        std::erase_if(in_those_states, [&](Fips county) { return !states.contains(county.state()); });
        keep_counties(basin, in_those_states);
    }
    if (method.kind == MethodKind::national_2023) { add_flare_rows(wells, basin.activity); }
    basin.method = method_for(basin, method, wells, left_to_points);
    if (loses_counties) { keep_counties(basin, estimated); }
    return std::move(basin);
}

void recommend_method(const InventoryCase& asked, int year, Remarks& remarks) {
    if (year < first_national_year || asked.states_method || method_in(asked.rest).kind != MethodKind::wrap) { return; }
    remarks.notes.push_back(fmt::format("The default method's factors are of 2002. For {}, {} is recommended.", year,
                                        setting_with("method", "national-2023")));
}

/// The basin methods see only counties' totals. The others see the wells, and tell of old headers themselves.
void note_old_headers(const MethodCase& method, const Basin& basin, const WellSet& wells, Remarks& remarks) {
    if (method.kind == MethodKind::wrap || is_national(method.kind) || !basin.activity.empty()) { return; }
    for (std::string& gap : stale_dates(wells, Covering{basin.counties}, "drill rigs", "completions").gaps) {
        remarks.gaps.push_back(std::move(gap));
    }
}

}  // namespace

std::vector<Basin> basins_of(const InventoryCase& asked, const PlacedWells& placed, const std::set<Fips>& adopted,
                             Remarks& remarks) {
    std::vector<BasinPlan> plans;
    for (const BasinCase& basin : asked.basins) {
        plans.push_back(plan_of(basin, *placed.outlines.counties, remarks.findings));
        if (plans.back().basin.counties.empty()) {
            basin.table.fail("the basin has no counties", "Give counties, or an activity table.");
        }
    }
    add_rest(asked, placed, plans, remarks);
    if (!plans.empty() && plans.back().asked != &asked.rest && (asked.states_factors || asked.states_method)) {
        remarks.warn(WarningKind::setup,
                     "the method and factors outside [[basin]] are for counties in no basin, and there are none. Give "
                     "each basin its own.");
    }
    std::vector<const BasinCase*> cases;
    for (const BasinPlan& plan : plans) { cases.push_back(plan.asked); }
    require_known_categories(asked.left_to_points, cases);
    std::vector<Basin> basins;
    for (BasinPlan& plan : plans) {
        const BasinCase& keys = *plan.asked;
        const bool is_rest = &keys == &asked.rest;
        if (auto basin = finished(std::move(plan), placed.set, adopted, asked.left_to_points)) {
            note_old_headers(method_in(keys), *basin, placed.set, remarks);
            basins.push_back(std::move(*basin));
            if (is_rest) { recommend_method(asked, placed.set.year, remarks); }
        }
    }
    return basins;
}

}  // namespace wellgrid
