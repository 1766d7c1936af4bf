#pragma once

#include "wellgrid/finding.hpp"

namespace wellgrid {

/// Throws InputError if any record was set aside. A strict job allows none.
void refuse_set_aside(const Findings& findings);

}  // namespace wellgrid
