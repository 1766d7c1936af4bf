#pragma once

#include "steps/emissions.hpp"

namespace wellgrid {

/// summaries/by_*.csv and summaries/summary.xlsx.
void write_summaries(const Emissions& emissions, int year, OutputFolder& output);

}  // namespace wellgrid
