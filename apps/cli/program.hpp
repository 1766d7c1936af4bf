#pragma once

#include <string>
#include <vector>

#include "cli/console.hpp"

namespace wellgrid {

/// Returns the exit code: 0 done, 1 bad input or a failed check, 2 bad usage.
int run_program(const std::vector<std::string>& arguments, Console& console);

}  // namespace wellgrid
