#pragma once

#include <malloc.h>
#include <sys/mman.h>

#include <memory>

namespace wellgrid {

/// Reserves, and asks for huge pages: faulting in a hundred megabytes by 4 kB pages takes as long as parsing them.
/// The request is only advice, so nothing depends on its being granted.
template <typename Values>
void reserve_large(Values& values, std::size_t count) {
    values.reserve(count);
#ifdef MADV_HUGEPAGE
    constexpr std::size_t page = 4096;
    void* start = values.data();
    std::size_t bytes = values.capacity() * sizeof(typename Values::value_type);
    if (bytes > (std::size_t{3} << 20U) && std::align(page, page, start, bytes) != nullptr) {
        ::madvise(start, bytes / page * page, MADV_HUGEPAGE);
    }
#endif
}

/// For after a step that freed many small blocks between others that it kept. glibc would hold on to their pages, which
/// no large block can use.
inline void return_freed_memory() {
#ifdef __GLIBC__
    ::malloc_trim(0);
#endif
}

}  // namespace wellgrid
