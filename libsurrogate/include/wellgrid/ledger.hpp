#pragma once

#include <string_view>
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
    double by_year = 0;     ///< where each month has a surrogate: the tons that fall back on the year's
};

/// One entry for each of `sources`.
std::vector<LedgerEntry> ledger_of(const Inventory& sources, const CrossReference& xref,
                                   const TargetSurrogates& surrogates);

/// One pollutant's tons in each cell that gets any, in the order of the cells' numbers. `pollutant` is a code as in
/// Emission. The tons add up to the ledger's `on_grid` for that pollutant, provided that no source's are negative.
std::vector<CellWeight> tons_by_cell(const Inventory& sources, const CrossReference& xref,
                                     const TargetSurrogates& surrogates, std::string_view pollutant);

}  // namespace wellgrid
