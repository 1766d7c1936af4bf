#include "sets/plan_areas.hpp"

#include <algorithm>

#include "factors/weighted_mean.hpp"
#include "geometry/shapes.hpp"

namespace wellgrid {
namespace {

/// The points of an even lattice that lie in a plan: enough for a share of its area to 1 % or better.
std::vector<Point> lattice_in(const Regions& plan) {
    constexpr int steps = 300;
    const auto [low, high] = box_of(plan.shape(0));
    std::vector<Point> points;
    for (int row = 0; row < steps; ++row) {
        for (int column = 0; column < steps; ++column) {
            const Point point{low.x + (high.x - low.x) * (column + 0.5) / steps,
                              low.y + (high.y - low.y) * (row + 0.5) / steps};
            if (plan.region_at(point)) { points.push_back(point); }
        }
    }
    return points;
}

}  // namespace

TribalGround tribal_ground(std::span<const PlanOutline> outlines, const WellSet& wells, const Regions& counties,
                           const Regions* tribal_land) {
    TribalGround ground;
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const auto plan = Regions::read(outlines[i].layer, Regions::whole_layer, outlines[i].where);
        std::map<Fips, WeightedMean> shares;
        if (tribal_land != nullptr) {
            for (const Point point : lattice_in(*plan)) {
                shares[counties.county_at(point.x, point.y)].add(tribal_land->region_at(point) ? 1 : 0);
            }
        } else {
            for (const Well& well : wells.wells) {
                if (well.located() && plan->region_at({well.lon, well.lat})) {
                    shares[well.county].add(well.tribal ? 1 : 0);
                }
            }
        }
        for (const auto& [county, share] : shares) { ground[{county, i}] = share.value().value_or(0); }
    }
    return ground;
}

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
