#pragma once

#include "steps/account.hpp"

namespace wellgrid {

/// What a job prints. `problems` are those of the check of its own files.
std::string run_summary(const Account& account, const Remarks& remarks, std::size_t problems);

}  // namespace wellgrid
