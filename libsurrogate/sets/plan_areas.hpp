#pragma once

#include "forecasts/tribal_parts.hpp"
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

/// By the area of `tribal_land` inside each plan or, where that is null, by the wells there.
TribalGround tribal_ground(std::span<const PlanOutline> outlines, const WellSet& wells, const Regions& counties,
                           const Regions* tribal_land);

}  // namespace wellgrid
