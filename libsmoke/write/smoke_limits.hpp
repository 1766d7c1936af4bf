#pragma once

#include "values/remarks.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

/// Returns the set's targets, with each grid in a form that SMOKE handles correctly for the set's sources.
std::vector<Target> targets_for_smoke(const SmokeSet& set);

/// Says where the set's files differ from what was asked for, and what SMOKE will do that the ledger does not show.
void remark_on_smoke(const SmokeSet& set, Remarks& remarks);

}  // namespace wellgrid
