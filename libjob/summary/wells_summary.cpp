#include "summary/wells_summary.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string oil_and_gas(const Volumes& volumes) {
    return fmt::format("{} bbl of oil, {} MCF of gas", with_commas(volumes.oil), with_commas(volumes.gas));
}

/// The active wells by type and direction.
std::string kinds_line(const WellSet& set) {
    std::array<std::size_t, 5> by_type{};
    std::size_t horizontal = 0;
    for (const Well& well : set.wells) {
        const std::size_t count = well.active_in(set.year) ? well.count : 0;
        by_type.at(static_cast<std::size_t>(well.type)) += count;
        horizontal += well.horizontal ? count : 0;
    }
    std::vector<std::string> parts;
    for (const auto& [type, name] : {std::pair{WellType::oil, "oil"},
                                     {WellType::gas, "gas"},
                                     {WellType::cbm, "CBM"},
                                     {WellType::other, "other"},
                                     {WellType::unstated, "of no type"}}) {
        const std::size_t count = by_type.at(static_cast<std::size_t>(type));
        if (count > 0) { parts.push_back(with_commas(static_cast<double>(count)) + ' ' + name); }
    }
    const std::string directions = set.roles.contains("direction")
                                       ? with_commas(static_cast<double>(horizontal)) + " horizontal"
                                       : "no direction is known";
    return parts.empty() ? "" : fmt::format("  By type: {}; {}\n", join(parts), directions);
}

std::string lease_lines(const Findings& findings) {
    std::string text;
    std::map<std::string_view, std::pair<std::size_t, Volumes>> undivided;
    for (const Finding& finding : findings) {
        if (finding.is(found::lease_divided)) {
            text += fmt::format("  Divided: {} ({})\n", finding.why, oil_and_gas(finding.volumes));
        } else if (finding.is(found::lease_without_wells) ||
                   (finding.is(found::lease_by_count) && finding.action == Action::noted)) {
            auto& [count, volumes] =
                undivided[finding.is(found::lease_by_count) ? "each as its count of wells"
                                                            : "each as one well, since none of its wells is known"];
            ++count;
            volumes += finding.volumes;
        }
    }
    for (const auto& [rule, tally] : undivided) {
        text +=
            fmt::format("  Not divided: {}, {} ({})\n", counted(tally.first, "lease"), rule, oil_and_gas(tally.second));
    }
    return text;
}

}  // namespace

std::string wells_summary(const PlacedWells& wells, const Findings& findings) {
    const Coverage& coverage = wells.coverage;
    return fmt::format("Wells, {}: {} in {}; {} active, {} drilled\n  {}, {} bbl of water\n{}", wells.set.year,
                       counted(coverage.listed, "well"), counted(coverage.counties, "county", "counties"),
                       with_commas(static_cast<double>(coverage.all.wells)),
                       with_commas(static_cast<double>(coverage.spuds)), oil_and_gas(coverage.all.produced),
                       with_commas(coverage.all.produced.water),
                       kinds_line(wells.set) + wells_details(wells, findings));
}

std::string wells_details(const PlacedWells& wells, const Findings& findings) {
    std::string text;
    for (const auto& line : describe(wells.totals, wells.set.year)) { text += "  " + line + '\n'; }
    if (const Coverage::Part& federal = wells.coverage.federal_waters; federal.wells > 0) {
        text += fmt::format("  In federal waters, and set apart: {} ({})\n", counted(federal.wells, "well"),
                            oil_and_gas(federal.produced));
    }
    return text + lease_lines(findings);
}

}  // namespace wellgrid
