#pragma once

#include "read/sources.hpp"

namespace wellgrid {

/// Does what SMK_PROCESS_HAPS asks for. An integrated source's VOC, less the pollutants that INVTABLE marks as parts of
/// it, becomes NONHAPVOC. A source that NHAPEXCLUDE leaves out keeps its VOC, and of those parts only the model's
/// species.
void process_haps(const SmokeInputs& inputs, const std::optional<std::vector<InvtableRow>>& invtable, Sector& sector,
                  ProblemLog& log);

}  // namespace wellgrid
