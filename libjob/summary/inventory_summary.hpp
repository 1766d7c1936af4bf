#pragma once

#include "steps/account.hpp"

namespace wellgrid {

std::string inventory_summary(const Account& account);

}  // namespace wellgrid
