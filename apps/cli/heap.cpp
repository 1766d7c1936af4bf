#include "cli/heap.hpp"

#include <malloc.h>

#include <system_error>
#include <thread>

#include "machine/memory.hpp"

namespace wellgrid {

void prepare_heap() {
#ifdef __GLIBC__
    constexpr int megabyte = 1 << 20;
    // Memory keeps its advice after it is freed.
    const auto advise = [](std::size_t megabytes) {
        std::vector<char> room;
        reserve_large(room, megabytes * megabyte);
    };
    // NOLINTBEGIN(concurrency-mt-unsafe): no other thread is running
    ::mallopt(M_TRIM_THRESHOLD, 512 * megabyte);
    ::mallopt(M_TOP_PAD, 64 * megabyte);
    ::mallopt(M_MMAP_MAX, 0);
    advise(192);
    try {
        // It leaves a second heap, which the first worker takes over.
        std::thread{advise, 60}.join();
    } catch (const std::system_error&) {  // without threads there is no worker either
    }
    ::mallopt(M_MMAP_MAX, 65536);  // the default
    ::mallopt(M_MMAP_THRESHOLD, 16 * megabyte);
    ::mallopt(M_TOP_PAD, 16 * megabyte);
    // NOLINTEND(concurrency-mt-unsafe)
#endif
}

}  // namespace wellgrid
