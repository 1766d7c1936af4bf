#pragma once

#include <map>
#include <string>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// The located wells' emissions, all pollutants together, in the counties that reach the grid.
struct Misplaced {
    double tons = 0;
    double elsewhere = 0;  ///< those that the set puts in another cell than their well's

    [[nodiscard]] double share() const { return tons > 0 ? elsewhere / tons : 0; }
};

/// By SCC, from `surrogates.exact`: half the sum, over counties and cells, of its difference from the set's surrogate.
std::map<std::string, Misplaced> misplaced_tons(const CrossReference& xref, const TargetSurrogates& surrogates);

}  // namespace wellgrid
