#include "steps/smoke_sets.hpp"

#include <fmt/core.h>

#include "geometry/spread.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/pollutants.hpp"
#include "machine/parallel.hpp"
#include "steps/wells_months.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "write/smoke_limits.hpp"

namespace wellgrid {
namespace {

/// The point sources on one side of the tribal boundary.
SetPoints points_of_part(const Basis& basis, bool tribal) {
    const Emissions& emissions = basis.emissions;
    if (!emissions.point_rows) { return {}; }
    PointGatherer part{emissions, emissions.year};
    std::size_t next = 0;
    InventoryFile{"point.csv", emissions.point_rows}.for_each_row([&](const Ff10Record& row) {
        const PointSource& point = emissions.points[next++];
        if (point.emission.tribal == tribal) { part.add(point, row); }
    });
    return std::move(part).gathered();
}

/// A set with its sources, and no surrogates or profiles yet.
SmokeSet bare_set(const Basis& basis, SetContents& contents) {
    const Emissions& emissions = basis.emissions;
    SmokeSet set{.folder = contents.folder,
                 .year = contents.year,
                 .description = emissions.methods(),
                 .has_inventory = basis.job.wants_inventory,
                 .given = contents.given,
                 .points = std::move(contents.points.sources),
                 .platform = basis.platform,
                 .counties_with_wells = basis.wells.counties_with_wells,
                 .targets = basis.job.targets,
                 .cautions = emissions.inventory.empty() ? std::vector<std::string>{} : basis.wells.missing_months};
    if (contents.points.rows) { set.inventories["point.csv"] = contents.points.rows; }
    (contents.given ? set.estimated : set.sources) = source_rows_of(std::exchange(contents.estimated, {}));
    if (contents.given) {
        set.sources = with_given_sources(set.estimated, *contents.given);
        set.given_comments = comments_on(emissions.given_files, InventoryKind::nonpoint);
    }
    set.list_sources();
    return set;
}

/// Whether someone else has stated the tons of a county, or a point source's months.
bool has_stated_tons(const Emissions& emissions) {
    const auto is_of_counties = [](const GivenFile& file) { return file.kind == InventoryKind::nonpoint; };
    return emissions.is_allocation ||
           std::any_of(emissions.given_files.begin(), emissions.given_files.end(), is_of_counties) ||
           (emissions.given && emissions.given->profiles.size() > 1) ||
           std::any_of(emissions.points.begin(), emissions.points.end(),
                       [](const PointSource& point) { return point.months != nullptr; });
}

/// Places the set's sources, and meanwhile gives it the estimate's months and its speciation.
Placement place_and_complete(const Basis& basis, const SetContents& contents, SmokeSet& set, Remarks* remarks) {
    const Job& job = basis.job;
    Placement placement;
    set.fits_leap_year = has_stated_tons(basis.emissions) && can_fit_leap_year(job.smoke, set.year);
    in_parallel({[&] { placement = place_sources(basis, set.distinct, contents.takes, remarks); },
                 [&] {
                     if (!job.wants_inventory) { return; }
                     if (!contents.detailed.empty()) {
                         set.months.by_source = monthly_shares(*basis.emissions.estimate, contents.detailed,
                                                               job.smoke.winter, contents.takes);
                     }
                     complete_for_smoke(job.smoke, contents.detailed, set);
                 }});
    return placement;
}

void finish(SmokeSet& set, Placement placement, const OwnWeights& own_weights, MonthlyShares wells_months) {
    set.surrogates = std::move(placement.surrogates);
    set.xref = std::move(placement.xref);
    set.xref_note = placement.xref_note;
    set.origins = std::move(placement.origins);
    give_own_weights(set, own_weights, "Wells by tribal and other land");
    if (!set.given) { return; }
    set.months.by_source.merge(wells_months);
    set.months = with_given_months(std::move(set.months.by_source), *set.given, set.sources, set.year);
}

/// Where an SCC holds sources of unlike composition, each part is nearer to its wells' own tons than the whole can be.
void remark_on_sum_of_parts(const SmokeSet& whole, const std::vector<SmokeSet>& parts, Remarks& remarks) {
    for (std::size_t t = 0; t < whole.targets.size(); ++t) {
        std::vector<std::string> shares;
        for (const char* pollutant : {"NOX", "VOC"}) {
            std::vector<CellWeight> cells = gridded_tons(whole, t, pollutant);
            const double tons = weight_in(cells);
            for (const SmokeSet& part : parts) {
                for (const auto& [cell, weight] : gridded_tons(part, t, pollutant)) {
                    cells.push_back({cell, -weight});
                }
            }
            merge_cells(cells);
            double moved = 0;
            for (const CellWeight& cell : cells) { moved += std::abs(cell.weight) / 2; }
            if (moved > 5e-5 * tons) {
                shares.push_back(
                    fmt::format("{:.2f} % of the {}", 100 * moved / tons, pollutant_named(pollutant).name));
            }
        }
        if (shares.empty()) { continue; }
        remarks.notes.push_back(
            fmt::format("On {}, tribal/ and nontribal/ together put {} in other cells than the whole set does, since "
                        "each has the surrogates of its own wells.",
                        whole.targets[t].grid.name, join(shares, " and ")));
    }
}

}  // namespace

PlacedSet whole_set(const Basis& basis, const LandDivision& land, Remarks& remarks) {
    const Emissions& emissions = basis.emissions;
    SetContents contents{"",
                         emissions.year,
                         smoke_sources(emissions.inventory),
                         emissions.inventory,
                         emissions.given,
                         {emissions.points, emissions.point_rows},
                         {},
                         land.whole};
    PlacedSet whole{bare_set(basis, contents)};
    Placement placement = place_and_complete(basis, contents, whole.set, &remarks);
    whole.wells_months = months_of_wells(basis, placement, remarks);
    finish(whole.set, std::move(placement), land.whole, whole.wells_months);
    if (emissions.estimate) { whole.misplaced = measure_misplacement(*emissions.estimate, whole.set); }
    whole.set.account();
    warn_of_placement(basis.job, whole.set, remarks);
    return whole;
}

SmokeSet further_set(const Basis& basis, SetContents contents, const PlacedSet& base) {
    SmokeSet set = bare_set(basis, contents);
    Placement placement = place_and_complete(basis, contents, set, nullptr);
    finish(set, std::move(placement), contents.own_weights, base.wells_months);
    return set;
}

std::shared_ptr<const GivenInventory> given_part(const GivenInventory* given, std::vector<double> tribal_shares,
                                                 bool tribal) {
    if (given == nullptr) { return nullptr; }
    tribal_shares.resize(given->rows.size());
    for (double& share : tribal_shares) { share = tribal ? share : 1 - share; }
    GivenInventory part = part_of(*given, tribal_shares);
    return part.rows.empty() ? nullptr : std::make_shared<const GivenInventory>(std::move(part));
}

std::vector<SmokeSet> tribal_sets(const Basis& basis, const LandDivision& land, const PlacedSet& base,
                                  Remarks& remarks) {
    std::vector<SmokeSet> sets;
    if (!basis.job.splits_tribal) { return sets; }
    const Emissions& emissions = basis.emissions;
    for (const bool tribal : {true, false}) {
        Inventory part;
        std::copy_if(emissions.inventory.begin(), emissions.inventory.end(), std::back_inserter(part),
                     [&](const Emission& row) { return row.tribal == tribal; });
        const auto takes = [tribal](const Well& well) { return well.tribal == tribal; };
        sets.push_back(further_set(basis,
                                   {tribal ? "tribal/" : "nontribal/", emissions.year, smoke_sources(part), part,
                                    given_part(emissions.given.get(), land.given_shares, tribal),
                                    points_of_part(basis, tribal), takes, tribal ? land.tribal : land.not_tribal},
                                   base));
        sets.back().tribal = tribal;
        sets.back().account();
    }
    remark_on_sum_of_parts(base.set, sets, remarks);
    return sets;
}

bool can_fit_leap_year(const SmokeCase& asked, int year) {
    const auto is_temporal = [](const auto& file) {
        return file.first.starts_with("AT") || file.first.starts_with("PT");
    };
    return days_in_year(year) == 366 && std::none_of(asked.own_files.begin(), asked.own_files.end(), is_temporal);
}

void complete_for_smoke(const SmokeCase& asked, const Inventory& detailed, SmokeSet& set) {
    if (!set.has_inventory) { return; }
    if (asked.pstk && !set.points.empty()) { set.more_files["PSTK"] = *asked.pstk; }
    for (const auto& [name, text] : asked.own_files) { set.more_files[name] = text; }
    set.users_names = asked.users_names;
    set.speciation = speciation_of(set, detailed, asked.speciation, set.remarks);
    remark_on_smoke(set, set.remarks);
}

}  // namespace wellgrid
