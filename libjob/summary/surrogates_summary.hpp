#pragma once

#include "steps/account.hpp"

namespace wellgrid {

std::string surrogates_summary(const Account& account);

}  // namespace wellgrid
