#pragma once

#include <cstddef>
#include <optional>

namespace wellgrid {

/// The bytes that this process may still take under `ulimit -v` and `ulimit -d`. It is empty if neither is set.
std::optional<std::size_t> memory_left_under_limit();

}  // namespace wellgrid
