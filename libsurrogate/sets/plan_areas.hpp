#pragma once

#include "forecasts/forecasts.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Where a development plan lies.
struct PlanOutline {
    LayerSource layer;
    std::string where;
    Place place;
};

/// Fills each plan's `area` and `inside`, and returns the plans' areas by county and cell on each target. A well in two
/// plans belongs to the first.
std::vector<TargetSurrogates> survey_plans(std::span<const PlanOutline> outlines, const WellSet& wells,
                                           const std::shared_ptr<const Regions>& counties,
                                           std::span<const Target> targets, std::span<DevelopmentPlan> plans);

}  // namespace wellgrid
