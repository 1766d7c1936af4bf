#include "machine/memory_limit.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <new>
#include <utility>

namespace wellgrid {

std::optional<std::size_t> memory_left_under_limit() {
    constexpr std::size_t all_pages = 0;  // these are places in /proc/self/statm; see proc(5)
    constexpr std::size_t data_pages = 5;
    std::optional<std::size_t> left;
    for (const auto& [resource, place] : {std::pair{RLIMIT_AS, all_pages}, {RLIMIT_DATA, data_pages}}) {
        rlimit limit{};
        if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) { continue; }
        std::array<std::size_t, data_pages + 1> pages{};
        std::ifstream usage{"/proc/self/statm"};
        for (std::size_t& count : pages) { usage >> count; }
        const std::size_t used = pages.at(place) * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
        const std::size_t room = limit.rlim_cur > used ? limit.rlim_cur - used : 0;
        left = std::min(room, left.value_or(room));
    }
    return left;
}

void require_room_for_libraries() {
    constexpr std::size_t needed = std::size_t{48} << 20U;  // Debian 12's take up to 40 MiB for their drivers and fonts
    if (memory_left_under_limit().value_or(needed) < needed) { throw std::bad_alloc{}; }
}

}  // namespace wellgrid
