// The part of WellBuilder that decides which volumes count, and adds them up.
#include <fmt/core.h>

#include "checks/well_findings.hpp"
#include "joins/well_builder.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {

/// For a table that marks amendments. Two rows may also be for two pools, so one replaces the other only where a layout
/// or the user has named the column.
void WellBuilder::add_report(const Record& record, std::uint32_t well, std::uint16_t table) {
    if (!record.amended && !record.volumes.any()) { return; }
    Amendments::Report& report = m_amendments.report_like(well, record);
    const bool amends = record.amended && !is_negative(record.volumes);  // a reversal nets out by itself
    if (!m_plan.tables[table].layout.columns.contains("amended")) {
        add_beside(report, record, well, table);
    } else if (amends) {
        add_amendment(report, record, well, table);
    } else {
        add_original(report, record, well, table);
    }
    if (amends) { report.amended |= record.filled; }
}

void WellBuilder::add_beside(Amendments::Report& report, const Record& record, std::uint32_t well,
                             std::uint16_t table) {
    const bool meets_another = (record.amended || report.amended != 0) && within(report.volumes, record.filled).any();
    if (!add_production(record, well, table)) { return; }
    report.add(record, table);
    if (!meets_another) { return; }
    const std::string& column = m_plan.tables[table].header[m_plan.tables[table][Role::amended].index];
    const std::string mend = fmt::format("if it replaces that, give --column amended={}", in_quotes(column));
    m_tallies.count({&found::amended_report, column, "it is added to another report of its well and period; " + mend},
                    record.row, record.volumes);
}

/// What an amendment that was read before it has stated does not count.
void WellBuilder::add_original(Amendments::Report& report, Record record, std::uint32_t well, std::uint16_t table) {
    if (const Volumes old = within(record.volumes, report.amended); old.any()) {
        set_aside_amended({old, record.row, table}, record, report.row);
        record.volumes += negated(old);
    }
    if (add_production(record, well, table)) { report.add(record, table); }
}

void WellBuilder::add_amendment(Amendments::Report& report, const Record& record, std::uint32_t well,
                                std::uint16_t table) {
    const Volumes old = within(report.volumes, record.filled);
    const bool repeats = record.volumes.any() && !add_production(record, well, table);
    const bool restates = report.amended != 0 || (old.oil == record.volumes.oil && old.gas == record.volumes.gas);
    if (old.any() && !(repeats && restates)) {
        set_aside_amended({old, report.row, report.table}, record, record.row);
        Record reversal = record;
        reversal.volumes = negated(old);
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
    const bool counts = record.volumes.any() && !is_repeat(record, well, table);
    if (counts) { add_volumes(record, well, table); }
    return counts;
}

bool WellBuilder::is_repeat(const Record& record, std::uint32_t well, std::uint16_t table) {
    const auto verdict = m_repeats.judge(well, record, table);
    if (verdict == Repeats::Verdict::repeated) {
        m_set.findings.push_back(found::repeated_row.at(
            {m_set.tables[table].name, record.row}, record.well_name(), Action::set_aside,
            "an earlier row gives this well the same volumes for the same period", record.volumes));
        return true;
    }
    if (verdict == Repeats::Verdict::overlapping && m_set.year != 0) {
        m_tallies.count({&found::overlapping_production, "",
                         "another file, or a row for the whole year, gives other volumes for the same well and period, "
                         "and both are counted"},
                        record.row, record.volumes);
    }
    return false;
}

inline void WellBuilder::add_volumes(const Record& record, std::uint32_t well, std::uint16_t table) {
    if (is_negative(record.volumes)) { m_pending[well].corrected = true; }
    m_set.wells[well].produced += record.volumes;
    m_set.tables[table].volumes += record.volumes;
    if (m_keep_months && record.period.month != 0) { add_months(record, well); }
}

/// A quarter's volumes are spread evenly over its days.
void WellBuilder::add_months(const Record& record, std::uint32_t well) {
    if (m_months_of.size() <= well) { m_months_of.resize(well + 1); }
    if (m_months_of[well] == 0) {
        m_set.months.push_back({well});
        m_months_of[well] = static_cast<std::uint32_t>(m_set.months.size());
    }
    MonthlyVolumes& months = m_set.months[m_months_of[well] - 1];
    const int first = record.period.month;
    const int last = std::min(12, first + record.months - 1);
    double days = 0;
    for (int month = first; last > first && month <= last; ++month) { days += days_in_month(m_set.year, month); }
    for (int month = first; month <= last; ++month) {
        const double share = last == first ? 1 : days_in_month(m_set.year, month) / days;
        const auto at = static_cast<std::size_t>(month - 1);
        months.oil.at(at) += static_cast<float>(record.volumes.oil * share);
        months.gas.at(at) += static_cast<float>(record.volumes.gas * share);
        months.water.at(at) += static_cast<float>(record.volumes.water * share);
    }
}

}  // namespace wellgrid
