#include "steps/smoke_sets.hpp"

#include "inventories/inventory_files.hpp"
#include "machine/parallel.hpp"
#include "values/text.hpp"
#include "write/smoke_limits.hpp"

namespace wellgrid {
namespace {

/// The point sources on one side of the tribal boundary.
SetPoints points_of_part(const Basis& basis, bool tribal) {
    const Emissions& emissions = basis.emissions;
    if (!emissions.point_rows) { return {}; }
    PointGatherer part{basis.job.year};
    std::size_t next = 0;
    InventoryFile{"point.csv", emissions.point_rows}.for_each_row([&](const Ff10Record& row) {
        const PointSource& point = emissions.points[next++];
        if (point.emission.tribal == tribal) { part.add(point, row); }
    });
    return std::move(part).gathered();
}

}  // namespace

PlacedSet smoke_set_of(const Basis& basis, SetContents contents, Remarks* remarks) {
    const Job& job = basis.job;
    SmokeSet set{.folder = contents.folder,
                 .year = contents.year,
                 .description = basis.emissions.methods(),
                 .has_inventory = job.wants_inventory,
                 .sources = std::move(contents.sources),
                 .points = std::move(contents.points.sources),
                 .targets = job.targets,
                 .cautions = basis.wells.missing_months};
    if (contents.points.rows) { set.inventories["point.csv"] = contents.points.rows; }
    Placement placement;
    in_parallel({[&] { placement = place_sources(basis, set.sources, contents.takes, remarks); },
                 [&] {
                     if (!job.wants_inventory) { return; }
                     set.months =
                         monthly_shares(*basis.emissions.estimate, contents.detailed, job.smoke.winter, contents.takes);
                     complete_for_smoke(job.smoke, contents.detailed, set);
                 }});
    set.surrogates = std::move(placement.surrogates);
    set.xref = std::move(placement.xref);
    set.xref_note = placement.xref_note;
    return {std::move(set), std::move(placement.misplaced)};
}

PlacedSet whole_set(const Basis& basis, Remarks& remarks) {
    const Inventory& inventory = basis.emissions.inventory;
    PlacedSet whole = smoke_set_of(
        basis,
        {"", basis.job.year, smoke_sources(inventory), inventory, {basis.emissions.points, basis.emissions.point_rows}},
        &remarks);
    whole.set.account();
    warn_of_placement(basis.job, whole.set, remarks);
    return whole;
}

std::vector<SmokeSet> tribal_sets(const Basis& basis) {
    std::vector<SmokeSet> sets;
    if (!basis.job.splits_tribal) { return sets; }
    for (const bool tribal : {true, false}) {
        const std::string folder = tribal ? "tribal/" : "nontribal/";
        Inventory part;
        std::copy_if(basis.emissions.inventory.begin(), basis.emissions.inventory.end(), std::back_inserter(part),
                     [&](const Emission& row) { return row.tribal == tribal; });
        const auto takes = [tribal](const Well& well) { return well.tribal == tribal; };
        sets.push_back(
            smoke_set_of(basis,
                         {folder, basis.job.year, smoke_sources(part), part, points_of_part(basis, tribal), takes},
                         nullptr)
                .set);
        sets.back().account();
    }
    return sets;
}

void complete_for_smoke(const SmokeCase& asked, const Inventory& detailed, SmokeSet& set) {
    if (!set.has_inventory) { return; }
    if (asked.pstk && !set.points.empty()) { set.more_files["PSTK"] = *asked.pstk; }
    for (const auto& [name, text] : asked.own_files) { set.more_files[name] = text; }
    set.speciation = speciation_of(set, detailed, asked.speciation, set.remarks);
    remark_on_smoke(set, set.remarks);
}

}  // namespace wellgrid
