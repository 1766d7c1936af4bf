#include <fmt/core.h>

#include <set>

#include "case/case.hpp"
#include "factors/factor_changes.hpp"
#include "profiles/profiles.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

enum class MethodKind { wrap, representative, survey };

/// A method also goes by the name of its factors.
MethodKind method_of(const Setting& table) {
    const std::vector<std::string> names{"wrap-2002", "representative-well", "operator-survey",
                                         "wrap",      "great-plains-2011",   "south-san-juan-2006"};
    if (table.find("method") == nullptr) {
        return table.find("survey") != nullptr ? MethodKind::survey : MethodKind::wrap;
    }
    return static_cast<MethodKind>(
        (std::find(names.begin(), names.end(), table.at("method").one_of(names)) - names.begin()) % 3);
}

void override_factors(const Setting& table, Factors& factors) {
    for (const auto& item : table.items_of("factors")) {
        item.is_table() ? FactorChanges::override_with(factors, item) : factors.override_with(item.path());
    }
}

class Basins {
public:
    Basins(const Setting& settings, Results& results) : m_settings{settings}, m_wells{results.wells} {
        classify_wells(results.wells, wrap_factors());
        for (const auto& table : settings.items_of("basin")) {
            table.allow({"name", "method", "counties", "factors", "activity", "survey", "operator"});
            add(table, table.at("name").text(), counties_of(table, "counties", true));
        }
        const auto rest = m_basins.empty() ? std::vector<Fips>{} : counties_in_no_basin();
        if (settings.find("activity") != nullptr || (results.has_wells && (m_basins.empty() || !rest.empty()))) {
            add(settings, m_basins.empty() ? "" : "Elsewhere", rest);
        } else if (!m_basins.empty() && (settings.find("factors") != nullptr || settings.find("method") != nullptr)) {
            results.warnings.emplace_back(
                "the method and factors outside [[basin]] are for counties in no basin, and there are none. Give each "
                "basin its own.");
        }
        for (const auto& entry : settings.entries_of("left_to_points")) {
            for (const auto& name : entry.items()) {
                if (!m_left_to_points.contains(name.text())) {
                    name.fail(fmt::format("no method has the category {}", in_quotes(name.text())),
                              "Use a name from the summaries, such as compressors.");
                }
            }
        }
    }

    std::vector<Basin> take() { return std::move(m_basins); }

    [[nodiscard]] Factors wrap_factors() const {
        Factors factors = Factors::shipped_set("wrap-2002");
        if (method_of(m_settings) == MethodKind::wrap) { override_factors(m_settings, factors); }
        if (m_settings.find("gas_oil_ratio") != nullptr) {
            FactorChanges::override_with(factors, parse_settings(fmt::format("well_classes.gas_oil_ratio = {}",
                                                                             number_or(m_settings, "gas_oil_ratio", 0)),
                                                                 ""));
        }
        return factors;
    }

private:
    [[nodiscard]] std::vector<Fips> counties_in_no_basin() const {
        std::set<Fips> rest;
        for (const Well& well : m_wells.wells) {
            if (well.county && well.active_in(m_wells.year)) { rest.insert(well.county); }
        }
        for (const Basin& basin : m_basins) {
            for (const Fips county : basin.counties) { rest.erase(county); }
        }
        return {rest.begin(), rest.end()};
    }

    /// `compressors` names the oil wells' and the gas wells' alike.
    static bool is_named(std::string_view section, const std::string& name) {
        const std::string_view kind = section.substr(0, std::min(section.rfind("_cbm"), section.rfind("_controlled")));
        return section == name || kind == name || kind.ends_with("_well_" + name);
    }

    void leave_to_points(const Basin& basin, Factors& factors) {
        std::set<std::string> lines;
        for (const auto& entry : m_settings.entries_of("left_to_points")) {
            if (find_state(entry.key) == 0) {
                entry.fail("this is not a US state", R"(Write it like CO = ["compressors"].)");
            }
            const auto in_state = [&](Fips county) { return county.state() == find_state(entry.key); };
            const bool is_here =
                basin.counties.empty() || std::any_of(basin.counties.begin(), basin.counties.end(), in_state);
            for (const auto& name : entry.texts()) {
                for (const auto& section : factors.section_names()) {
                    if (!is_named(section, name) || factors.section(section).find("scc") == nullptr) { continue; }
                    m_left_to_points.insert(name);
                    if (!is_here) { continue; }
                    lines.insert(fmt::format(
                        "state.{}.{}.estimate = {{ value = false, source = \"left to the point inventory\" }}",
                        state_abbreviation(find_state(entry.key)), section));
                }
            }
        }
        if (!lines.empty()) {
            FactorChanges::override_with(
                factors, parse_settings(join(std::vector<std::string>{lines.begin(), lines.end()}, "\n"),
                                        m_settings.place.file));
        }
    }

    /// Of the basin's table or, without one, of its wells; with a name, of that operator's wells only.
    [[nodiscard]] Activity activity_of(const Basin& basin, const std::string& operator_name = {}) const {
        Activity sum;
        for (const auto& row : operator_name.empty() ? std::span{basin.activity} : std::span<const CountyActivity>{}) {
            sum += row.activity;
        }
        if (!basin.activity.empty() && operator_name.empty()) { return sum; }
        const std::set<Fips> counties{basin.counties.begin(), basin.counties.end()};
        for (const Well& well : m_wells.wells) {
            const bool here = well.county && (counties.empty() || counties.contains(well.county));
            if (here && (operator_name.empty() || fold(m_wells.labels[well.operator_name]) == fold(operator_name))) {
                sum += Activity{well, m_wells.year};
            }
        }
        return sum;
    }

    /// An operator's part of the basin is its `share`, or shares by quantity, or else its own wells.
    [[nodiscard]] OperatorInputs operator_of(const Setting& table, const Basin& basin, const Activity& whole) const {
        const std::vector<std::string> quantities{"wells", "oil", "gas", "water", "spuds"};
        table.allow({"name", "factors", "share"});
        OperatorInputs inputs{table.at("name").text(), table.at("factors").path(), {}, table.place};
        const Setting* share = table.find("share");
        if (share == nullptr) {
            inputs.activity = activity_of(basin, inputs.name);
            if (inputs.activity[{Quantity::wells}] == 0) {
                table.fail(fmt::format("no well is run by {}", in_quotes(inputs.name)),
                           "Give its share of the basin, or its name as the well files spell it.");
            }
            return inputs;
        }
        if (share->is_table()) { share->allow(quantities); }
        for (std::size_t q = 0; q < quantities.size(); ++q) {
            const Setting& value =
                !share->is_table()
                    ? *share
                    : (share->find(quantities[q]) != nullptr ? share->at(quantities[q]) : share->at("wells"));
            for (const WellType type : {WellType::unstated, WellType::oil, WellType::gas, WellType::cbm}) {
                inputs.activity.at(type, static_cast<Quantity>(q)) =
                    value.number(0, 1) * whole.at(type, static_cast<Quantity>(q));
            }
        }
        return inputs;
    }

    void add(const Setting& table, std::string name, std::vector<Fips> counties) {
        Basin basin{std::move(name), nullptr, std::move(counties)};
        if (table.find("activity") != nullptr) { basin.activity = read_county_activity(path_of(table, "activity")); }
        const bool is_listed = !basin.counties.empty();
        for (const auto& row : basin.activity) {
            if (is_listed && &table != &m_settings && !has(basin.counties, row.county)) {
                table.at("activity")
                    .fail(fmt::format("county {} is not one of the basin's", row.county.text()), "Add it to counties.");
            }
            basin.counties.push_back(row.county);
        }
        if (basin.counties.empty() && &table != &m_settings) {
            table.fail("the basin has no counties", "Give counties, or an activity table.");
        }
        const MethodKind kind = method_of(table);
        constexpr std::array sets{"wrap-2002", "great-plains-2011", "south-san-juan-2006"};
        Factors factors = Factors::shipped_set(sets.at(static_cast<std::size_t>(kind)));
        override_factors(table, factors);
        leave_to_points(basin, factors);
        const Activity whole = kind == MethodKind::wrap ? Activity{} : activity_of(basin);
        std::vector<OperatorInputs> operators;
        for (const auto& entry : table.items_of("operator")) { operators.push_back(operator_of(entry, basin, whole)); }
        if ((!operators.empty() && kind != MethodKind::representative) ||
            (table.find("survey") != nullptr) != (kind == MethodKind::survey)) {
            table.fail("the method does not fit its inputs",
                       "operator-survey needs a survey, and only representative-well takes [[operator]].");
        }
        if (kind == MethodKind::wrap) {
            basin.method = wrap_2002(m_wells, std::move(factors), basin.counties);
        } else if (kind == MethodKind::representative) {
            basin.method = representative_well(std::move(factors), whole, m_wells.year, operators);
        } else {
            basin.method = operator_survey(path_of(table, "survey"), std::move(factors), whole, m_wells.year);
        }
        m_basins.push_back(std::move(basin));
    }

    const Setting& m_settings;
    const WellSet& m_wells;
    std::vector<Basin> m_basins;
    std::set<std::string> m_left_to_points;
};

/// A basin that has an activity table takes nothing from its wells.
void note_uncovered_wells(Results& results) {
    const auto& basins = results.estimate->basins();
    if (std::all_of(basins.begin(), basins.end(), [](const Basin& basin) { return basin.activity.empty(); })) {
        return;
    }
    std::set<Fips> covered;
    for (const Basin& basin : basins) {
        if (basin.activity.empty()) { covered.insert(basin.counties.begin(), basin.counties.end()); }
        for (const auto& row : basin.activity) { covered.insert(row.county); }
    }
    for (std::size_t i = 0; i < results.wells.wells.size(); ++i) {
        const Well& well = results.wells.wells[i];
        if (well.county && !covered.contains(well.county) && well.active_in(results.year)) {
            results.findings.push_back(
                results.wells.finding(i, Action::set_aside, "well in no basin",
                                      fmt::format("county {} is not in the activity table", well.county.text())));
        }
    }
}

void take_agency_inventories(const Setting& settings, const Factors& factors, Results& results) {
    const auto forget = [](std::vector<std::string>& lines, const std::string& start) {
        std::erase_if(lines, [&](const std::string& line) { return line.starts_with(start); });
    };
    if (settings.find("medium_facilities") != nullptr) {
        add_medium_facilities(results.inventory, path_of(settings, "medium_facilities"), factors, results.findings);
    }
    Inventory adopted;
    for (const auto& file : paths_of(settings, "adopt")) {
        const Inventory rows = read_county_inventory(file);
        std::set<Fips> counties;
        for (const auto& row : rows) { counties.insert(row.county); }
        adopted.insert(adopted.end(), rows.begin(), rows.end());
        results.notes.push_back(fmt::format("{} is adopted in place of the estimate in {}.", file.filename().string(),
                                            counted(counties.size(), "county", "counties")));
    }
    if (!adopted.empty()) { adopt(results.inventory, adopted); }
    std::set<int> supplied;
    for (const auto& row : results.inventory) {
        if (row.category == "medium_facilities") { supplied.insert(row.county.state()); }
    }
    for (const int state : supplied) {
        forget(results.gaps, "medium-sized facilities in " + state_abbreviation(state));
    }
}

}  // namespace

bool asks_for_inventory(const Setting& settings) {
    const auto keys = {"basin", "activity", "adopt", "points", "medium_facilities"};
    return std::any_of(keys.begin(), keys.end(), [&](const char* key) { return settings.find(key) != nullptr; });
}

void estimate_emissions(const Setting& settings, Results& results) {
    Basins basins{settings, results};
    results.estimate = std::make_unique<Estimate>(results.wells, basins.take());
    results.inventory = results.estimate->inventory();
    for (const Basin& basin : results.estimate->basins()) {
        const std::string prefix = basin.name.empty() ? "" : basin.name + ": ";
        for (const auto& gap : basin.method->gaps()) {
            results.gaps.push_back(gap.starts_with("medium") ? gap : prefix + gap);
        }
        for (const auto& note : basin.method->notes()) { results.notes.push_back(prefix + note); }
        results.findings.insert(results.findings.end(), basin.method->findings().begin(),
                                basin.method->findings().end());
    }
    note_uncovered_wells(results);
    if (settings.find("adopt") != nullptr || settings.find("medium_facilities") != nullptr) {
        take_agency_inventories(settings, basins.wrap_factors(), results);
    }
}

}  // namespace wellgrid
