#include "steps/inventory_forecast.hpp"

#include <fmt/core.h>

#include "machine/current_job.hpp"
#include "steps/planned_forecast.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Without a grid, the rows only pass through to their file.
void note_source(const Ff10Record& row, const Job& job, SmokeSet& set) {
    if (set.targets.empty()) { return; }
    if (row.kind() == InventoryKind::point) {
        set.points.push_back(point_source_of(row, job.forecast->stacks));
    } else {
        set.other_pollutants.emplace(row[row.layout().pollutant]);
        if (job.smoke.speciation.mechanism != nullptr) { set.unplaced.push_back(source_row_of(emission_of(row))); }
    }
}

}  // namespace

FutureYear forecast_of_inventories(const Job& job, Remarks& remarks) {
    const ForecastCase& asked = *job.forecast;
    const FutureHeaders headers = future_headers(job.inventories, asked.year);
    FutureYear future{.years = {headers.base_year, asked.year}};
    if (asked.plain_year_key && asked.year == headers.base_year) {
        asked.plain_year_key->fail("with inventory, year is the future year, and this is the inventory's own",
                                   "Add future_year = YEAR.");
    }

    SmokeSet& set = future.sets.emplace_back(SmokeSet{.year = asked.year, .targets = job.targets});
    std::map<InventoryKind, InventoryWriter> writers;
    for (const auto& [kind, header] : headers.by_kind) {
        const InventoryWriter& writer = writers.try_emplace(kind, header).first->second;
        set.inventories[kind == InventoryKind::point ? "point.csv" : "nonpoint.csv"] = writer.text();
        set.more_files.merge(inventory_lists(kind));
    }

    tell_progress("forecasting");
    std::vector<InventoryFile> inventories;
    for (const auto& file : job.inventories) { inventories.push_back({file}); }
    const Forecast forecast = plan_forecast(asked, headers.base_year, inventories, nullptr).forecast;
    future.account = apply_forecast(inventories, forecast, future.years, asked.cutoffs, [&](const Ff10Record& row) {
        writers.at(row.kind()).add(row);
        note_source(row, job, set);
    });
    if (future.account->unbalanced_rows > 0) {
        remarks.warn(WarningKind::records,
                     fmt::format("the months do not add up to the year in {}. Where a record changes such a row, its "
                                 "year becomes the sum of its months, as in CoST.",
                                 counted(future.account->unbalanced_rows, "row")));
    }
    // GCNTL is for the base year's inventory. In this set, SMOKE would apply its controls a second time.
    if (future.account->gcntl) { future.account->files["packets/GCNTL"] = *future.account->gcntl; }

    if (!set.other_pollutants.empty()) {
        remarks.warn(
            WarningKind::placement,
            "only point sources are placed on the grid and in the ledger. County sources need surrogates, which "
            "`wellgrid run` makes from wells.");
    }
    set.list_sources();
    set.has_inventory = !set.points.empty() || !set.unplaced.empty();
    set.fits_leap_year = set.points_have_months() && can_fit_leap_year(job.smoke, set.year);
    complete_for_smoke(job.smoke, {}, set);
    for (const Warning& warning : set.remarks.warnings) { remarks.warn(warning.kind, warning.text); }
    remarks.warn(WarningKind::forecast, forecast.warnings);
    set.account();
    return future;
}

}  // namespace wellgrid
