#pragma once

#include "read/sources.hpp"

namespace wellgrid {

/// Does what SMKINVEN_FORMULA does: gives each source the sum or the difference of two of its pollutants, as a third.
void apply_formulas(const SmokeInputs& inputs, const std::vector<InvtableRow>& invtable, Sector& sector,
                    ProblemLog& log);

}  // namespace wellgrid
