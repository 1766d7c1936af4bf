#pragma once

#include "smoke/smoke_set.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

std::string ledger_summary(const SmokeSet& set);
std::string describe(const Problem& problem);

}  // namespace wellgrid
