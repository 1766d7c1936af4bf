#include "steps/basins.hpp"

#include <fmt/core.h>

#include "methods/national/yardstick.hpp"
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
    if (asked.kind == MethodKind::national) {
        return national_2020(wells, std::move(factors), basin.counties, basin.activity);
    }
    const Activity whole = activity_of(basin, wells);
    if (asked.kind == MethodKind::survey) {
        return operator_survey(asked.survey, std::move(factors), whole, wells.year);
    }
    std::vector<OperatorInputs> operators;
    for (const OperatorCase& given : asked.operators) { operators.push_back(inputs_of(given, basin, wells, whole)); }
    return representative_well(std::move(factors), whole, wells.year, operators);
}

/// A basin without its method. The counties of its activity table are its own too, unless the case lists its counties.
Basin basin_of(const BasinCase& asked, std::string name, std::vector<Fips> counties) {
    Basin basin{std::move(name), nullptr, std::move(counties)};
    if (asked.activity) { basin.activity = read_county_activity(*asked.activity); }
    for (const auto& row : basin.activity) {
        if (asked.counties && !has(basin.counties, row.county)) {
            asked.activity_key.fail(fmt::format("county {} is not one of the basin's", row.county.text()),
                                    "Add it to counties.");
        }
        basin.counties.push_back(row.county);
    }
    return basin;
}

void recommend_method(const InventoryCase& asked, int year, Remarks& remarks) {
    if (year < first_national_year || asked.states_method || method_in(asked.rest).kind != MethodKind::wrap) { return; }
    remarks.notes.push_back(fmt::format("The default method's factors are of 2002. For {}, {} is recommended.", year,
                                        setting_with("method", "national-2020")));
}

}  // namespace

std::vector<Basin> basins_of(const InventoryCase& asked, const WellSet& wells, Remarks& remarks) {
    std::vector<Basin> basins;
    std::vector<const BasinCase*> cases;
    for (const BasinCase& basin : asked.basins) {
        basins.push_back(basin_of(basin, basin.name, basin.counties.value_or(std::vector<Fips>{})));
        if (basins.back().counties.empty()) {
            basin.table.fail("the basin has no counties", "Give counties, or an activity table.");
        }
        cases.push_back(&basin);
    }
    const auto rest = basins.empty() ? std::vector<Fips>{} : counties_in_no_basin(wells, basins);
    if (asked.rest.activity || (!wells.tables.empty() && (basins.empty() || !rest.empty()))) {
        basins.push_back(basin_of(asked.rest, basins.empty() ? "" : "Elsewhere", rest));
        cases.push_back(&asked.rest);
        recommend_method(asked, wells.year, remarks);
    } else if (!basins.empty() && (asked.states_factors || asked.states_method)) {
        remarks.warn(WarningKind::setup,
                     "the method and factors outside [[basin]] are for counties in no basin, and there are none. Give "
                     "each basin its own.");
    }
    require_known_categories(asked.left_to_points, cases);
    for (std::size_t i = 0; i < basins.size(); ++i) {
        basins[i].method = method_for(basins[i], method_in(*cases[i]), wells, asked.left_to_points);
    }
    return basins;
}

}  // namespace wellgrid
