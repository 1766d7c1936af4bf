// The part of WellBuilder that decides which volumes count, and adds them up.
#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "findings/well_findings.hpp"
#include "joins/well_builder.hpp"
#include "places/gazetteer.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

/// For a table that marks amendments. Two rows may also be for two pools, so one replaces the other only where a layout
/// or the user has named the column.
void WellBuilder::add_report(const Record& record, std::uint32_t well, std::uint16_t table) {
    const TableMap& map = m_plan.tables[table];
    const bool by_date = map[Role::filed] && map.is_named(Role::filed);
    if (!record.volumes.any() && record.flared == 0 && !(record.filled != 0 && (record.amended || by_date))) { return; }
    Amendments::Report& report = m_amendments.report_like(well, record);
    const bool is_first = report.row == 0;
    const bool amends = !is_negative(record.volumes) &&  // a reversal nets out by itself
                        (by_date ? rank_of(record) > report.rank || is_first
                                 : record.amended && (rank_of(record) >= report.rank || report.amended == 0));
    if (!by_date && !map.is_named(Role::amended)) {
        add_beside(report, record, well, table);
    } else if (amends) {
        add_amendment(report, record, well, table);
    } else if (by_date && rank_of(record) == report.rank) {
        if (add_production(record, well, table)) { report.add(record, table); }
    } else {
        add_original(report, record, well, table);
    }
    if (amends) { report.amended |= record.filled; }
    if (amends || is_first) { std::tie(report.rank, report.row) = std::pair{rank_of(record), record.row}; }
}

void WellBuilder::add_beside(Amendments::Report& report, const Record& record, std::uint32_t well,
                             std::uint16_t table) {
    const TableMap& map = m_plan.tables[table];
    const bool is_marked = record.amended || report.amended != 0;
    const bool is_refiled = record.filed != 0 && record.filed != report.rank / 2 && !is_negative(record.volumes);
    const bool meets_another = (is_marked || is_refiled) && within(report.volumes, record.filled).any();
    if (!add_production(record, well, table)) { return; }
    report.add(record, table);
    if (!meets_another) { return; }
    const Role role = is_marked ? Role::amended : Role::filed;
    const std::string& column = map.header[map[role].index];
    m_tallies.count({&found::amended_report, column,
                     fmt::format("it is added to another report of its well and period; if {}, give {}",
                                 is_marked ? "it replaces that" : "the later replaces the earlier",
                                 setting_entry("column", name_of(role), in_quotes(column)))},
                    record.row, record.volumes);
}

/// What an amendment that was read before it has stated does not count.
void WellBuilder::add_original(Amendments::Report& report, Record record, std::uint32_t well, std::uint16_t table) {
    if (const Volumes old = within(record.volumes, report.amended); old.any()) {
        set_aside_amended({.volumes = old, .row = record.row, .table = table}, record, report.row);
        record.volumes += negated(old);
        record.flared = 0;
    }
    if (add_production(record, well, table)) { report.add(record, table); }
}

void WellBuilder::add_amendment(Amendments::Report& report, const Record& record, std::uint32_t well,
                                std::uint16_t table) {
    if (record.amended) { m_amended_wells.insert(well); }
    const Volumes old = within(report.volumes, record.filled);
    const double old_flared = report.flared;
    const bool repeats = (record.volumes.any() || record.flared != 0) && !add_production(record, well, table);
    const bool restates = report.amended != 0 || (old.oil == record.volumes.oil && old.gas == record.volumes.gas);
    if (old.any() && !(repeats && restates)) {
        set_aside_amended({.volumes = old, .row = report.row, .table = report.table}, record, record.row);
        Record reversal = record;
        reversal.volumes = negated(old);
        reversal.flared = (record.filled & 2U) != 0 ? -old_flared : 0;  // it goes with the gas
        report.flared += reversal.flared;
        add_volumes(reversal, well, report.table);
        report.volumes += reversal.volumes;
    }
    if (!repeats) { report.add(record, table); }
}

void WellBuilder::set_aside_amended(const Amendments::Report& old, const Record& record, std::uint32_t by_row) {
    m_set.findings.push_back(
        found::replaced_report.at({m_set.tables[old.table].name, old.row}, record.well_name(), Action::set_aside,
                                  fmt::format("the amendment in row {} replaces it", by_row), old.volumes));
}

/// True if the row has volumes, and they count.
bool WellBuilder::add_production(const Record& record, std::uint32_t well, std::uint16_t table) {
    const bool counts = record.volumes.any()
                            ? m_repeats.takes_as_first(well, record, table) || !is_repeat(record, well, table)
                            : record.flared != 0 && is_new_flaring(record, well);
    if (!counts) { return false; }
    m_repeated.rows = 0;
    if (record.says_total) {
        m_subtotals[well].emplace_back(Record{.months = record.months,
                                              .row = record.row,
                                              .period = record.period,
                                              .volumes = record.volumes,
                                              .flared = record.flared},
                                       table);
    }
    add_volumes(record, well, table);
    if (m_any_months) { note_period(record, well, table); }
    return true;
}

/// Of a row that has nothing else.
bool WellBuilder::is_new_flaring(const Record& record, std::uint32_t well) {
    const std::uint64_t report = mixed(mixed(record.report_hash(), record.others_hash), well);
    if (m_flaring_rows.insert(mixed(report, std::bit_cast<std::uint64_t>(record.flared))).second) { return true; }
    m_tallies.count({&found::repeated_row, "", "an earlier row gives this well the same flared gas for the same period",
                     Action::set_aside},
                    record.row);
    return false;
}

void WellBuilder::note_period(const Record& record, std::uint32_t well, std::uint16_t table) {
    const bool is_offshore = record.api.digits[2] >= '7';  // no state has 700 counties with wells
    const int by_api = record.has_api() && !is_offshore ? state_of_api_code(record.api.api_state()) : 0;
    const int state =
        record.has_api() ? by_api
                         : (m_set.wells[well].has_api ? county_of_api(m_set.ids[well]).state() : record.county.state());
    m_calendar.note(record, state != 0 ? state : m_stated_states[table], table);
    if (record.period.month == 0 && m_set.year != 0) {
        YearRows& rows = m_year_rows[well];
        rows.volumes += record.volumes;
        rows = {rows.volumes, rows.flared + record.flared, record.row, table};
    }
}

/// A year that is the sum of its well's months restates them. Any other cannot be told from more production.
void WellBuilder::settle_years_beside_months() {
    for (const std::uint32_t index : m_spanning) {
        Well& well = m_set.wells[index];
        const YearRows& year = m_year_rows[index];
        const auto is_sum = [](double yearly, double all) {
            return yearly == 0 || std::abs(all - 2 * yearly) <= 0.005 * std::abs(yearly);
        };
        const Place at{m_set.tables[year.table].name, year.row};
        if (!is_sum(year.volumes.oil, well.produced.oil) || !is_sum(year.volumes.gas, well.produced.gas)) {
            m_set.findings.push_back(found::overlapping_production.at(
                at, m_set.id_of(index), Action::noted,
                "this row for the whole year is not the sum of the well's months, and both are counted", year.volumes));
            continue;
        }
        Volumes restated = year.volumes;
        restated.water = is_sum(restated.water, well.produced.water) ? restated.water : 0;
        well.produced += negated(restated);
        well.flared -= is_sum(year.flared, well.flared) ? year.flared : 0;
        m_set.tables[year.table].volumes += negated(restated);
        m_set.findings.push_back(found::total_row.at(at, m_set.id_of(index), Action::set_aside,
                                                     "it is the sum of the well's months", restated));
    }
}

/// Rows that say "total" restate the well's other rows, if they are their sum. A well may also have no others.
void WellBuilder::settle_subtotals() {
    for (auto& [index, rows] : m_subtotals) {
        Volumes totals;
        for (const auto& [row, table] : rows) { totals += row.volumes; }
        const Volumes all = m_set.wells[index].produced;
        const auto is_times = [&](double times) {
            return std::abs(all.oil - times * totals.oil) <= 0.005 * std::abs(totals.oil) &&
                   std::abs(all.gas - times * totals.gas) <= 0.005 * std::abs(totals.gas);
        };
        const Place at{m_set.tables[rows.front().second].name, rows.front().first.row};
        if (is_times(1)) { continue; }
        if (!is_times(2)) {
            m_set.findings.push_back(
                found::overlapping_production.at(at, m_set.id_of(index), Action::noted,
                                                 "its formation says that it is a total, but it is not the sum of the "
                                                 "well's other rows, and all are counted",
                                                 totals));
            continue;
        }
        for (auto& [row, table] : rows) {
            row.volumes = negated(row.volumes);
            row.flared = -row.flared;
            add_volumes(row, index, table);
        }
        m_set.findings.push_back(found::total_row.at(at, m_set.id_of(index), Action::set_aside,
                                                     "it is the sum of the well's formations", totals));
    }
}

/// A file that is given twice is one run of repeated rows, and so one finding.
void WellBuilder::note_repeat(const Record& record, std::uint16_t table) {
    constexpr std::size_t most_runs_named = 1000;
    constexpr const char* why = "an earlier row gives this well the same volumes for the same period";
    if (m_repeated.rows > 0) {
        Finding& run = m_set.findings[m_repeated.finding];
        run.volumes += record.volumes;
        run.why.resize(std::string_view{why}.size());
        append_integer(run.why += " (", static_cast<std::int64_t>(++m_repeated.rows));
        run.why += " rows, from this one on)";
    } else if (m_repeated.runs < most_runs_named) {
        m_repeated = {m_set.findings.size(), 1, m_repeated.runs + 1};
        m_set.findings.push_back(found::repeated_row.at({m_set.tables[table].name, record.row}, record.well_name(),
                                                        Action::set_aside, why, record.volumes));
    } else {
        m_tallies.count({&found::repeated_row, "", why, Action::set_aside}, record.row, record.volumes);
    }
}

bool WellBuilder::is_repeat(const Record& record, std::uint32_t well, std::uint16_t table) {
    const auto verdict = m_repeats.judge(well, record, table);
    if (verdict == Repeats::Verdict::repeated) {
        note_repeat(record, table);
        return true;
    }
    if (verdict == Repeats::Verdict::spanning && m_set.year != 0) { m_spanning.insert(well); }
    if (verdict == Repeats::Verdict::restated && m_set.year != 0 && !m_plan.tables[table][Role::amended] &&
        !m_plan.tables[table][Role::filed] && m_restated_rows++ == 0) {
        m_restated = found::amended_report.at({m_set.tables[table].name, record.row}, record.well_name(), Action::noted,
                                              "an earlier row is the same but for its volumes, and both are counted; "
                                              "if one amends the other, remove the old one",
                                              record.volumes);
    }
    if (verdict == Repeats::Verdict::echoed && m_set.year != 0) {
        if (m_echoed_rows++ == 0) {
            m_echoed =
                found::same_volumes.at({m_set.tables[table].name, record.row}, record.well_name(), Action::noted,
                                       "an earlier row gives this well the same volumes for the same period, but "
                                       "differs in another cell, so both are counted; if they state one report, "
                                       "remove one, or the column in which they differ");
        }
        m_echoed.volumes += record.volumes;
    }
    const bool is_matched = m_matches_reports && m_amended_wells.contains(well);
    if (verdict == Repeats::Verdict::overlapping && m_set.year != 0 && !is_matched) {
        m_tallies.count({&found::overlapping_production, "",
                         "another table gives other volumes for the same well and period, and both are counted"},
                        record.row, record.volumes);
    }
    return false;
}

inline void WellBuilder::add_volumes(const Record& record, std::uint32_t well, std::uint16_t table) {
    if (is_negative(record.volumes) || record.flared < 0) { m_pending[well].corrected = true; }
    if (record.flared != 0) { m_set.wells[well].flared += record.flared; }
    m_set.wells[well].produced += record.volumes;
    m_set.tables[table].volumes += record.volumes;
    if (record.period.month != 0 && (m_keep_months || m_pending[well].is_lease)) { add_months(record, well); }
}

/// A quarter's volumes are spread evenly over its days.
void WellBuilder::add_months(const Record& record, std::uint32_t well) {
    MonthlyVolumes& months = m_months[well];
    const int first = record.period.month;
    const int last = std::min(12, first + record.months - 1);
    double days = 0;
    if (last > first) {
        for (int month = first; month <= last; ++month) { days += days_in_month(m_set.year, month); }
    }
    for (int month = first; month <= last; ++month) {
        const double share = last == first ? 1 : days_in_month(m_set.year, month) / days;
        const auto at = static_cast<std::size_t>(month - 1);
        months.oil.at(at) += static_cast<float>(record.volumes.oil * share);
        months.gas.at(at) += static_cast<float>(record.volumes.gas * share);
        months.water.at(at) += static_cast<float>(record.volumes.water * share);
        if (record.flared != 0) { m_flaring_months[well].gas.at(at) += static_cast<float>(record.flared * share); }
    }
}

}  // namespace wellgrid
