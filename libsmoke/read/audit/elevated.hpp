#pragma once

#include "read/sources.hpp"

namespace wellgrid {

/// For each point source, whether Elevpoint would take it for elevated if it lay on the grid.
std::vector<bool> read_elevated(const SmokeInputs& inputs, const Sector& points, ProblemLog& log);

/// The flow of gas from the stack, in m³/s.
double stack_flow(const Stack& stack);

}  // namespace wellgrid
