#pragma once

#include "smoke/smoke_set.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// The first of a set's pollutants, as many as a table has room for.
std::vector<std::string> main_pollutants(const SmokeSet& set, std::size_t most);
std::string ledger_summary(const SmokeSet& set);
std::string describe(const Problem& problem);

}  // namespace wellgrid
