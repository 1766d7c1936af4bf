#include "case/inventory.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "factors/factor_changes.hpp"
#include "methods/basins.hpp"
#include "methods/national/yardstick.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

enum class MethodKind { wrap, representative, survey, national };

struct MethodNames {
    MethodKind kind;
    const char* name;
    const char* factors;  ///< its shipped set, by whose name it also goes
};
constexpr std::array method_names{MethodNames{MethodKind::wrap, "wrap", "wrap-2002"},
                                  MethodNames{MethodKind::representative, "representative-well", "great-plains-2011"},
                                  MethodNames{MethodKind::survey, "operator-survey", "south-san-juan-2006"},
                                  MethodNames{MethodKind::national, "national-2020", "national-2020"}};

MethodKind method_of(const Setting& table) {
    if (table.find("method") == nullptr) {
        return table.find("survey") != nullptr ? MethodKind::survey : MethodKind::wrap;
    }
    std::vector<std::string> names;
    for (const MethodNames& method : method_names) {
        names.emplace_back(method.name);
        if (names.back() != method.factors) { names.emplace_back(method.factors); }
    }
    const std::string given = table.at("method").one_of(names);
    return std::find_if(method_names.begin(), method_names.end(),
                        [&](const MethodNames& method) { return given == method.name || given == method.factors; })
        ->kind;
}

void override_factors(const Setting& table, Factors& factors) {
    for (const auto& item : table.items_of("factors")) {
        item.is_table() ? FactorChanges::override_with(factors, item) : factors.override_with(item.path());
    }
}

Factors shipped_factors(MethodKind kind) {
    const auto is_it = [&](const MethodNames& method) { return method.kind == kind; };
    return Factors::shipped_set(std::find_if(method_names.begin(), method_names.end(), is_it)->factors);
}

std::vector<LeftToPoints> left_to_points_of(const Setting& settings) {
    std::vector<LeftToPoints> sources;
    for (const auto& entry : settings.entries_of("left_to_points")) {
        if (find_state(entry.key) == 0) {
            entry.fail("this is not a US state", R"(Write it like CO = ["compressors"].)");
        }
        for (const auto& name : entry.items()) { sources.push_back({find_state(entry.key), name.text(), name.place}); }
    }
    return sources;
}

void require_known_categories(std::span<const LeftToPoints> sources, const std::vector<const Setting*>& basin_tables) {
    for (const auto& source : sources) {
        const auto has_it = [&](const Setting* table) {
            return !sections_named(source.category, shipped_factors(method_of(*table))).empty();
        };
        if (std::none_of(basin_tables.begin(), basin_tables.end(), has_it)) {
            throw InputError{source.place, fmt::format("no method has the category {}", in_quotes(source.category)),
                             "Use a name from the summaries, such as compressors."};
        }
    }
}

/// An operator's part of the basin is its `share`, or shares by quantity, or else its own wells.
OperatorInputs operator_of(const Setting& table, const Basin& basin, const WellSet& wells, const Activity& whole) {
    const std::vector<std::string> quantities{"wells", "oil", "gas", "water", "spuds"};
    table.allow({"name", "factors", "share"});
    OperatorInputs inputs{table.at("name").text(), table.at("factors").path(), {}, table.place};
    const Setting* share = table.find("share");
    if (share == nullptr) {
        inputs.activity = activity_of(basin, wells, inputs.name);
        if (inputs.activity[{Quantity::wells}] == 0) {
            table.fail(fmt::format("no well is run by {}", in_quotes(inputs.name)),
                       "Give its share of the basin, or its name as the well files spell it.");
        }
        return inputs;
    }
    if (share->is_table()) { share->allow(quantities); }
    for (std::size_t q = 0; q < quantities.size(); ++q) {
        const Setting& value = !share->is_table() ? *share
                                                  : (share->find(quantities[q]) != nullptr ? share->at(quantities[q])
                                                                                           : share->at("wells"));
        for (const WellType type : {WellType::unstated, WellType::oil, WellType::gas, WellType::cbm}) {
            inputs.activity.at(type, static_cast<Quantity>(q)) =
                value.number(0, 1) * whole.at(type, static_cast<Quantity>(q));
        }
    }
    return inputs;
}

std::shared_ptr<const Method> method_for(const Basin& basin, const Setting& table, const WellSet& wells,
                                         std::span<const LeftToPoints> left_to_points) {
    const MethodKind kind = method_of(table);
    Factors factors = shipped_factors(kind);
    override_factors(table, factors);
    leave_to_points(left_to_points, basin, factors);
    const Activity whole =
        kind == MethodKind::wrap || kind == MethodKind::national ? Activity{} : activity_of(basin, wells);
    std::vector<OperatorInputs> operators;
    for (const auto& entry : table.items_of("operator")) {
        operators.push_back(operator_of(entry, basin, wells, whole));
    }
    if ((!operators.empty() && kind != MethodKind::representative) ||
        (table.find("survey") != nullptr) != (kind == MethodKind::survey)) {
        table.fail("the method does not fit its inputs",
                   "operator-survey needs a survey, and only representative-well takes [[operator]].");
    }
    if (kind == MethodKind::wrap) { return wrap_2002(wells, std::move(factors), basin.counties); }
    if (kind == MethodKind::national) {
        return national_2020(wells, std::move(factors), basin.counties, basin.activity);
    }
    if (kind == MethodKind::representative) {
        return representative_well(std::move(factors), whole, wells.year, operators);
    }
    return operator_survey(path_of(table, "survey"), std::move(factors), whole, wells.year);
}

/// A basin without its method. The counties of its activity table are its own too, unless `is_listed` closes the list.
Basin basin_of(const Setting& table, std::string name, std::vector<Fips> counties, bool is_listed) {
    Basin basin{std::move(name), nullptr, std::move(counties)};
    if (table.find("activity") != nullptr) { basin.activity = read_county_activity(path_of(table, "activity")); }
    for (const auto& row : basin.activity) {
        if (is_listed && !has(basin.counties, row.county)) {
            table.at("activity")
                .fail(fmt::format("county {} is not one of the basin's", row.county.text()), "Add it to counties.");
        }
        basin.counties.push_back(row.county);
    }
    return basin;
}

/// Each [[basin]], then the rest of the wells under the case's own method.
std::vector<Basin> basins_of(const Setting& settings, const WellSet& wells, Remarks& remarks) {
    std::vector<Basin> basins;
    std::vector<const Setting*> tables;
    for (const auto& table : settings.items_of("basin")) {
        table.allow({"name", "method", "counties", "factors", "activity", "survey", "operator"});
        basins.push_back(basin_of(table, table.at("name").text(), counties_of(table, "counties", true),
                                  table.find("counties") != nullptr));
        if (basins.back().counties.empty()) {
            table.fail("the basin has no counties", "Give counties, or an activity table.");
        }
        tables.push_back(&table);
    }
    const auto rest = basins.empty() ? std::vector<Fips>{} : counties_in_no_basin(wells, basins);
    if (settings.find("activity") != nullptr || (!wells.tables.empty() && (basins.empty() || !rest.empty()))) {
        basins.push_back(basin_of(settings, basins.empty() ? "" : "Elsewhere", rest, false));
        tables.push_back(&settings);
    } else if (!basins.empty() && (settings.find("factors") != nullptr || settings.find("method") != nullptr)) {
        remarks.warn(WarningKind::setup,
                     "the method and factors outside [[basin]] are for counties in no basin, and there are none. Give "
                     "each basin its own.");
    }
    if (wells.year >= first_national_year && !tables.empty() && tables.back() == &settings &&
        settings.find("method") == nullptr && method_of(settings) == MethodKind::wrap) {
        remarks.notes.push_back(fmt::format(
            "The default method's factors are of 2002. For {}, --method national-2020 is recommended.", wells.year));
    }
    const auto left_to_points = left_to_points_of(settings);
    require_known_categories(left_to_points, tables);
    for (std::size_t i = 0; i < basins.size(); ++i) {
        basins[i].method = method_for(basins[i], *tables[i], wells, left_to_points);
    }
    return basins;
}

}  // namespace

bool asks_for_inventory(const Setting& settings) {
    const auto keys = {"basin", "activity", "adopt", "points", "medium_facilities"};
    return std::any_of(keys.begin(), keys.end(), [&](const char* key) { return settings.find(key) != nullptr; });
}

bool is_all_wrap(const Setting& settings) {
    return method_of(settings) == MethodKind::wrap && settings.find("basin") == nullptr;
}

Factors wrap_factors_of(const Setting& settings) {
    Factors factors = Factors::shipped_set("wrap-2002");
    if (method_of(settings) == MethodKind::wrap) { override_factors(settings, factors); }
    if (settings.find("gas_oil_ratio") != nullptr) {
        FactorChanges::override_with(
            factors, parse_settings(
                         fmt::format("well_classes.gas_oil_ratio = {}", number_or(settings, "gas_oil_ratio", 0)), ""));
    }
    return factors;
}

CountyEmissions estimate_emissions(const Setting& settings, const WellSet& wells, bool with_notes, Remarks& remarks) {
    auto estimate = std::make_unique<Estimate>(wells, basins_of(settings, wells, remarks));
    Inventory inventory = estimate->inventory();
    const AgencyInventories supplied{path_of(settings, "medium_facilities"), paths_of(settings, "adopt")};
    Remarks of_agencies;
    if (!supplied.medium_facilities.empty() || !supplied.adopted.empty()) {
        inventory = with_agency_inventories(std::move(inventory), supplied, wrap_factors_of(settings), of_agencies);
    }
    add_findings_of(*estimate, remarks.findings);
    if (with_notes) { add_notes_of(*estimate, inventory, remarks); }
    remarks.notes.insert(remarks.notes.end(), of_agencies.notes.begin(), of_agencies.notes.end());
    remarks.findings.insert(remarks.findings.end(), of_agencies.findings.begin(), of_agencies.findings.end());
    return {std::move(estimate), std::move(inventory)};
}

}  // namespace wellgrid
