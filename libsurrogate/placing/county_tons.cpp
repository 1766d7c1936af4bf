#include "placing/county_tons.hpp"

#include "geometry/spread.hpp"
#include "placing/gridding_matrix.hpp"

namespace wellgrid {

std::vector<CellWeight> place_county_tons(const TonsBySurrogate& on_grid, const TargetSurrogates& surrogates,
                                          std::span<const CellWeight> points) {
    std::vector<GriddingMatrix::Group> groups;
    std::vector<GriddingMatrix::Amount> amounts;
    for (const auto& [key, tons] : on_grid) {
        const RegionWeights* region = tons > 0 ? surrogates.find(key.first, key.second.text()) : nullptr;
        if (region == nullptr) { continue; }
        amounts.push_back({groups.size(), tons});
        groups.push_back({region->cells, weight_in(region->cells)});
    }
    // The points are one group, whose weights are tons already.
    amounts.push_back({groups.size(), 1});
    groups.push_back({points});
    return GriddingMatrix{groups}.sums_of(amounts);
}

}  // namespace wellgrid
