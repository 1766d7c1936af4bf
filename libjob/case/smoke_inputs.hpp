#pragma once

#include "keys/options.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// The set that a command is given: a folder, with --file, --env and --grid laid over it.
SmokeInputs smoke_inputs_of(const Request& request);

}  // namespace wellgrid
