#pragma once

#include <vector>

#include "geometry/shapes.hpp"
#include "wellgrid/surrogate.hpp"

// Weight that is spread over cells.
namespace wellgrid {

/// Sorts by cell and adds up each cell's weights, in the order in which they came.
void merge_cells(std::vector<CellWeight>& cells);

/// Adds `share` to the blend, spread as `part` is. Its cells are not merged.
void add_share(RegionWeights& blend, const RegionWeights& part, double share);

double weight_in(std::span<const CellWeight> cells);

}  // namespace wellgrid
