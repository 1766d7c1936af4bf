#include "checks/absent_states.hpp"

#include <fmt/core.h>

#include <cmath>

#include "findings/well_findings.hpp"
#include "places/gazetteer.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

int stated_state_of(const TableMap& map) { return map.layout.state.empty() ? 0 : find_state(map.layout.state); }

/// 0 stands for the wells whose state nothing gives.
std::set<int> producing_states(const WellSet& set, const Plan& plan) {
    std::vector<int> stated;
    for (const TableMap& map : plan.tables) { stated.push_back(stated_state_of(map)); }
    std::set<int> states;
    for (std::uint32_t index = 0; index < set.wells.size(); ++index) {
        const Well& well = set.wells[index];
        if (!well.produced.any() && !well.withheld) { continue; }
        states.insert(well.has_api ? state_of_api_code(parse_api(set.ids[index]).api_state())
                                   : (well.county ? well.county.state() : stated[well.table]));
    }
    return states;
}

/// To about a metre.
std::pair<long, long> place_of_well(const Well& well) {
    return {std::lround(well.lon * 1e5), std::lround(well.lat * 1e5)};
}

}  // namespace

void AbsentStates::note(const Record& record, std::uint16_t table) {
    if (m_rows.size() <= table) { m_rows.resize(table + 1U); }
    ++m_rows[table].at(
        static_cast<std::size_t>(record.has_api() ? state_of_api_code(record.api.api_state()) : record.state));
}

Findings AbsentStates::findings(const WellSet& set, const Plan& plan) const {
    constexpr std::size_t stray_share = 100;  // under one row in so many, a state's wells are strays in another's file
    std::map<int, std::size_t> first_tables;
    for (std::size_t table = 0; table < plan.tables.size(); ++table) {
        const TableReport& report = set.tables[table];
        if (plan.tables[table].has_production() && !report.years.empty() && !report.years.contains(set.year)) {
            first_tables.try_emplace(stated_state_of(plan.tables[table]), table);
        }
        for (int state = 1; table < m_rows.size() && state < 100; ++state) {
            if (m_rows[table].at(static_cast<std::size_t>(state)) * stray_share > report.rows) {
                first_tables.try_emplace(state, table);
            }
        }
    }
    first_tables.erase(0);
    const std::set<int> producing = first_tables.empty() ? std::set<int>{} : producing_states(set, plan);
    Findings findings;
    if (producing.empty() || producing.contains(0)) { return findings; }
    for (const auto& [state, table] : first_tables) {
        if (producing.contains(state)) { continue; }
        const std::set<int>& years = set.tables[table].years;
        findings.push_back(found::state_of_other_years.at(
            {set.tables[table].name}, state_abbreviation(state), Action::set_aside,
            fmt::format(
                "{} has production of other years, up to {} in this table, and none of {}; give its file for that year",
                state_abbreviation(state), *years.rbegin(), set.year)));
    }
    return findings;
}

Findings wells_under_two_keys(const WellSet& set, const Plan& plan) {
    constexpr std::size_t most_tried = 1000;
    Findings findings;
    const auto has_positions = [](const TableMap& map) { return !map.positions.empty() && !map.by_lease; };
    const auto is_unlike_first = [&](const TableMap& map) {
        return has_positions(map) && map.header != plan.tables.front().header;
    };
    for (std::size_t table = 1; table < plan.tables.size(); ++table) {
        if (plan.tables[table][Role::api] || !is_unlike_first(plan.tables[table])) { continue; }
        const auto counts = [&](const Well& well) {
            return !std::isnan(well.lon) && well.lon != 0 && well.active_in(set.year);
        };
        std::set<std::pair<long, long>> places;
        for (const Well& well : set.wells) {
            if (well.table == table && counts(well) && places.size() < most_tried) {
                places.insert(place_of_well(well));
            }
        }
        const std::size_t tried = places.size();
        for (const Well& well : set.wells) {
            if (well.table < table && !places.empty() && counts(well)) { places.erase(place_of_well(well)); }
        }
        if (2 * places.size() >= tried) { continue; }
        findings.push_back(found::wells_under_two_keys.at(
            {set.tables[table].name}, "", Action::noted,
            fmt::format("most of its wells lie just where another table's do, under other identifiers, and both are "
                        "counted; if they are the same, leave one table out, or name the key that joins them with {}",
                        setting_entry("column", "id", "NAME"))));
    }
    return findings;
}

}  // namespace wellgrid
