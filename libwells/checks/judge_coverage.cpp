// Whether enough of the wells can be used.
#include <fmt/core.h>

#include "checks/coverage.hpp"
#include "findings/well_findings.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string describe_part(const Coverage::Part& part, const Coverage::Part& whole) {
    const double percent = 100 * part.share_of(whole);
    return fmt::format("{} % of the {} ({}, {} bbl of oil, {} MCF of gas)",
                       percent < 0.001 ? "under 0.001" : fmt::format("{:.3g}", percent),
                       whole.produced.oil + whole.produced.gas > 0 ? "production" : "wells",
                       counted(part.wells, "well"), with_commas(part.produced.oil), with_commas(part.produced.gas));
}

[[noreturn]] void refuse_without_county(const Findings& findings, const Coverage& coverage) {
    const auto first = std::find_if(findings.begin(), findings.end(), [](const Finding& f) {
        return f.is(found::no_county) && f.action == Action::set_aside;
    });
    const auto any = [&](const FindingKind& kind) {
        return std::find_if(findings.begin(), findings.end(), [&](const Finding& f) { return f.is(kind); });
    };
    const auto unknown = any(found::unknown_county);
    const std::string join_hint =
        any(found::unmatched_well) == findings.end()
            ? ""
            : fmt::format("Some wells are in no file that describes wells; {} names the key to join on. ",
                          setting_entry("column", "id", "NAME"));
    throw InputError{
        first->place,
        fmt::format("{} has no county, beginning with this well: {}{}",
                    describe_part(coverage.without_county, coverage.all), first->why,
                    unknown == findings.end() ? "" : ". Also, " + unknown->why),
        join_hint + fmt::format("Add a file or a column with API numbers, counties or positions, or check {} and {}. "
                                "To go on without these wells, raise {}.",
                                setting_name("state"), setting_name("crs"), setting_name("max_without_county"))};
}

}  // namespace

void judge_counties(const WellSet& wells, const Coverage& coverage, double most_percent, Remarks& remarks) {
    const Coverage::Part& federal = coverage.federal_waters;
    const Coverage::Part onshore{
        coverage.all.wells - federal.wells,
        {coverage.all.produced.oil - federal.produced.oil, coverage.all.produced.gas - federal.produced.gas}};
    if (federal.wells > 0) {
        remarks.warn(WarningKind::records,
                     describe_part(federal, coverage.all) +
                         " is in FEDERAL WATERS, which belong to no county. It is set apart, and is in no result: BOEM "
                         "makes the inventory of those waters.",
                     &found::federal_waters);
    }
    if (coverage.without_county.wells > 0 &&
        100 * std::min(1.0, coverage.without_county.share_of(onshore)) > most_percent) {
        refuse_without_county(wells.findings, coverage);
    }
    if (coverage.without_county.wells > 0) {
        remarks.warn(WarningKind::records,
                     describe_part(coverage.without_county, coverage.all) + " has NO COUNTY, and is in no result.",
                     &found::no_county);
    }
}

std::vector<std::string> judge_months(const WellSet& wells, std::string_view consequence, Remarks& remarks) {
    std::vector<std::string> warnings;
    for (const Finding& finding : wells.findings) {
        if (!finding.is(found::part_of_year)) { continue; }
        remarks.warn(WarningKind::coverage,
                     warnings.emplace_back(fmt::format("PART OF A YEAR: {}. {}", finding.why, consequence)),
                     finding.kind);
    }
    return warnings;
}

void judge_positions(const Coverage& coverage, Remarks& remarks) {
    if (coverage.without_position.wells == 0) { return; }
    remarks.warn(WarningKind::records,
                 describe_part(coverage.without_position, coverage.all) +
                     " has NO USABLE POSITION. It keeps its emissions, which are placed like the rest of its county's, "
                     "or evenly where no well of the county has a position.",
                 &found::no_usable_position);
}

void require_activity(const WellSet& wells, const Coverage& coverage) {
    if (coverage.all.wells > 0) { return; }
    std::set<int> years;
    for (const auto& table : wells.tables) { years.insert(table.years.begin(), table.years.end()); }
    const Place at{wells.tables.size() == 1 ? wells.tables.front().name : ""};
    if (wells.wells.empty()) { throw InputError{at, "there are no wells below the header", "Check the file."}; }
    if (!wells.roles.contains("oil") && !wells.roles.contains("gas") && !wells.roles.contains("spud_date") &&
        !wells.roles.contains("volume") && years.empty()) {
        throw InputError{at, "the columns oil, gas and spud_date are all missing, so no well has any activity",
                         fmt::format("Add a file of production or spuds, or name the column with {}. `wellgrid "
                                     "inspect` shows what was recognised.",
                                     setting_entry("column", "oil", "NAME"))};
    }
    throw InputError{at, fmt::format("no well produced, or was drilled or completed, in {}", wells.year),
                     years.empty() ? fmt::format("Check {}.", setting_name("year"))
                                   : fmt::format("Check {}: the production runs from {} to {}.", setting_name("year"),
                                                 *years.begin(), *years.rbegin())};
}

}  // namespace wellgrid
