#include "methods/basins.hpp"

#include <fmt/core.h>

#include "factors/factor_changes.hpp"
#include "machine/parallel.hpp"
#include "methods/drivers.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A basin that has an activity table takes nothing from its wells.
void note_uncovered_wells(const Estimate& estimate, std::set<Fips> covered, Findings& findings) {
    const WellSet& wells = estimate.wells();
    const auto& basins = estimate.basins();
    if (std::all_of(basins.begin(), basins.end(), [](const Basin& basin) { return basin.activity.empty(); })) {
        return;
    }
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

/// Only the volumes are filled.
std::vector<Activity> volumes_by_basin(const Estimate& estimate) {
    const auto& basins = estimate.basins();
    const auto& wells = estimate.wells().wells;
    const auto sum = [&](std::size_t first, std::size_t end, std::vector<Activity>& sums) {
        sums.resize(basins.size());
        for (const Well& well : std::span{wells}.subspan(first, end - first)) {
            const Estimate::County* county = estimate.county(well.county);
            if (county == nullptr || !county->basin->activity.empty()) { continue; }
            Activity& its = sums[static_cast<std::size_t>(county->basin - basins.data())];
            its.at(well.type, Quantity::oil) += well.produced.oil;
            its.at(well.type, Quantity::gas) += well.produced.gas;
            its.at(well.type, Quantity::water) += well.produced.water;
            its.at(well.type, Quantity::flared) += well.flared;
        }
    };
    const auto parts = by_stretches<std::vector<Activity>>(wells.size(), sum);
    std::vector<Activity> volumes(basins.size());
    for (std::size_t i = 0; i < basins.size(); ++i) {
        for (const auto& part : parts) { volumes[i] += part[i]; }
        for (const auto& row : basins[i].activity) { volumes[i] += row.activity; }
    }
    return volumes;
}

/// What the inputs report and no category follows.
MethodRemarks ignored_volumes(const Method& method, const Activity& volumes) {
    const auto unfollowed = [&](Quantity quantity) {
        Driver rest{quantity};
        for (const Category& category : method.categories()) {
            const Driver& its = category.driver;
            if (its.quantity != quantity) { continue; }
            rest = {quantity, rest.oil_wells && !its.oil_wells, rest.gas_wells && !its.gas_wells,
                    rest.cbm_wells && !its.cbm_wells};
        }
        return rest;
    };
    MethodRemarks remarks;
    if (const double flared = volumes[unfollowed(Quantity::flared)]; flared > 0) {
        remarks.gaps.push_back(
            fmt::format("reported flaring: the method does not use the {} MCF of flared gas in the inputs. {} does.",
                        with_commas(flared), setting_with("method", "national-2023")));
    }
    std::vector<std::string> others;
    for (const Quantity quantity : {Quantity::oil, Quantity::gas, Quantity::water}) {
        if (const Driver rest = unfollowed(quantity); volumes[rest] >= 0.5) {
            others.push_back(with_commas(volumes[rest]) + ' ' + rest.text());
        }
    }
    if (!others.empty()) {
        remarks.notes.push_back(fmt::format("No source of the method follows the {}.", join(others, ", or the ")));
    }
    return remarks;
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
    if (operator_name.empty()) {
        for (const auto& row : basin.activity) { sum += row.activity; }
    }
    if (!basin.activity.empty() && operator_name.empty()) { return sum; }
    const std::set<Fips> counties{basin.counties.begin(), basin.counties.end()};
    const std::string name = fold(operator_name);
    const auto add = [&](std::size_t first, std::size_t end, Activity& part) {
        for (const Well& well : std::span{wells.wells}.subspan(first, end - first)) {
            const bool here = well.county && (counties.empty() || counties.contains(well.county));
            if (here && (operator_name.empty() || fold(wells.labels[well.operator_name]) == name)) {
                add_well(part, well, wells.year);
            }
        }
    };
    for (const Activity& part : by_stretches<Activity>(wells.wells.size(), add)) { sum += part; }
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

void add_findings_of(const Estimate& estimate, const std::set<Fips>& adopted, Findings& findings) {
    for (const Basin& basin : estimate.basins()) {
        findings.insert(findings.end(), basin.method->findings().begin(), basin.method->findings().end());
    }
    note_uncovered_wells(estimate, adopted, findings);
}

void add_notes_of(const Estimate& estimate, const Inventory& inventory, Remarks& remarks) {
    std::set<int> supplied;
    for (const auto& row : inventory) {
        if (row.category == medium_facilities_category) { supplied.insert(row.county.state()); }
    }
    const auto volumes = volumes_by_basin(estimate);
    for (const Basin& basin : estimate.basins()) {
        const Method& method = *basin.method;
        const std::string prefix = basin.name.empty() ? "" : basin.name + ": ";
        for (std::size_t i = 0; i < method.gaps().size(); ++i) {
            const int state = method.state_awaiting_facilities(i);
            if (!supplied.contains(state)) { remarks.gaps.push_back((state == 0 ? prefix : "") + method.gaps()[i]); }
        }
        const MethodRemarks ignored =
            ignored_volumes(method, volumes[static_cast<std::size_t>(&basin - estimate.basins().data())]);
        for (const auto& gap : ignored.gaps) { remarks.gaps.push_back(prefix + gap); }
        for (const auto& notes : {method.notes(), method.notes_on(inventory), ignored.notes}) {
            for (const auto& note : notes) { remarks.notes.push_back(prefix + note); }
        }
    }
}

}  // namespace wellgrid
