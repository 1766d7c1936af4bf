// The regions' own areas as weights.
#include "geometry/spread.hpp"
#include "machine/parallel.hpp"
#include "overlay/validity.hpp"
#include "weights/weights.hpp"

namespace wellgrid {

Weights area_weights(const Regions& regions, const std::set<std::string>* only, const Ground& ground,
                     Findings& findings) {
    std::vector<std::size_t> wanted;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        if (only == nullptr || only->contains(regions.id(region))) { wanted.push_back(region); }
    }
    Weights result{std::vector(ground.targets().size(), std::vector<RegionWeights>(wanted.size()))};
    std::vector<char> invalid(wanted.size());
    for (const auto& shared : ground.planes()) {
        parallel_for(wanted.size(), [&](std::size_t i) {
            Shape outline = std::move(shared.plane.shapes_of({regions.shape(wanted[i])}).front());
            // A region beyond the projection's reach is off the grid, not without weight.
            const bool unreached = outline.parts.empty();
            if (make_valid(outline)) { invalid[i] = 1; }
            for (const std::size_t t : shared.targets) {
                RegionWeights& region = result.by_target[t][i];
                region = {regions.id(wanted[i]), unreached ? 1 : shared.plane.metric().measure(outline)};
                for (const auto& rings : outline.parts) {
                    const Area area = area_of(rings);
                    ground.spreader(t).add_area(area, size_of(area, shared.plane.metric()), region.cells);
                }
                merge_cells(region.cells);
            }
        });
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (invalid[i] != 0) { findings.push_back(repair_finding({regions.source()}, regions.id(wanted[i]))); }
    }
    drop_empty(result);
    return result;
}

}  // namespace wellgrid
