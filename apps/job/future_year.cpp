#include "job/future_year.hpp"

#include <fmt/core.h>

#include "case/forecast.hpp"
#include "case/points.hpp"
#include "output/forecast_summary.hpp"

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

}  // namespace

FutureYear future_year(const Basis& basis, const SmokeSet& base, OutputFolder& output, Remarks& remarks) {
    const Job& job = basis.job;
    if (job.future_year == 0) { return {}; }
    basis.console.progress("forecasting");
    const Years years{job.year, job.future_year};
    const auto inventories = inventories_of(basis, base, output);
    const BaseRun run{*basis.emissions.estimate, basis.emissions.all(), basis.wells.outlines.counties, job.targets};
    const PlannedForecast planned = plan_forecast(job.settings, years, inventories, &run);
    const Forecast& forecast = planned.forecast;
    remarks.warn(WarningKind::forecast, forecast.warnings);

    const std::string folder = fmt::format("{}/", years.future);
    const StackDefaults stacks = stack_defaults_of(job.settings);
    InventoryWriter writer = point_writer(output, folder, years.future);
    Inventory sources;
    std::vector<PointSource> points;
    const ForecastAccount account = apply_forecast(inventories, forecast, years, cutoffs_of(job.settings, years.future),
                                                   [&](const Ff10Record& row) {
                                                       if (row.kind() == InventoryKind::nonpoint) {
                                                           return sources.push_back(emission_of(row));
                                                       }
                                                       writer.add(row);
                                                       points.push_back(point_source_of(row, stacks));
                                                   });
    writer.finish();
    for (const auto& [name, text] : account.files) { output.write(name, text); }

    Inventory detailed = basis.emissions.inventory;
    detailed.insert(detailed.end(), forecast.added.begin(), forecast.added.end());
    FutureYear future{{}, forecast_summary(account, years), account.gcntl};
    SmokeSet& set = future.sets.emplace_back(
        smoke_set_of(basis, {folder, years.future, smoke_sources(sources), detailed, std::move(points)}, nullptr).set);
    if (!forecast.new_development.empty()) { place_new_development(set, forecast.new_development, planned.plan_areas); }
    set.account();
    return future;
}

}  // namespace wellgrid
