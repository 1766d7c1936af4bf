#include "sets/plan_areas.hpp"

#include <algorithm>

namespace wellgrid {

std::vector<TargetSurrogates> survey_plans(std::span<const PlanOutline> outlines, const WellSet& wells,
                                           const std::shared_ptr<const Regions>& counties,
                                           std::span<const Target> targets, std::span<DevelopmentPlan> plans) {
    SurrogateSet areas;
    std::vector<std::shared_ptr<const Regions>> shapes;
    for (const auto& outline : outlines) {
        shapes.push_back(Regions::read(outline.layer, Regions::whole_layer, outline.where));
        areas.surrogates.push_back({.code = static_cast<int>(shapes.size()),
                                    .from = SurrogateSpec::From::layer,
                                    .where = outline.where,
                                    .layer = outline.layer});
    }
    Findings ignored;
    auto weights = build_surrogates(areas, targets, {counties}, ignored);
    for (std::size_t i = 0; i < plans.size(); ++i) {
        double all = 0;
        for (const auto& region : weights.front().filled[i].regions) { all += region.total; }
        if (all == 0) {
            throw InputError{outlines[i].place, "the plan's area lies in no county",
                             "Check the layer's coordinate system."};
        }
        for (const auto& region : weights.front().filled[i].regions) {
            plans[i].area[parse_fips(region.region).value_or(Fips{})] = region.total / all;
        }
    }
    for (const Well& well : wells.wells) {
        const auto holder = std::find_if(shapes.begin(), shapes.end(), [&](const auto& outline) {
            return well.located() && outline->region_at({well.lon, well.lat});
        });
        if (holder != shapes.end()) {
            plans[static_cast<std::size_t>(holder - shapes.begin())].inside[well.county] += Activity{well, wells.year};
        }
    }
    return weights;
}

}  // namespace wellgrid
