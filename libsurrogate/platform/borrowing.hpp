#pragma once

#include "platform/platform.hpp"

namespace wellgrid {

/// Adds to `surrogates`, on each target, the platform's rows for `sources`, all of which it must have. The copies get
/// codes that are not `taken`, and the result gives each source its code. `remarks` may be null.
Assignments borrow_surrogates(const Platform& platform, const Inventory& sources, std::span<const Target> targets,
                              std::set<int> taken, std::vector<TargetSurrogates>& surrogates, Remarks* remarks);

}  // namespace wellgrid
