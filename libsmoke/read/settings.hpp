#pragma once

#include "read/reading.hpp"

namespace wellgrid {

/// SRGPRO_PATH for a grid; empty if it is not set, or holds a variable that only the caller's shell knows.
std::optional<std::filesystem::path> surrogate_folder(const SmokeInputs& inputs, const std::string& grid);

/// Reports the settings that stop SMOKE or change its course, and the files that are named but absent.
void audit_settings(const SmokeInputs& inputs, ProblemLog& log);

}  // namespace wellgrid
