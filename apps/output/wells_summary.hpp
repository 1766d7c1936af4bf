#pragma once

#include "job/account.hpp"

namespace wellgrid {

std::string wells_summary(const Account& account);

}  // namespace wellgrid
