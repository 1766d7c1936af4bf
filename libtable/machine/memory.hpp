#pragma once

#include <sys/mman.h>

#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace wellgrid {

/// Reserves, and asks for huge pages: faulting in a hundred megabytes by 4 kB pages takes as long as parsing them.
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

/// Has the system clear reserved memory a little ahead of its use, on whichever thread is free. It never changes the
/// memory's content.
class FreshPages {
public:
    void cover(void* start, std::size_t bytes) {
        const std::lock_guard lock{m_mutex};
        m_left = std::align(step, step, start, bytes) != nullptr ? std::span{static_cast<char*>(start), bytes}
                                                                 : std::span<char>{};
        m_owed = 2 * step;
    }

    void fault_in(std::size_t bytes) {
        std::unique_lock lock{m_mutex};
        m_owed += bytes;
        if (m_owed < step || m_left.size() < step) { return; }
        [[maybe_unused]] char* const next = m_left.data();
        m_left = m_left.subspan(step);
        m_owed -= step;
        lock.unlock();
#ifdef MADV_POPULATE_WRITE
        ::madvise(next, step, MADV_POPULATE_WRITE);
#endif
    }

private:
    static constexpr std::size_t step = std::size_t{2} << 20U;  // a huge page
    std::mutex m_mutex;
    std::span<char> m_left;
    std::size_t m_owed = 0;
};

}  // namespace wellgrid
