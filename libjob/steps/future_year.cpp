#include "steps/future_year.hpp"

#include <fmt/core.h>

#include "case/forecast.hpp"
#include "case/keys.hpp"
#include "case/points.hpp"
#include "summary/forecast_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Packets act on FF10 rows, so the county sources take that form too.
std::vector<std::filesystem::path> inventories_of(const Basis& basis, const SmokeSet& base,
                                                  const OutputFolder& output) {
    const auto county_file = output.scratch_folder() / "base.csv";
    OutputFile{county_file, output.path().string()}.append(ff10_nonpoint(base.sources, base.year, ""));
    std::vector inventories{county_file};
    if (!basis.emissions.points_file.empty()) { inventories.push_back(basis.emissions.points_file); }
    return inventories;
}

/// The future point sources of one set, on their way to its point.csv.
struct FuturePoints {
    std::string folder;
    InventoryWriter writer;
    std::vector<PointSource> points;
};

struct FutureSources {
    ForecastAccount account;
    Inventory by_county;
    std::deque<FuturePoints> sets;  // the whole; then, if they are split, tribal and non-tribal
};

FutureSources future_sources(const Basis& basis, const std::vector<std::filesystem::path>& inventories,
                             const Forecast& forecast, OutputFolder& output) {
    const Job& job = basis.job;
    FutureSources future;
    for (const char* part :
         is_on(job.settings, "split_tribal") ? std::vector{"", "tribal/", "nontribal/"} : std::vector{""}) {
        const std::string folder = fmt::format("{}/{}", job.future_year, part);
        future.sets.push_back({folder, point_writer(output, folder, job.future_year)});
    }
    const StackDefaults stacks = stack_defaults_of(job.settings);
    const auto& tribal_land = basis.wells.outlines.tribal_land;
    const auto take = [&](const Ff10Record& row) {
        if (row.kind() == InventoryKind::nonpoint) { return future.by_county.push_back(emission_of(row)); }
        PointSource point = point_source_of(row, stacks);
        point.emission.tribal =
            point.emission.tribal || (tribal_land && tribal_land->region_at({point.lon, point.lat}));
        for (std::size_t i = 0; i < future.sets.size(); ++i) {
            if (i > 0 && point.emission.tribal != (i == 1)) { continue; }
            future.sets[i].writer.add(row);
            future.sets[i].points.push_back(point);
        }
    };
    future.account = apply_forecast(inventories, forecast, {job.year, job.future_year},
                                    cutoffs_of(job.settings, job.future_year), take);
    for (FuturePoints& set : future.sets) { set.writer.finish(); }
    return future;
}

/// `tribal` is empty for the whole.
SmokeSet future_set(const Basis& basis, const PlannedForecast& planned, const FuturePart& part, FuturePoints& points,
                    std::optional<bool> tribal) {
    Inventory detailed = basis.emissions.inventory;
    WellFilter takes;
    if (tribal) {
        std::erase_if(detailed, [&](const Emission& row) { return row.tribal != tribal; });
        takes = [tribal](const Well& well) { return well.tribal == tribal; };
    }
    // The profiles need a row for each source that is new to this set.
    std::set<std::pair<Fips, std::string>> known;
    for (const Emission& row : tribal ? std::span{detailed} : std::span<Emission>{}) {
        known.emplace(row.county, row.scc);
    }
    for (const Emission& row : tribal ? part.sources : planned.forecast.added) {
        if (!known.contains({row.county, row.scc})) { detailed.push_back(row); }
    }
    SmokeSet set = smoke_set_of(basis,
                                {points.folder, basis.job.future_year, smoke_sources(part.sources), detailed,
                                 std::move(points.points), takes},
                                nullptr)
                       .set;
    if (!part.new_development.empty()) { place_new_development(set, part.new_development, planned.plan_areas); }
    set.account();
    return set;
}

}  // namespace

FutureYear future_year(const Basis& basis, const SmokeSet& base, OutputFolder& output, Remarks& remarks) {
    const Job& job = basis.job;
    if (job.future_year == 0) { return {}; }
    basis.console.progress("forecasting");
    const Years years{job.year, job.future_year};
    const auto inventories = inventories_of(basis, base, output);
    const BaseRun run{*basis.emissions.estimate, basis.emissions.all(), basis.wells.outlines.counties, job.targets,
                      basis.wells.outlines.tribal_land};
    const PlannedForecast planned = plan_forecast(job.settings, years, inventories, &run);
    const Forecast& forecast = planned.forecast;
    remarks.warn(WarningKind::forecast, forecast.warnings);

    FutureSources sources = future_sources(basis, inventories, forecast, output);
    for (const auto& [name, text] : sources.account.files) { output.write(name, text); }

    FutureYear future{{}, forecast_summary(sources.account, years), sources.account.gcntl};
    future.sets.push_back(
        future_set(basis, planned, {sources.by_county, forecast.new_development}, sources.sets.front(), std::nullopt));
    for (std::size_t i = 1; i < sources.sets.size(); ++i) {
        const FuturePart part =
            future_part(sources.by_county, i == 1, basis.emissions.inventory, forecast, planned.tribal_ground);
        future.sets.push_back(future_set(basis, planned, part, sources.sets[i], i == 1));
        if (!part.untold.empty()) {
            remarks.warn(WarningKind::forecast,
                         fmt::format("new sources in {} (such as {}) count as not tribal, since nothing tells. For a "
                                     "plan, --tribal gives the land.",
                                     counted(part.untold.size(), "county", "counties"), part.untold.begin()->text()));
        }
    }
    return future;
}

}  // namespace wellgrid
