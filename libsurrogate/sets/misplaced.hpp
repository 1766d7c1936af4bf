#pragma once

#include <map>
#include <string>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// The estimated emissions of wells, in the counties that reach the grid.
struct Misplaced {
    double tons = 0;
    double elsewhere = 0;  ///< those that the set puts in another cell than their well's
    double unlocated = 0;  ///< those of wells that have no position, and so no cell of their own

    [[nodiscard]] double share() const { return tons > 0 ? elsewhere / tons : 0; }
};

/// By SCC, from `surrogates.exact`: half the sum, over counties and cells, of its difference from the set's surrogate.
/// The tons are the SCC's blend of NOx and VOC.
std::map<std::string, Misplaced> misplaced_by_scc(const CrossReference& xref, const TargetSurrogates& surrogates);

/// One pollutant's tons that the wells emit in a cell, beyond those that the set puts there. `own` has the located
/// wells' own tons, and `sources` the tons of all those counties' wells, by SCC. What lies off the grid is one more
/// cell.
Misplaced misplaced_tons(const Surrogate& own, const Inventory& sources, const CrossReference& xref,
                         const TargetSurrogates& surrogates);

}  // namespace wellgrid
