#include "checks/whole_year.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "findings/well_findings.hpp"
#include "values/parse.hpp"
#include "values/remarks.hpp"

namespace wellgrid {
namespace {

using Counts = std::array<std::uint32_t, 12>;

/// `March 2016`, or `February 2016 to May 2016, July 2016`.
std::string months_text(const std::vector<int>& months, int year) {
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < months.size(); first = ++last) {
        while (last + 1 < months.size() && months[last + 1] == months[last] + 1) { ++last; }
        if (last < first + 3) { last = first; }
        runs.push_back(last == first ? fmt::format("{} {}", month_name(months[first]), year)
                                     : fmt::format("{} {} to {} {}", month_name(months[first]), year,
                                                   month_name(months[last]), year));
    }
    return join(runs);
}

/// Of the months that have any.
std::uint32_t usual_count(const Counts& counts) {
    std::vector<std::uint32_t> filled;
    std::copy_if(counts.begin(), counts.end(), std::back_inserter(filled),
                 [](std::uint32_t count) { return count > 0; });
    std::sort(filled.begin(), filled.end());
    return filled.empty() ? 0 : filled[filled.size() / 2];
}

std::vector<int> months_where(const std::function<bool(std::size_t)>& test) {
    std::vector<int> months;
    for (std::size_t month = 0; month < 12; ++month) {
        if (test(month)) { months.push_back(static_cast<int>(month) + 1); }
    }
    return months;
}

/// Among fewer reports a month than this, a gap may be one well's.
constexpr std::uint32_t enough_reports = 3;

std::vector<std::string> gaps_in(const Counts& any, const Counts& oil, const Counts& gas, int year) {
    std::vector<std::string> gaps;
    if (const auto missing = months_where([&](std::size_t m) { return any.at(m) == 0; }); !missing.empty()) {
        gaps.push_back(fmt::format("covers {} of 12 months: there is none for {}", 12 - missing.size(),
                                   months_text(missing, year)));
    }
    const std::uint32_t usual = usual_count(any);
    if (const auto thin = months_where([&](std::size_t m) { return any.at(m) > 0 && 2 * any.at(m) < usual; });
        !thin.empty() && usual > enough_reports) {
        gaps.push_back(fmt::format("has under half its usual {} reports a month in {}", with_commas(usual),
                                   months_text(thin, year)));
    }
    for (const auto& [product, counts] : {std::pair{"oil", &oil}, {"gas", &gas}}) {
        const Counts& own = *counts;
        const auto lacking = months_where([&](std::size_t m) { return own.at(m) == 0 && any.at(m) > 0; });
        if (usual_count(own) >= enough_reports && !lacking.empty()) {
            gaps.push_back(fmt::format("has no {} for {}", product, months_text(lacking, year)));
        }
    }
    return gaps;
}

/// A table that begins late in the year before, and does not reach this year's end.
bool is_cut_by_receipt(const WellSet& set, const Counts& any) {
    return 2 * any.back() < usual_count(any) &&
           std::any_of(set.tables.begin(), set.tables.end(), [&](const TableReport& table) {
               return table.years.contains(set.year - 1) && table.years.contains(set.year) &&
                      !table.years.contains(set.year + 1);
           });
}

}  // namespace

void ReportCalendar::note(const Record& record, int state, std::uint16_t table) {
    State& its = m_states.at(static_cast<std::size_t>(state));
    const double size = size_of({record.volumes.oil, record.volumes.gas});
    if (record.period.month == 0) {
        its.yearly += size;
        return;
    }
    const std::size_t end = std::min(12U, record.period.month - 1U + record.months);
    for (std::size_t month = record.period.month - 1U; record.flared != 0 && month < end; ++month) {
        ++its.flared.at(month);
    }
    if (size == 0) { return; }
    its.table = its.monthly == 0 ? table : its.table;
    its.monthly += size;
    for (std::size_t month = record.period.month - 1U; month < end; ++month) {
        ++its.any.at(month);
        its.gas_mcf.at(month) += record.volumes.gas / record.months;
        its.oil.at(month) += record.volumes.oil != 0 ? 1 : 0;
        its.gas.at(month) += record.volumes.gas != 0 ? 1 : 0;
    }
}

Findings ReportCalendar::flaring_gaps(const WellSet& set) const {
    const bool some_lack_column = std::any_of(set.tables.begin(), set.tables.end(), [](const TableReport& table) {
        return table.volumes.gas > 0 && std::none_of(table.columns.begin(), table.columns.end(),
                                                     [](const ColumnUse& use) { return use.role == "flared"; });
    });
    Findings findings;
    for (std::size_t state = 0; set.year != 0 && state < m_states.size(); ++state) {
        const State& its = m_states.at(state);
        const auto lacking = months_where([&](std::size_t m) { return its.gas.at(m) > 0 && its.flared.at(m) == 0; });
        if (lacking.empty() || usual_count(its.flared) < (some_lack_column ? 1 : enough_reports)) { continue; }
        Volumes produced;
        for (const int month : lacking) { produced.gas += its.gas_mcf.at(static_cast<std::size_t>(month - 1)); }
        findings.push_back(found::flaring_in_part.at(
            {set.tables[its.table].name}, state == 0 ? "" : state_abbreviation(static_cast<int>(state)), Action::noted,
            fmt::format("flared gas is reported for other months, and is taken as none in {}; add a file that has it",
                        months_text(lacking, set.year)),
            produced));
    }
    return findings;
}

Findings ReportCalendar::findings(const WellSet& set) const {
    constexpr double least_monthly_share = 0.05;  // under it, the year's totals rest on yearly reports
    constexpr double least_state_share = 0.01;    // under it, a state's wells are strays in another's files
    const double all = std::accumulate(m_states.begin(), m_states.end(), 0.0,
                                       [](double sum, const State& its) { return sum + its.monthly; });
    Findings findings;
    if (set.year == 0) { return findings; }
    for (std::size_t state = 0; state < m_states.size(); ++state) {
        const State& its = m_states.at(state);
        const bool has_own_file = std::none_of(m_states.begin(), m_states.end(), [&](const State& other) {
            return other.table == its.table && other.monthly > its.monthly;
        });
        if (its.monthly <= least_monthly_share * its.yearly ||
            (!has_own_file && its.monthly < least_state_share * all)) {
            continue;
        }
        const auto gaps = gaps_in(its.any, its.oil, its.gas, set.year);
        if (gaps.empty()) { continue; }
        findings.push_back(found::part_of_year.at(
            {set.tables[its.table].name}, state == 0 ? "" : state_abbreviation(static_cast<int>(state)), Action::noted,
            fmt::format(
                "the production{} {}. {}", state == 0 ? "" : " of " + state_abbreviation(static_cast<int>(state)),
                join(gaps, "; it "),
                is_cut_by_receipt(set, its.any)
                    ? fmt::format("If the yearly files are cut by the date received, add that of {}", set.year + 1)
                    : "Add the files that are missing")));
    }
    return findings;
}

}  // namespace wellgrid
