#include "methods/wrap/wrap_wells.hpp"

#include <fmt/core.h>

#include "values/text.hpp"

namespace wellgrid::wrap {
namespace {

constexpr FindingKind produced_before_completion{"produced before its completion"};
constexpr FindingKind cbm_without_depth{"CBM well without a depth"};

}  // namespace

double WellCensus::pump_depth(const Well& well, const CountyRules& its_rules) const {
    if (well.depth_ft > 0) { return well.depth_ft; }
    return cbm_depths.of(well.county.state(), well.formation, well.field).value_or(its_rules.pump_depth.value_or(0));
}

WellCensus take_census(const WellSet& wells, const Factors& factors, const Covering& covers) {
    WellCensus census;
    for (std::size_t index = 0; index < wells.wells.size(); ++index) {
        const Well& well = wells.wells[index];
        if (!covers(well.county)) { continue; }
        if (well.type == WellType::cbm) {
            census.cbm_depths.add(well.county.state(), well.formation, well.field, well.depth_ft);
        }
        if (!well.active_in(wells.year)) { continue; }
        CountyRules& rules = census.rules.get(well.county, [&] {
            return CountyRules{factors.section("gas_well_tanks", well.county),
                               factors.section("cbm_pumps", well.county)};
        });
        rules.has_type.at(static_cast<std::size_t>(well.type)) = true;
        if (well.type == WellType::cbm && well.depth_ft == 0 && well.produced.water > 0 && rules.pumps_estimated) {
            census.pumps_without_depth[{well.county, well.formation, well.field}].push_back(index);
        }
        if (well.completion.year > wells.year && well.producing()) {
            census.findings.push_back(wells.finding(
                index, Action::changed, produced_before_completion,
                fmt::format("it was completed {}, so it is taken to have run all year", well.completion.text())));
        }
    }
    return census;
}

MethodRemarks missing_columns(const WellSet& wells) {
    MethodRemarks remarks;
    const auto lacks = [&](std::string_view role) { return !wells.roles.contains(role); };
    if (lacks("spud_date")) {
        remarks.gaps.emplace_back("drill rigs: add a spud_date column, with completion_date and depth.");
    }
    if (lacks("completion_date")) {
        remarks.gaps.emplace_back(
            "gas well completions: add a completion_date column. Without it every well runs all year.");
    }
    if (lacks("gas") && lacks("volume")) {
        remarks.gaps.emplace_back("compressors and dehydrators: add a gas column.");
    }
    if (lacks("oil") && lacks("volume")) {
        remarks.gaps.emplace_back("tanks and oil well heaters: add an oil column.");
    }
    if (lacks("type") && lacks("formation")) {
        remarks.gaps.emplace_back("CBM pumps: add a type or a formation column, to tell CBM wells from gas wells.");
    }
    return remarks;
}

MethodRemarks missing_pump_inputs(const WellSet& wells, const WellCensus& census) {
    MethodRemarks remarks;
    std::size_t lacking = 0;
    for (const auto& [key, alike] : census.pumps_without_depth) {
        const Well& well = wells.wells[alike.front()];
        const double depth = census.pump_depth(well, *census.rules.find(well.county));
        lacking += depth > 0 ? 0 : alike.size();
        if (depth > 0) {
            for (const std::size_t index : alike) {
                remarks.findings.push_back(
                    wells.finding(index, Action::changed, cbm_without_depth,
                                  fmt::format("its pump is taken to lift {:.0f} ft, like the wells around it", depth)));
            }
        }
    }
    if (lacking > 0) {
        remarks.gaps.emplace_back(fmt::format(
            "CBM pumps, at {}: add a depth column, or set the factor cbm_pumps.depth.", counted(lacking, "well")));
    }
    const auto has_cbm = [](const auto& county) {
        return county.second.has_type[static_cast<std::size_t>(WellType::cbm)];
    };
    if (!wells.roles.contains("water") && !wells.roles.contains("volume") &&
        std::any_of(census.rules.all().begin(), census.rules.all().end(), has_cbm)) {
        remarks.gaps.emplace_back("CBM pumps: add a water column.");
    }
    return remarks;
}

MethodRemarks exclusions(const WellCensus& census, const Factors& factors) {
    MethodRemarks remarks;
    std::map<std::pair<std::string, std::string>, std::set<std::size_t>> left_out;  // by state and reason
    const std::vector<Fips> with_own_factors = factors.places();
    std::set<std::pair<int, bool>> seen;  // a state's other counties are alike, but for having CBM wells
    for (const auto& [county, rules] : census.rules.all()) {
        const bool has_cbm = rules.has_type[static_cast<std::size_t>(WellType::cbm)];
        if (!has(with_own_factors, county) && !seen.emplace(county.state(), has_cbm).second) { continue; }
        const std::string state = state_abbreviation(county.state());
        for (std::size_t source = 0; source < source_count; ++source) {
            const bool idle =
                source == medium_gas_plants || source == medium_transmission || (source == cbm_pumps && !has_cbm);
            const Factor* estimate = idle ? nullptr : factors.section(sources.at(source).name, county).find("estimate");
            if (estimate != nullptr && estimate->value == 0.0) {
                left_out[{state, estimate->source.empty() ? "as your factors say" : estimate->source}].insert(source);
            }
        }
    }
    for (const auto& [key, which] : left_out) {
        std::vector<std::string> names;
        for (const std::size_t source : which) { names.emplace_back(sources.at(source).name); }
        remarks.notes.push_back(fmt::format("In {} the method leaves out {}: {}.", key.first,
                                            which.size() >= source_count - 3 ? "every source" : join(names),
                                            key.second));
    }
    return remarks;
}

std::set<int> supplying_states(const WellCensus& census, const Factors& factors) {
    std::set<int> states;
    for (const auto& [county, rules] : census.rules.all()) {
        if (factors.section("medium_facilities", county)["supplied_by_agency"] != 0) { states.insert(county.state()); }
    }
    return states;
}

}  // namespace wellgrid::wrap
