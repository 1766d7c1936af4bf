// Blending and normalising.
#include <fmt/core.h>

#include "geometry/spread.hpp"
#include "sets/steps.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind scaled_to_one{"normalised"};

}  // namespace

Weights merged(const SurrogateSpec& spec, const SetWeights& weights, std::size_t targets) {
    Weights result;
    for (std::size_t t = 0; t < targets; ++t) {
        std::map<std::string, RegionWeights> regions;
        for (const auto& term : spec.terms) {
            const Weights& part = *weights[term.surrogate];
            result.unlocated.insert(part.unlocated.begin(), part.unlocated.end());
            if (!(term.share > 0)) { continue; }
            for (const auto& region : part.by_target[t]) {
                add_share(regions.try_emplace(region.region, RegionWeights{region.region}).first->second, region,
                          term.share);
            }
        }
        auto& merged_regions = result.by_target.emplace_back();
        for (auto& [id, region] : regions) {
            merge_cells(region.cells);
            merged_regions.push_back(std::move(region));
        }
    }
    return result;
}

Weights normalised(Weights weights, const SurrogateSpec& spec, const Regions& outlines, std::span<const Target> targets,
                   Findings& findings) {
    for (std::size_t t = 0; t < targets.size(); ++t) {
        const Projector projector{targets[t].grid};
        const Box grid = box_of(targets[t].grid);
        for (auto& region : weights.by_target[t]) {
            const double sum = weight_in(region.cells);
            const auto outline = outlines.find(region.region);
            const Box box = outline ? box_of(in_plane(outlines.shape(*outline), projector)) : Box{};
            const bool on_grid = !targets[t].polygons && grid.holds(box.low) && grid.holds(box.high);
            if (sum <= 0 || !(on_grid || sum > region.total)) { continue; }
            if (std::abs(sum / region.total - 1) > 1e-5) {
                findings.push_back(scaled_to_one.at({spec.layer.file.string()}, region.region, Action::changed,
                                                    fmt::format("in surrogate {} on {} it summed to {:.6f}", spec.code,
                                                                targets[t].grid.name, sum / region.total)));
            }
            region.total = sum;
        }
    }
    return weights;
}

}  // namespace wellgrid
