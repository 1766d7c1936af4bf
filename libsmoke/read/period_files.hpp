#pragma once

#include "read/sources.hpp"

namespace wellgrid {

/// The logical names of the daily and hourly inventories, each with the setting that has SMOKE read it.
constexpr std::array<std::pair<const char*, const char*>, 4> period_files{{{"ARDAY", "DAY_SPECIFIC_YN"},
                                                                           {"PTDAY", "DAY_SPECIFIC_YN"},
                                                                           {"ARHOUR", "HOUR_SPECIFIC_YN"},
                                                                           {"PTHOUR", "HOUR_SPECIFIC_YN"}}};

/// Gives the sector's sources the values of its daily and hourly inventories. Where SMOKE is known to misread them, the
/// values are those that the files mean, and a doubt tells the difference.
void read_period_files(const SmokeInputs& inputs, const std::vector<InvtableRow>& invtable, const Costcy& costcy,
                       Sector& sector, ProblemLog& log);

}  // namespace wellgrid
