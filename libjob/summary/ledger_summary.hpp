#pragma once

#include "wellgrid/audit.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

std::string ledger_summary(const SmokeSet& set);
std::string describe(const Problem& problem);

}  // namespace wellgrid
