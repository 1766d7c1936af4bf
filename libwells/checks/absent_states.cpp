#include "checks/absent_states.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "places/gazetteer.hpp"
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

}  // namespace wellgrid
