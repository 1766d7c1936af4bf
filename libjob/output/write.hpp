#pragma once

#include "steps/account.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// Stages every file but the report and the manifest. Returns what the check of a whole run's own sets finds.
/// `meanwhile` is called once, perhaps on another thread, while the check runs.
std::vector<Problem> write_files(const Account& account, OutputFolder& output, const std::function<void()>& meanwhile);

}  // namespace wellgrid
