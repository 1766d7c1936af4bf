#pragma once

#include "wellgrid/job.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

std::string ledger_summary(const SmokeSet& set);

}  // namespace wellgrid
