#pragma once

#include <map>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// The tons that lie on the grid, by the code of the surrogate that places them and by county.
using TonsBySurrogate = std::map<std::pair<int, Fips>, double>;

/// Spreads each county's tons over its surrogate's cells, and adds the tons of point sources, whose cells are known.
/// Gives each occupied cell once, in order.
std::vector<CellWeight> place_county_tons(const TonsBySurrogate& on_grid, const TargetSurrogates& surrogates,
                                          std::span<const CellWeight> points = {});

}  // namespace wellgrid
