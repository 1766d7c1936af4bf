#pragma once

#include "read/profiles/temporal.hpp"

namespace wellgrid {

/// SMOKE ignores an inventory's monthly columns unless SMKINVEN_MONTH is set. This doubts those that the profiles do
/// not stand in for, with the tons that go to another month. `timing` is empty for a set without profiles.
void doubt_ignored_months(const Sector& sector, const std::optional<SectorTiming>& timing, ProblemLog& log);

}  // namespace wellgrid
