#include "methods/basins.hpp"

#include <fmt/core.h>

#include "factors/factor_changes.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A basin that has an activity table takes nothing from its wells.
void note_uncovered_wells(const Estimate& estimate, Findings& findings) {
    const WellSet& wells = estimate.wells();
    const auto& basins = estimate.basins();
    if (std::all_of(basins.begin(), basins.end(), [](const Basin& basin) { return basin.activity.empty(); })) {
        return;
    }
    std::set<Fips> covered;
    for (const Basin& basin : basins) {
        if (basin.activity.empty()) { covered.insert(basin.counties.begin(), basin.counties.end()); }
        for (const auto& row : basin.activity) { covered.insert(row.county); }
    }
    for (std::size_t i = 0; i < wells.wells.size(); ++i) {
        const Well& well = wells.wells[i];
        if (well.county && !covered.contains(well.county) && well.active_in(wells.year)) {
            findings.push_back(
                wells.finding(i, Action::set_aside, well_in_no_basin,
                              fmt::format("county {} is not in the activity table", well.county.text())));
        }
    }
}

}  // namespace

std::vector<Fips> counties_in_no_basin(const WellSet& wells, std::span<const Basin> basins) {
    std::set<Fips> rest;
    for (const Well& well : wells.wells) {
        if (well.county && well.active_in(wells.year)) { rest.insert(well.county); }
    }
    for (const Basin& basin : basins) {
        for (const Fips county : basin.counties) { rest.erase(county); }
    }
    return {rest.begin(), rest.end()};
}

Activity activity_of(const Basin& basin, const WellSet& wells, const std::string& operator_name) {
    Activity sum;
    for (const auto& row : operator_name.empty() ? std::span{basin.activity} : std::span<const CountyActivity>{}) {
        sum += row.activity;
    }
    if (!basin.activity.empty() && operator_name.empty()) { return sum; }
    const std::set<Fips> counties{basin.counties.begin(), basin.counties.end()};
    for (const Well& well : wells.wells) {
        const bool here = well.county && (counties.empty() || counties.contains(well.county));
        if (here && (operator_name.empty() || fold(wells.labels[well.operator_name]) == fold(operator_name))) {
            sum += Activity{well, wells.year};
        }
    }
    return sum;
}

std::vector<std::string> sections_named(const std::string& category, const Factors& factors) {
    std::vector<std::string> named;
    for (const auto& section : factors.section_names()) {
        const std::string kind = section.substr(0, std::min(section.rfind("_cbm"), section.rfind("_controlled")));
        const bool matches = section == category || kind == category || kind.ends_with("_well_" + category);
        if (matches && factors.section(section).find("scc") != nullptr) { named.push_back(section); }
    }
    return named;
}

void leave_to_points(std::span<const LeftToPoints> sources, const Basin& basin, Factors& factors) {
    std::set<std::string> lines;
    for (const auto& source : sources) {
        const auto in_state = [&](Fips county) { return county.state() == source.state; };
        if (!basin.counties.empty() && std::none_of(basin.counties.begin(), basin.counties.end(), in_state)) {
            continue;
        }
        for (const auto& section : sections_named(source.category, factors)) {
            lines.insert(
                fmt::format("state.{}.{}.estimate = {{ value = false, source = \"left to the point inventory\" }}",
                            state_abbreviation(source.state), section));
        }
    }
    if (lines.empty()) { return; }
    FactorChanges::override_with(
        factors,
        parse_settings(join(std::vector<std::string>{lines.begin(), lines.end()}, "\n"), sources.front().place.file));
}

void add_remarks_of(const Estimate& estimate, Remarks& remarks) {
    for (const Basin& basin : estimate.basins()) {
        const std::string prefix = basin.name.empty() ? "" : basin.name + ": ";
        for (const auto& gap : basin.method->gaps()) {
            remarks.gaps.push_back(gap.starts_with("medium") ? gap : prefix + gap);
        }
        for (const auto& note : basin.method->notes()) { remarks.notes.push_back(prefix + note); }
        remarks.findings.insert(remarks.findings.end(), basin.method->findings().begin(),
                                basin.method->findings().end());
    }
    note_uncovered_wells(estimate, remarks.findings);
}

Inventory with_agency_inventories(Inventory inventory, const AgencyInventories& supplied, const Factors& wrap_factors,
                                  Remarks& remarks) {
    if (!supplied.medium_facilities.empty()) {
        add_medium_facilities(inventory, supplied.medium_facilities, wrap_factors, remarks.findings);
    }
    Inventory adopted;
    for (const auto& file : supplied.adopted) {
        const Inventory rows = read_county_inventory(file);
        std::set<Fips> counties;
        for (const auto& row : rows) { counties.insert(row.county); }
        adopted.insert(adopted.end(), rows.begin(), rows.end());
        remarks.notes.push_back(fmt::format("{} is adopted in place of the estimate in {}.", file.filename().string(),
                                            counted(counties.size(), "county", "counties")));
    }
    if (!adopted.empty()) { adopt(inventory, adopted); }
    std::set<int> states;
    for (const auto& row : inventory) {
        if (row.category == "medium_facilities") { states.insert(row.county.state()); }
    }
    for (const int state : states) {
        std::erase_if(remarks.gaps, [&](const std::string& gap) {
            return gap.starts_with("medium-sized facilities in " + state_abbreviation(state));
        });
    }
    return inventory;
}

}  // namespace wellgrid
