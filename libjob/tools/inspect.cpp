#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/wells.hpp"
#include "checks/coverage.hpp"
#include "downloads/describe_tables.hpp"
#include "findings/well_findings.hpp"
#include "steps/placed_wells.hpp"
#include "steps/strict.hpp"
#include "summary/text_table.hpp"
#include "summary/wells_summary.hpp"
#include "tools/answer.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string format_of(const TableReport& table) {
    const std::map<char, const char*> delimiters{
        {',', "commas"}, {'\t', "tabs"}, {'|', "pipes"}, {';', "semicolons"}, {'}', "braces"}};
    if (table.delimiter != 0) {
        return fmt::format(
            "text, encoding {}, separated by {}", table.encoding,
            delimiters.contains(table.delimiter) ? delimiters.at(table.delimiter) : in_quotes({&table.delimiter, 1}));
    }
    if (!table.sheet.empty()) { return fmt::format("{}, sheet or layer {}", table.format, in_quotes(table.sheet)); }
    return table.encoding.empty() ? table.format : fmt::format("{}, encoding {}", table.format, table.encoding);
}

bool is_of_an_unread_table(const Finding& finding) {
    return finding.is(found::table_not_read) || finding.is(found::named_table_not_read) ||
           finding.is(found::member_not_read);
}

std::string unread_tables(const Findings& findings) {
    std::string text;
    for (const Finding& finding : findings) {
        if (is_of_an_unread_table(finding)) {
            text += fmt::format("{}\n  not read: {}\n\n", finding.place.file, finding.why);
        }
    }
    return text;
}

std::string table_text(const TableReport& table, bool was_read, const TableReport* previous) {
    std::string text = fmt::format("{}\n  {}{}{}\n{}", table.name, format_of(table),
                                   table.header_row == 0 ? "" : fmt::format("; header row {}", table.header_row),
                                   table.layout.empty() ? "" : "; layout: " + table.layout,
                                   was_read ? "  read for " + table.purpose + '\n' : "");
    const auto rows_of = [](const TableReport& report) {
        std::vector<std::vector<std::string>> rows;
        for (const auto& use : report.columns) {
            rows.push_back({"  " + in_quotes(use.column), "-> " + use.role, use.detail});
        }
        return rows;
    };
    if (previous != nullptr && rows_of(*previous) == rows_of(table) && !table.columns.empty()) {
        text += "  columns as above\n";
    } else {
        text += text_table(rows_of(table), 9) +
                (table.unused_columns.empty() ? "" : "  not used: " + join(table.unused_columns) + '\n');
    }
    for (const auto& operation : table.coordinate_operations) { text += "  coordinates: " + operation + '\n'; }
    if (was_read) {
        const std::string years =
            table.years.empty()
                ? ""
                : fmt::format("; periods in {}{}", *table.years.begin(),
                              table.years.size() > 1 ? fmt::format(" to {}", *table.years.rbegin()) : "");
        text += fmt::format("  {}{}", counted(table.rows, "row"), years);
        text += table.volumes.any()
                    ? fmt::format("; {} bbl of oil, {} MCF of gas, {} bbl of water\n", with_commas(table.volumes.oil),
                                  with_commas(table.volumes.gas), with_commas(table.volumes.water))
                    : "\n";
    }
    return text + '\n';
}

/// Findings whose reasons differ only in their numbers and names are alike, whatever the words.
std::string pattern_of(const Finding& finding, const FindingGroup& group) {
    const bool is_of_a_table = finding.well.empty() && group.count < 20;
    std::string pattern;
    int brackets = 0;
    bool quoted = false;
    for (const char c : finding.why) {
        brackets += c == '(' ? 1 : (c == ')' ? -1 : 0);
        quoted = quoted != (c == '"');
        if (is_letter(c) && (is_of_a_table || (brackets == 0 && !quoted))) { pattern += c; }
    }
    return pattern;
}

std::string example_line(const Finding& finding, std::size_t count) {
    return fmt::format(
        "      {}{}{}: {}\n", count > 1 ? fmt::format("{} like ", with_commas(static_cast<double>(count))) : "",
        finding.place.text(), finding.well.empty() ? "" : ", well " + in_quotes(finding.well), finding.why);
}

/// Each kind of reason: all its wells where they are few and were not used as they stand, else the first.
std::string problems_text(const Findings& findings) {
    constexpr std::size_t most_shown = 12;
    std::string text;
    for (const auto& group : group_findings(findings)) {
        if (is_of_an_unread_table(*group.largest) || group.largest->is(found::lease_divided)) { continue; }
        text += "  " + describe(group) + '\n';
        std::map<std::string, std::vector<const Finding*>> kinds;
        for (const auto& finding : findings) {
            if (group.holds(finding)) { kinds[pattern_of(finding, group)].push_back(&finding); }
        }
        std::size_t shown = 0;
        for (const auto& [reason, alike] : kinds) {
            if (++shown > most_shown) { break; }
            if (alike.size() > most_shown || alike.front()->well.empty() || group.action == Action::noted) {
                text += example_line(*alike.front(), alike.size());
                continue;
            }
            for (const Finding* finding : alike) { text += example_line(*finding, 1); }
        }
    }
    return text.empty() ? "No problems.\n" : "Problems\n" + text;
}

std::string tables_text(const std::vector<TableReport>& tables, bool were_read) {
    std::string text;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        text += table_text(tables[i], were_read, i == 0 ? nullptr : &tables[i - 1]);
    }
    return text;
}

std::string totals_line(const PlacedWells& wells, int year) {
    const Coverage& coverage = wells.coverage;
    return fmt::format(
        "{} in {}{}; {} without a usable position, {} without a county\n{} bbl of oil, {} MCF of gas, "
        "{} bbl of water{}\n",
        counted(coverage.listed, "well"), counted(coverage.counties, "county", "counties"),
        year == 0
            ? ""
            : fmt::format("; {} active and {} drilled in {}", with_commas(static_cast<double>(coverage.all.wells)),
                          with_commas(static_cast<double>(coverage.spuds)), year),
        with_commas(static_cast<double>(coverage.without_position.wells)),
        with_commas(static_cast<double>(coverage.without_county.wells)), with_commas(coverage.all.produced.oil),
        with_commas(coverage.all.produced.gas), with_commas(coverage.all.produced.water),
        year == 0 ? ", in all periods" : "");
}

Answer inspect_answer(const Given& given) {
    const WellsCase asked = wells_case_of(given.settings, given.operands);
    if (asked.reading.files.empty()) { throw UsageError{"give the files to inspect"}; }
    PlacedWells wells;
    try {
        wells = read_placed_wells(asked);
    } catch (const InputError& fault) {
        return {tables_text(describe_tables(asked.reading, proj_reprojector()), false), false, fault};
    }
    const Findings& findings = wells.set.findings;
    const std::string text = tables_text(wells.set.tables, true) + unread_tables(findings) +
                             totals_line(wells, asked.reading.year) + wells_details(wells, findings) + '\n' +
                             problems_text(findings);
    try {
        if (is_on(given.settings, "strict")) { refuse_set_aside(findings); }
    } catch (const InputError& fault) { return {text, false, fault}; }
    return {text};
}

}  // namespace

Answer inspect(const Request& request, const Session& session) {
    return answer_by(inspect_answer, "inspect", request, session);
}

}  // namespace wellgrid
