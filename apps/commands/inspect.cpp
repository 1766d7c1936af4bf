#include <fmt/core.h>

#include "commands/commands.hpp"
#include "downloads/describe_tables.hpp"
#include "output/outputs.hpp"
#include "places/coverage.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string format_of(const TableReport& table) {
    const std::map<char, const char*> delimiters{
        {',', "commas"}, {'\t', "tabs"}, {'|', "pipes"}, {';', "semicolons"}, {'}', "braces"}};
    return table.delimiter != 0
               ? fmt::format("text, encoding {}, separated by {}", table.encoding, delimiters.at(table.delimiter))
               : fmt::format("{}, sheet or layer {}", table.format, in_quotes(table.sheet));
}

std::string table_text(const TableReport& table, bool was_read, const TableReport* previous) {
    std::string text = fmt::format("{}\n  {}; header row {}{}\n", table.name, format_of(table), table.header_row,
                                   table.layout.empty() ? "" : "; layout: " + table.layout);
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

/// A finding's reason without its numbers and names.
std::string kind_of_reason(const Finding& finding, const FindingGroup& group) {
    std::string reason =
        finding.well.empty() && group.count < 20 ? finding.why : finding.why.substr(0, finding.why.find_first_of("(;"));
    if (contains(finding.why, "in no other")) { reason += "nowhere"; }
    if (contains(reason, "\" is a")) { reason.erase(0, reason.rfind('"')); }
    std::erase_if(reason, [](char c) { return !is_letter(c); });
    return reason;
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
        text += "  " + describe(group) + '\n';
        std::map<std::string, std::vector<const Finding*>> kinds;
        for (const auto& finding : findings) {
            if (finding.what == group.what && finding.action == group.action) {
                kinds[kind_of_reason(finding, group)].push_back(&finding);
            }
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

}  // namespace

int inspect_command(const Request& request, Console& console) {
    Results results{.year =
                        request.settings.find("year") == nullptr ? 0 : request.settings.at("year").integer(1859, 2200)};
    const WellReading reading = well_reading(request, results.year);
    if (reading.files.empty()) { throw UsageError{"give the files to inspect"}; }
    const auto print_tables = [&](const std::vector<TableReport>& tables, bool was_read) {
        for (std::size_t i = 0; i < tables.size(); ++i) {
            console.out << table_text(tables[i], was_read, i == 0 ? nullptr : &tables[i - 1]);
        }
    };
    try {
        load_wells(request, results, false);
    } catch (const InputError&) {
        print_tables(describe_tables(reading, proj_reprojector()), false);
        throw;
    }
    print_tables(results.wells.tables, true);
    const Coverage& coverage = results.coverage;
    console.out << fmt::format(
                       "{} in {}{}; {} without a usable position, {} without a county\n{} bbl of oil, {} MCF of gas, "
                       "{} bbl of water{}\n\n",
                       counted(results.wells.wells.size(), "well"), counted(coverage.counties, "county", "counties"),
                       results.year == 0 ? ""
                                         : fmt::format("; {} active and {} drilled in {}",
                                                       with_commas(static_cast<double>(coverage.all.wells)),
                                                       with_commas(static_cast<double>(coverage.spuds)), results.year),
                       with_commas(static_cast<double>(coverage.without_position.wells)),
                       with_commas(static_cast<double>(coverage.without_county.wells)),
                       with_commas(coverage.all.produced.oil), with_commas(coverage.all.produced.gas),
                       with_commas(coverage.all.produced.water), results.year == 0 ? ", in all periods" : "")
                << problems_text(results.wells.findings);
    if (request.is_on("strict")) { refuse_set_aside(results.wells.findings); }
    return 0;
}

}  // namespace wellgrid
