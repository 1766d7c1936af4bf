#pragma once

#include <vector>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// What becomes of one source's tons on one grid.
struct LedgerEntry {
    int surrogate = 0;
    double on_grid = 0;
    double off_grid = 0;
    double gap_filled = 0;  ///< of the tons on and off the grid, those placed by a fallback
    bool unplaced = false;  ///< no surrogate has the county at all, so its tons count as off the grid
};

/// One entry for each of `sources`.
std::vector<LedgerEntry> ledger_of(const Inventory& sources, const CrossReference& xref,
                                   const TargetSurrogates& surrogates);

}  // namespace wellgrid
