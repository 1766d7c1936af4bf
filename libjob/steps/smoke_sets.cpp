#include "steps/smoke_sets.hpp"

#include "case/keys.hpp"
#include "case/profiles.hpp"
#include "exports/gridded_files.hpp"
#include "machine/parallel.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The point sources on one side of the tribal boundary. Their rows go to the point.csv in `folder`.
std::vector<PointSource> points_of_part(const Basis& basis, bool tribal, const std::string& folder,
                                        OutputFolder& output) {
    const Emissions& emissions = basis.emissions;
    if (emissions.points_file.empty()) { return {}; }
    std::vector<PointSource> points;
    InventoryWriter writer = point_writer(output, folder, basis.job.year);
    std::size_t next = 0;
    read_inventory(
        emissions.points_file, [](const InventoryHeader&) {},
        [&](const Ff10Record& record) {
            const PointSource& point = emissions.points[next++];
            if (point.emission.tribal != tribal) { return; }
            writer.add(record);
            points.push_back(point);
        });
    writer.finish();
    return points;
}

}  // namespace

PlacedSet smoke_set_of(const Basis& basis, SetContents contents, Remarks* remarks) {
    const Job& job = basis.job;
    SmokeSet set{.folder = contents.folder,
                 .year = contents.year,
                 .description = basis.emissions.methods(),
                 .has_inventory = job.wants_inventory,
                 .sources = std::move(contents.sources),
                 .points = std::move(contents.points),
                 .targets = job.targets,
                 .cautions = basis.wells.missing_months};
    Placement placement;
    in_parallel({[&] { placement = place_sources(basis, set.sources, contents.takes, remarks); },
                 [&] {
                     if (!job.wants_inventory) { return; }
                     set.months = monthly_shares(*basis.emissions.estimate, contents.detailed, winter_of(job.settings),
                                                 contents.takes);
                     complete_for_smoke(job.settings, contents.detailed, set);
                 }});
    if (has(job.extras, "netcdf") && job.wants_inventory) {  // now, while the run can still be stopped
        const std::string warning = size_warning(netcdf_bytes(set), netcdf_form_of(job.settings));
        if (!warning.empty()) { basis.console.warn(warning); }
    }
    set.surrogates = std::move(placement.surrogates);
    set.xref = std::move(placement.xref);
    set.xref_note = placement.xref_note;
    return {std::move(set), std::move(placement.misplaced)};
}

PlacedSet whole_set(const Basis& basis, Remarks& remarks) {
    const Inventory& inventory = basis.emissions.inventory;
    PlacedSet whole = smoke_set_of(
        basis, {"", basis.job.year, smoke_sources(inventory), inventory, basis.emissions.points}, &remarks);
    whole.set.account();
    warn_of_placement(basis.job, whole.set, remarks);
    return whole;
}

std::vector<SmokeSet> tribal_sets(const Basis& basis, OutputFolder& output) {
    std::vector<SmokeSet> sets;
    if (!basis.job.is_whole_run() || !is_on(basis.job.settings, "split_tribal")) { return sets; }
    for (const bool tribal : {true, false}) {
        const std::string folder = tribal ? "tribal/" : "nontribal/";
        Inventory part;
        std::copy_if(basis.emissions.inventory.begin(), basis.emissions.inventory.end(), std::back_inserter(part),
                     [&](const Emission& row) { return row.tribal == tribal; });
        const auto takes = [tribal](const Well& well) { return well.tribal == tribal; };
        sets.push_back(smoke_set_of(basis,
                                    {folder, basis.job.year, smoke_sources(part), part,
                                     points_of_part(basis, tribal, folder, output), takes},
                                    nullptr)
                           .set);
        sets.back().account();
    }
    return sets;
}

}  // namespace wellgrid
