#pragma once

#include <span>

#include "read/sources.hpp"

namespace wellgrid {

/// Reports what Cntlmat would make of GCNTL, if the set has one.
void audit_controls(const SmokeInputs& inputs, std::span<const Sector> sectors, ProblemLog& log);

}  // namespace wellgrid
