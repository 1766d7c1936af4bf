#pragma once

#include "steps/account.hpp"

namespace wellgrid {

/// What a job has to tell of its wells, its tons and where they lie.
std::string run_summary(const Account& account);

}  // namespace wellgrid
