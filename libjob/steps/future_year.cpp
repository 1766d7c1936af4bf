#include "steps/future_year.hpp"

#include <fmt/core.h>

#include "machine/current_job.hpp"
#include "steps/planned_forecast.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Packets act on FF10 rows, so the county sources take that form too.
std::vector<InventoryFile> inventories_of(const Basis& basis, const SmokeSet& base) {
    std::vector<InventoryFile> inventories{
        {"nonpoint.csv", std::make_shared<const HeldText>(ff10_nonpoint(base.sources, base.year, ""))}};
    if (basis.emissions.point_rows) { inventories.push_back({"point.csv", basis.emissions.point_rows}); }
    return inventories;
}

struct FutureSources {
    ForecastAccount account;
    Inventory by_county;
    SetPoints points;
    std::map<bool, SetPoints> points_by_tribal;  // only where the job splits them
};

FutureSources future_sources(const Basis& basis, const std::vector<InventoryFile>& inventories,
                             const Forecast& forecast) {
    const ForecastCase& asked = *basis.job.forecast;
    const auto& tribal_land = basis.wells.outlines.tribal_land;
    FutureSources future;
    PointGatherer whole{asked.year};
    PointGatherer tribal{asked.year};
    PointGatherer not_tribal{asked.year};
    const auto take = [&](const Ff10Record& row) {
        if (row.kind() == InventoryKind::nonpoint) { return future.by_county.push_back(emission_of(row)); }
        PointSource point = point_source_of(row, asked.stacks);
        point.emission.tribal =
            point.emission.tribal || (tribal_land && tribal_land->region_at({point.lon, point.lat}));
        whole.add(point, row);
        if (basis.job.splits_tribal) { (point.emission.tribal ? tribal : not_tribal).add(point, row); }
    };
    future.account = apply_forecast(inventories, forecast, {basis.job.year, asked.year}, asked.cutoffs, take);
    future.points = std::move(whole).gathered();
    future.points_by_tribal[true] = std::move(tribal).gathered();
    future.points_by_tribal[false] = std::move(not_tribal).gathered();
    return future;
}

/// `tribal` is empty for the whole.
SmokeSet future_set(const Basis& basis, const PlannedForecast& planned, const FuturePart& part, SetPoints points,
                    std::optional<bool> tribal) {
    Inventory detailed = basis.emissions.inventory;
    WellFilter takes;
    if (tribal) {
        std::erase_if(detailed, [&](const Emission& row) { return row.tribal != tribal; });
        takes = [tribal](const Well& well) { return well.tribal == tribal; };
    }
    // The profiles need a row for each source that is new to this set.
    if (tribal) {
        std::set<std::pair<Fips, std::string>> known;
        for (const Emission& row : detailed) { known.emplace(row.county, row.scc); }
        std::copy_if(part.sources.begin(), part.sources.end(), std::back_inserter(detailed), [&](const Emission& row) {
            return !known.contains({row.county, row.scc});
        });
    } else {
        detailed.insert(detailed.end(), planned.forecast.added.begin(), planned.forecast.added.end());
    }
    const int year = basis.job.forecast->year;
    const std::string folder = fmt::format("{}/{}", year, tribal ? (*tribal ? "tribal/" : "nontribal/") : "");
    SmokeSet set =
        smoke_set_of(basis, {folder, year, smoke_sources(part.sources), detailed, std::move(points), takes}, nullptr)
            .set;
    if (!part.new_development.empty()) { place_new_development(set, part.new_development, planned.plan_areas); }
    set.account();
    return set;
}

}  // namespace

FutureYear future_year(const Basis& basis, const SmokeSet& base, Remarks& remarks) {
    const Job& job = basis.job;
    if (!job.forecast) { return {}; }
    tell_progress("forecasting");
    const auto inventories = inventories_of(basis, base);
    const BaseRun run{*basis.emissions.estimate, basis.emissions.all(), basis.wells.outlines.counties, job.targets,
                      basis.wells.outlines.tribal_land};
    const PlannedForecast planned = plan_forecast(*job.forecast, job.year, inventories, &run);
    const Forecast& forecast = planned.forecast;
    remarks.warn(WarningKind::forecast, forecast.warnings);

    FutureSources sources = future_sources(basis, inventories, forecast);
    FutureYear future{{}, {job.year, job.forecast->year}, std::move(sources.account)};
    future.sets.push_back(future_set(basis, planned, {sources.by_county, forecast.new_development},
                                     std::move(sources.points), std::nullopt));
    if (!job.splits_tribal) { return future; }
    for (const bool tribal : {true, false}) {
        const FuturePart part =
            future_part(sources.by_county, tribal, basis.emissions.inventory, forecast, planned.tribal_ground);
        future.sets.push_back(future_set(basis, planned, part, std::move(sources.points_by_tribal[tribal]), tribal));
        if (!part.untold.empty()) {
            remarks.warn(WarningKind::forecast,
                         fmt::format("new sources in {} (such as {}) count as not tribal, since nothing tells. For a "
                                     "plan, {} gives the land.",
                                     counted(part.untold.size(), "county", "counties"), part.untold.begin()->text(),
                                     setting_name("tribal")));
        }
    }
    return future;
}

}  // namespace wellgrid
