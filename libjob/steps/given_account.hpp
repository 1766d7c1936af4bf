#pragma once

#include "steps/smoke_sets.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// A way in which tons are placed or timed, in words, with those tons.
using TonsByWay = std::vector<std::pair<std::string, TonsByPollutant>>;

/// What became of the tons that were given, those of point sources included. Both lists add up to all of them, and
/// leave out the ways that have none.
struct GivenAccount {
    TonsByWay places;
    TonsByWay months;
};

/// It is empty for a job that was given no county inventory and does not allocate. It also names, in `remarks`, each
/// unknown SCC, each county that has tons and no wells, and each that has wells and no tons.
GivenAccount account_for_given(const Basis& basis, const PlacedSet& base, Remarks& remarks);

}  // namespace wellgrid
