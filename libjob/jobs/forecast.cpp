#include <fmt/core.h>

#include "case/forecast.hpp"
#include "case/keys.hpp"
#include "case/points.hpp"
#include "case/profiles.hpp"
#include "jobs/commands.hpp"
#include "output/workspace.hpp"
#include "steps/placing.hpp"
#include "summary/forecast_summary.hpp"
#include "summary/ledger_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {

int forecast_command(const Request& request, Console& console) {
    const Setting& settings = request.settings;
    const auto inventories = paths_of(settings, "inventory");
    if (inventories.empty()) {
        if (request.operands.empty() || future_year_of(settings) == 0) {
            throw UsageError{
                "there is nothing to forecast: give --inventory FILE..., or a case file with a [forecast]"};
        }
        return run_command({"run", settings, request.operands}, console);
    }
    Years years{0, future_year_of(settings)};
    Workspace workspace{request};
    if (workspace.is_up_to_date(console)) { return 0; }
    Remarks remarks;
    SmokeSet set{.year = years.future};
    if (settings.find("grid") != nullptr || settings.find("define_grid") != nullptr) {
        set.targets = targets_for(settings, remarks);
    }
    std::map<InventoryKind, InventoryWriter> writers;
    const FutureHeaders headers = future_headers(inventories, years.future);
    years.base = headers.base_year;
    for (const auto& [kind, header] : headers.by_kind) {
        const bool point = kind == InventoryKind::point;
        writers.try_emplace(kind, workspace.output(), point ? "point.csv" : "nonpoint.csv", header);
        set.more_files.merge(inventory_lists(kind));
    }
    if (const Setting* year = settings.find("year"); year != nullptr && years.future == years.base &&
                                                     settings.find("future_year") == nullptr &&
                                                     settings.find("forecast") == nullptr) {
        year->fail("with inventory, year is the future year, and this is the inventory's own",
                   "Add future_year = YEAR.");
    }
    console.progress("forecasting");
    const Forecast forecast = plan_forecast(settings, years, inventories, nullptr).forecast;
    const StackDefaults stacks = stack_defaults_of(settings);
    const ForecastAccount account =
        apply_forecast(inventories, forecast, years, cutoffs_of(settings, years.future), [&](const Ff10Record& row) {
            writers.at(row.kind()).add(row);
            if (row.kind() == InventoryKind::nonpoint && !set.targets.empty()) {
                set.other_pollutants.emplace(row[row.layout().pollutant]);
            }
            if (row.kind() == InventoryKind::point && !set.targets.empty()) {
                set.points.push_back(point_source_of(row, stacks));
            }
        });
    for (auto& [kind, writer] : writers) { writer.finish(true); }
    for (const auto& [name, text] : account.files) { workspace.output().write(name, text); }
    // GCNTL is for the base year's inventory. In this set, SMOKE would apply its controls a second time.
    if (account.gcntl) { workspace.output().write("packets/GCNTL", *account.gcntl); }
    if (!set.other_pollutants.empty()) {
        remarks.warn(
            WarningKind::placement,
            "only point sources are placed on the grid and in the ledger. County sources need surrogates, which "
            "`wellgrid run` makes from wells.");
    }
    set.has_inventory = !set.points.empty();
    complete_for_smoke(settings, {}, set);
    for (const Warning& warning : set.remarks.warnings) { remarks.warn(warning.kind, warning.text); }
    set.account();
    write_smoke_set(set, {}, workspace.output());
    const std::string wrote = workspace.commit();
    console.progress("");
    remarks.warn(WarningKind::forecast, forecast.warnings);
    for (const auto& warning : remarks.warnings) { console.warn(warning.text); }
    console.out << "Forecast\n" << forecast_summary(account, years) << ledger_summary(set) << '\n' << wrote;
    return 0;
}

}  // namespace wellgrid
