#include "steps/placing.hpp"

#include <fmt/core.h>

#include "machine/current_job.hpp"
#include "methods/well_tons.hpp"
#include "platform/borrowing.hpp"
#include "steps/chosen_set.hpp"
#include "steps/misplacement.hpp"
#include "steps/platform.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

SurrogateInputs inputs_of(const Basis& basis, const WellFilter& takes, bool measures) {
    const Job& job = basis.job;
    SurrogateInputs inputs{
        .regions = basis.wells.outlines.regions,
        .wells = job.has_wells() || !basis.wells.set.flare_sites().empty() ? &basis.wells.set : nullptr,
        .takes_well = takes,
        .sliver = job.placing.sliver,
        .normalise = job.placing.normalise,
        .keep_unfilled = job.set_files.epa_files,
        .by_month = job.episodes.by_month};
    inputs.progress = [&](std::string_view step) {
        tell_progress(fmt::format("{} on {}", step, counted(job.targets.size(), "grid")));
    };
    if (!basis.emissions.estimate || basis.emissions.estimate->basins().empty()) { return inputs; }
    inputs.with_exact = measures && job.is_whole_run() && job.has_wells();
    const auto tons = std::make_shared<const WellTons>(
        *basis.emissions.estimate, inputs.with_exact ? measured_pollutants() : std::vector<std::string>{});
    inputs.well_emissions = {tons->names(),
                             [tons](std::size_t well, std::span<double> values) { tons->add(well, values); },
                             [tons](std::size_t well, const auto& share_of, std::span<double> values) {
                                 tons->add_part(well, share_of, values);
                             }};
    return inputs;
}

std::map<int, Origin> origins_in(const SurrogateSet& set) {
    using From = SurrogateSpec::From;
    const std::map<From, Origin> by_source{
        {From::wells, Origin::wells}, {From::emissions, Origin::emissions}, {From::area, Origin::area}};
    std::map<int, Origin> origins;
    for (const SurrogateSpec& spec : set.surrogates) {
        if (spec.written || !origins.contains(spec.code)) {
            origins[spec.code] = by_source.contains(spec.from) ? by_source.at(spec.from) : Origin::other;
        }
    }
    return origins;
}

/// Takes out of `sources` those that the platform is to place, and returns them.
Inventory take_for_platform(const Basis& basis, Inventory& sources) {
    if (!basis.platform) { return {}; }
    const auto theirs = std::stable_partition(sources.begin(), sources.end(), [&](const Emission& source) {
        return !is_for_platform(basis.job, basis.wells, *basis.platform, source) ||
               basis.platform->rows_for(source.county, source.scc) == nullptr;
    });
    Inventory taken{theirs, sources.end()};
    sources.erase(theirs, sources.end());
    return taken;
}

void add_borrowed(const Basis& basis, const Inventory& borrowed, const Inventory& sources, Placement& placement,
                  Remarks* remarks) {
    if (borrowed.empty()) { return; }
    std::set<int> taken = basis.platform->taken;
    for (const auto& [code, origin] : placement.origins) { taken.insert(code); }
    const Assignments codes =
        borrow_surrogates(*basis.platform, borrowed, basis.job.targets, taken, placement.surrogates, remarks);
    for (const auto& [source, code] : codes) { placement.origins[code] = Origin::platform; }
    // A platform's surrogates are the same in all months.
    for (std::size_t t = basis.job.targets.size(); t < placement.surrogates.size(); ++t) {
        const std::vector<Surrogate>& of_year = placement.surrogates[t % basis.job.targets.size()].filled;
        std::vector<Surrogate>& own = placement.surrogates[t].filled;
        for (std::size_t i = 0; i < of_year.size(); ++i) {
            if (i == own.size() || own[i].code != of_year[i].code) {
                own.insert(own.begin() + static_cast<std::ptrdiff_t>(i), of_year[i]);
            }
        }
    }
    placement.xref = reassigned(placement.xref, codes, sources);
}

bool has_weight(const TargetSurrogates& surrogates) {
    return std::any_of(surrogates.filled.begin(), surrogates.filled.end(),
                       [](const Surrogate& surrogate) { return !surrogate.regions.empty(); });
}

/// Weight that lies off the grids is a result. No weight in any county is not.
void refuse_weightless(const std::vector<TargetSurrogates>& by_target, const Remarks& remarks) {
    if (std::any_of(by_target.begin(), by_target.end(), has_weight)) { return; }
    std::string mend = "Check the weight, the filter, and the coordinate systems of the weights and the counties.";
    for (const FindingGroup& group : group_findings(remarks.findings)) {
        mend +=
            fmt::format("\n  {}; for one, {}: {}.", describe(group), group.largest->place.text(), group.largest->why);
    }
    for (const std::string& failure : remarks.failures) { mend += "\n  " + failure; }
    throw InputError{"no county has any weight, so the surrogates would have no rows", mend};
}

}  // namespace

std::vector<RegionWeights> Placement::weights_of(const SourceKey& source) const {
    const auto* row = xref.match(source.first, source.second);
    std::vector<RegionWeights> weights;
    for (const TargetSurrogates& on_target : surrogates) {
        const RegionWeights* region = row == nullptr ? nullptr : on_target.find(row->code, source.first.text());
        if (region == nullptr) { return {}; }
        weights.push_back(*region);
    }
    return weights;
}

Placement place_sources(const Basis& basis, const Inventory& sources, const WellFilter& takes, Remarks* remarks) {
    const Job& job = basis.job;
    if (!job.wants_surrogates) { return {}; }
    Inventory ours = sources;
    const Inventory borrowed = take_for_platform(basis, ours);
    SurrogateSet set = set_for(basis, ours, remarks);
    SurrogateInputs inputs = inputs_of(basis, takes, remarks != nullptr);
    if (basis.wells.outlines.by_county() && (job.wants_inventory || set.for_other_sccs)) {
        inputs.sources = &ours;
        if (const auto unknown = set.cover(ours); remarks != nullptr && !unknown.empty() && job.has_wells()) {
            remarks->notes.push_back(
                fmt::format("The {} set does not list {} (such as {}), so they are placed by all wells.", set.name,
                            counted(unknown.size(), "SCC"), unknown.front()));
        }
    }
    // Where there are tons to place, a surrogate that is not made would lose some.
    if (job.placing.is_from_specification && !job.sources && remarks != nullptr) {
        inputs.on_faults = [&](const InputError& faults) { remarks->failures.emplace_back(faults.what()); };
    }
    Findings repeated;
    Findings& findings = remarks != nullptr ? remarks->findings : repeated;
    Placement placement{.surrogates = build_surrogates(set, job.targets, inputs, findings),
                        .xref_note = set.note,
                        .origins = origins_in(set),
                        .specs = set.surrogates};
    if (!job.wants_inventory && remarks != nullptr) { refuse_weightless(placement.surrogates, *remarks); }
    placement.xref =
        written_rows(set, placement.surrogates.front().filled, job.placing.own_agref ? &findings : nullptr);
    add_borrowed(basis, borrowed, sources, placement, remarks);
    return placement;
}

void warn_of_placement(const Job& job, const SmokeSet& set, Remarks& remarks) {
    if (job.is_whole_run() && job.sources && !job.has_wells() && !set.sources.empty() && !set.platform) {
        remarks.warn(WarningKind::placement,
                     fmt::format("there are no wells, so county sources{} are spread over each county's whole area.",
                                 job.sources->flares.empty() ? "" : " other than the satellite's flares"));
    }
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        const auto on_grid = [](const Surrogate& s) {
            return std::any_of(s.regions.begin(), s.regions.end(),
                               [](const RegionWeights& r) { return !r.cells.empty(); });
        };
        if (std::none_of(set.surrogates[t].filled.begin(), set.surrogates[t].filled.end(), on_grid) &&
            set.points.empty()) {
            remarks.warn(
                WarningKind::placement,
                fmt::format("NOTHING LIES ON {}: its surrogate file has no rows. {}", set.targets[t].grid.name,
                            has_weight(set.surrogates[t])
                                ? fmt::format("Name a grid that covers the area with {}.", setting_name("grid"))
                                : "No county has any weight: check the weight, the filter and the coordinate system."));
        }
    }
}

}  // namespace wellgrid
