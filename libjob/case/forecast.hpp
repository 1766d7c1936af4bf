#pragma once

#include "forecasts/apply_forecast.hpp"
#include "forecasts/tribal_parts.hpp"
#include "settings/settings.hpp"
#include "wellgrid/estimate.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// 0 if the case has no future year.
int future_year_of(const Setting& settings);
Cutoffs cutoffs_of(const Setting& settings, int future_year);

/// What a run knows of its base year besides the inventories' files.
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

/// The case's rules and packets. `run` is null where only inventories are given.
PlannedForecast plan_forecast(const Setting& settings, Years years,
                              const std::vector<std::filesystem::path>& inventories, const BaseRun* run);

}  // namespace wellgrid
