#pragma once

#include <cstddef>
#include <optional>

namespace wellgrid {

/// The bytes that this process may still take under `ulimit -v` and `ulimit -d`. It is empty if neither is set.
std::optional<std::size_t> memory_left_under_limit();

/// Throws std::bad_alloc if such a limit leaves too little to start work with GDAL, PROJ or cairo. They crash where
/// they cannot get the memory to set themselves up.
void require_room_for_libraries();

}  // namespace wellgrid
