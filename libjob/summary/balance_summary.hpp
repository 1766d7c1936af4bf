#pragma once

#include "hourly/balance.hpp"

namespace wellgrid {

/// Two tables: what became of each pollutant, and how much of each species was made.
std::string balance_summary(const std::vector<BalanceRow>& balance, const HourlyPlan& plan);

}  // namespace wellgrid
