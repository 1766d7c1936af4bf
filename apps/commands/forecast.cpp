#include <fmt/core.h>

#include "commands/commands.hpp"
#include "inventories/inventory_files.hpp"
#include "output/outputs.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// One header a kind: the inputs' comments in turn, under the future year.
std::map<InventoryKind, InventoryHeader> future_headers(const std::vector<std::filesystem::path>& inventories,
                                                        Years& years) {
    std::map<InventoryKind, InventoryHeader> headers;
    for (const auto& file : inventories) {
        for (const auto& header : read_inventory_headers(file)) {
            if (header.year == 0) {
                throw InputError{Place{header.file}, "the inventory does not state its year",
                                 "Add a line like #YEAR=2016 above the data."};
            }
            if (years.base != 0 && header.year != years.base) {
                throw InputError{
                    Place{header.file},
                    fmt::format("it is for {}, and the inventories before it for {}", header.year, years.base),
                    "Forecast each base year by itself."};
            }
            years.base = header.year;
            auto& merged =
                headers
                    .try_emplace(header.kind,
                                 InventoryHeader{.kind = header.kind, .year = years.future, .country = header.country})
                    .first->second;
            merged.comments.insert(merged.comments.end(), header.comments.begin(), header.comments.end());
        }
    }
    for (auto& [kind, header] : headers) {
        header.comments.push_back(fmt::format("#DESC Forecast from {} by wellgrid", years.base));
    }
    return headers;
}

}  // namespace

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
    std::vector<std::string> warnings;
    SmokeSet set{.year = years.future};
    if (settings.find("grid") != nullptr || settings.find("define_grid") != nullptr) {
        set.targets = targets_of(settings, warnings);
    }
    std::map<InventoryKind, InventoryWriter> writers;
    for (const auto& [kind, header] : future_headers(inventories, years)) {
        const bool point = kind == InventoryKind::point;
        writers.try_emplace(kind, workspace.output(), point ? "point.csv" : "nonpoint.csv", header);
        if (point) {
            set.more_files.insert({{"PTINV", "#LIST\npoint.csv\n"}, {"PELVCONFIG", pelvconfig_text()}});
        } else {
            set.more_files.insert({"ARINV", "#LIST\nnonpoint.csv\n"});
        }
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
    const std::string steps =
        apply_forecast(settings, years, inventories, forecast, workspace.output(), set, [&](const Ff10Record& row) {
            writers.at(row.kind()).add(row);
            if (row.kind() == InventoryKind::nonpoint && !set.targets.empty()) {
                set.other_pollutants.emplace(row[row.layout().pollutant]);
            }
            if (row.kind() == InventoryKind::point && !set.targets.empty()) {
                set.points.push_back(point_source_of(row, stacks));
            }
        });
    for (auto& [kind, writer] : writers) { writer.finish(true); }
    // GCNTL is for the base year's inventory. In this set, SMOKE would apply its controls a second time.
    if (const auto gcntl = set.more_files.extract("GCNTL")) {
        workspace.output().write("packets/GCNTL", gcntl.mapped());
    }
    if (!set.other_pollutants.empty()) {
        warnings.emplace_back(
            "only point sources are placed on the grid and in the ledger. County sources need surrogates, which "
            "`wellgrid run` makes from wells.");
    }
    set.has_inventory = !set.points.empty();
    set.account();
    write_smoke_set(set, {}, workspace.output());
    const std::string wrote = workspace.commit();
    console.progress("");
    warnings.insert(warnings.end(), forecast.warnings.begin(), forecast.warnings.end());
    for (const auto& warning : warnings) { console.warn(warning); }
    console.out << "Forecast\n" << steps << ledger_summary(set) << '\n' << wrote;
    return 0;
}

}  // namespace wellgrid
