#pragma once

#include "steps/account.hpp"

namespace wellgrid {

std::string inventory_summary(const Account& account);

/// By grid and pollutant, the share of the wells' estimated tons that is not in their own cells. It is empty where
/// nothing is estimated from wells.
std::string misplacement_summary(const Account& account);

}  // namespace wellgrid
