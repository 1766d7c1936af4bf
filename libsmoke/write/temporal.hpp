#pragma once

#include "write/smoke_set.hpp"

namespace wellgrid {

/// ATREF, ATPRO_MONTHLY, ATPRO_WEEKLY and ATPRO_HOURLY, by name, and for a set with points PTREF and the PTPRO files.
/// Weeks and days are even.
std::map<std::string, std::string> temporal_files(const SmokeSet& set);

}  // namespace wellgrid
