#pragma once

#include <set>

#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// A county and an SCC, which to SMOKE are one source with one surrogate.
using SourceKey = std::pair<Fips, std::string>;
/// The code of the surrogate that some sources are to get.
using Assignments = std::map<SourceKey, int>;

/// `xref` with the counties' own rows that give these sources their surrogates. Each other one of `sources` keeps
/// its surrogate, though a county's row for an SCC that ends in 000 would take over that SCC's family.
/// `sources` has one row for each county and SCC.
CrossReference reassigned(const CrossReference& xref, const Assignments& changes, const Inventory& sources);

/// `code` if it is not taken; else the first free one that is higher by a multiple of 10,000, and so ends alike.
int free_code(int code, const std::set<int>& taken);

}  // namespace wellgrid
