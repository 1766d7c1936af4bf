#include "steps/placing.hpp"

#include <fmt/core.h>

#include "machine/current_job.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind unused_agref_row{"AGREF row"};

SurrogateInputs inputs_of(const Basis& basis, const WellFilter& takes) {
    const Job& job = basis.job;
    SurrogateInputs inputs{.regions = basis.wells.outlines.regions,
                           .wells = job.has_wells() ? &basis.wells.set : nullptr,
                           .takes_well = takes,
                           .sliver = job.placing.sliver,
                           .normalise = job.placing.normalise,
                           .keep_unfilled = job.set_files.epa_files};
    inputs.progress = [&](std::string_view step) {
        tell_progress(fmt::format("{} on {}", step, counted(job.targets.size(), "grid")));
    };
    if (const Estimate* estimate = basis.emissions.estimate.get()) {
        inputs.well_emissions = {estimate->sccs(), [estimate](std::size_t well, std::span<double> tons) {
                                     estimate->add_tons_of(well, tons);
                                 }};
    }
    return inputs;
}

/// The job's set, with a surrogate for each SCC if it is such a set, and with the user's codes and AGREF.
SurrogateSet finished_set(const Basis& basis) {
    const Job& job = basis.job;
    SurrogateSet set = job.surrogates;
    set.add_surrogates_by_scc(basis.emissions.estimate ? basis.emissions.estimate->sccs() : std::vector<std::string>{});
    set.change_codes(job.placing.code_changes);
    if (job.placing.own_agref) {
        set.xref = *job.placing.own_agref;
        set.note = "From the user's AGREF.";
        set.for_other_sccs.reset();
    }
    return set;
}

/// A row for a code that SRGDESC does not list would stop SMOKE. Those left out go to `unused`, if it is given.
CrossReference rows_for(const std::vector<Surrogate>& written, const CrossReference& all, Findings* unused) {
    CrossReference xref;
    for (const auto& row : all.rows()) {
        if (std::any_of(written.begin(), written.end(),
                        [&](const Surrogate& surrogate) { return surrogate.code == row.code; })) {
            xref.add(row);
        } else if (unused != nullptr) {
            unused->push_back(unused_agref_row.at(row.place, "", Action::set_aside,
                                                  fmt::format("the set does not make surrogate {}", row.code)));
        }
    }
    return xref;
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

Placement place_sources(const Basis& basis, const Inventory& sources, const WellFilter& takes, Remarks* remarks) {
    const Job& job = basis.job;
    if (!job.wants_surrogates) { return {}; }
    SurrogateSet set = finished_set(basis);
    SurrogateInputs inputs = inputs_of(basis, takes);
    inputs.with_exact = remarks != nullptr && job.is_whole_run() && job.has_wells();
    if (basis.wells.outlines.by_county() && (job.wants_inventory || set.for_other_sccs)) {
        inputs.sources = &sources;
        if (const auto unknown = set.cover(sources); remarks != nullptr && !unknown.empty() && job.has_wells()) {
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
    Placement placement{.surrogates = build_surrogates(set, job.targets, inputs, findings), .xref_note = set.note};
    if (!job.wants_inventory && remarks != nullptr) { refuse_weightless(placement.surrogates, *remarks); }
    placement.xref =
        rows_for(placement.surrogates.front().filled, set.xref, job.placing.own_agref ? &findings : nullptr);
    if (!inputs.with_exact) { return placement; }
    for (auto& surrogates : placement.surrogates) {
        placement.misplaced.push_back(misplaced_tons(placement.xref, surrogates));
        surrogates.exact = {};
    }
    return placement;
}

void warn_of_placement(const Job& job, const SmokeSet& set, Remarks& remarks) {
    if (job.is_whole_run() && !job.has_wells() && !set.sources.empty()) {
        remarks.warn(WarningKind::placement,
                     "there are no wells, so county sources are spread over each county's whole area.");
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
