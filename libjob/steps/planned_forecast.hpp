#pragma once

#include "case/forecast.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// What a run knows of its base year besides the inventories' rows.
struct BaseRun {
    const Estimate& estimate;
    Inventory emissions;  ///< county and point sources
    std::shared_ptr<const Regions> counties;
    std::span<const Target> targets;
    std::shared_ptr<const Regions> tribal_land;  ///< may be null
};

struct PlannedForecast {
    Forecast forecast;
    std::vector<TargetSurrogates> plan_areas;  ///< by target
    TribalGround tribal_ground;
};

/// Builds the packets of the case's method, and adds the user's own. `run` is null where only inventories are given,
/// and those are then files on disk.
PlannedForecast plan_forecast(const ForecastCase& asked, int base_year, const std::vector<InventoryFile>& inventories,
                              const BaseRun* run);

}  // namespace wellgrid
