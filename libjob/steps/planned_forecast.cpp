#include "steps/planned_forecast.hpp"

#include <fmt/core.h>

#include "forecasts/base_year.hpp"

namespace wellgrid {
namespace {

BaseYear base_year_in(const std::vector<InventoryFile>& inventories, const BaseRun* run) {
    if (run != nullptr) { return base_year_of(run->estimate, run->emissions); }
    std::vector<std::filesystem::path> files;
    for (const InventoryFile& inventory : inventories) { files.push_back(inventory.name); }
    return base_year_of(files);
}

PlannedForecast by_wrap(const WrapCase& wrap, Years years, const BaseYear& base, const BaseRun* run) {
    PlannedForecast planned;
    WrapInputs inputs = wrap.inputs;
    if (wrap.plans_key) {
        if (run == nullptr || run->estimate.wells().tables.empty()) {
            wrap.plans_key->fail("a development plan needs the base year's wells",
                                 "Give wells in the case, in place of inventory.");
        }
        const WellSet& wells = run->estimate.wells();
        planned.plan_areas = survey_plans(wrap.outlines, wells, run->counties, run->targets, inputs.plans);
        planned.tribal_ground = tribal_ground(wrap.outlines, wells, *run->counties, run->tribal_land.get());
    }
    planned.forecast = wrap_forecast(base, years, inputs);
    return planned;
}

PlannedForecast county_forecast(const ForecastCase& asked, Years years, const BaseYear& base, const BaseRun* run) {
    const auto* wrap = std::get_if<WrapCase>(&asked.method);
    PlannedForecast planned =
        wrap != nullptr ? by_wrap(*wrap, years, base, run)
                        : PlannedForecast{great_plains_forecast(base, years, std::get<TrendInputs>(asked.method))};
    add_county_controls(planned.forecast, base, asked.turnover, asked.rules);
    if (run != nullptr) { planned.forecast.drivers = drivers_csv(base); }
    if (wrap != nullptr && wrap->inputs.published && asked.turnover.empty()) {
        planned.forecast.warnings.emplace_back(
            "the report also lowers rigs and CBM pumps for engine turnover, by factors that it does not print. Give "
            "yours as turnover.");
    }
    return planned;
}

}  // namespace

PlannedForecast plan_forecast(const ForecastCase& asked, int base_year, const std::vector<InventoryFile>& inventories,
                              const BaseRun* run) {
    const Years years{base_year, asked.year};
    if (years.future < years.base) {
        throw InputError{fmt::format("the future year {} is before the base year {}", years.future, years.base),
                         "Give a later year."};
    }
    PlannedForecast planned;
    if (const auto* epa = std::get_if<EpaPointInputs>(&asked.method)) {
        planned.forecast = epa_point_forecast(inventories, years, *epa);
    } else if (!std::holds_alternative<std::monostate>(asked.method)) {
        planned = county_forecast(asked, years, base_year_in(inventories, run), run);
    }
    if (asked.keeps_base_surrogates) { planned.forecast.new_development.clear(); }
    for (const PacketKind kind : packet_kinds) {
        for (const auto& file : asked.packets.at(kind)) {
            auto records = read_packet(file, kind, years.base, planned.forecast.warnings);
            std::move(records.begin(), records.end(), std::back_inserter(planned.forecast.packets[kind]));
        }
    }
    return planned;
}

}  // namespace wellgrid
