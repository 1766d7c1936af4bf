#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <memory>

#include "cli/program.hpp"

namespace {

/// Page faults take a fifth of a large run's time, so the heap grows in long steps, on huge pages, and is not given
/// back. Pages that are never touched cost nothing.
void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    constexpr int megabyte = 1 << 20;
    // NOLINTBEGIN(concurrency-mt-unsafe): no other thread has started
    ::mallopt(M_MMAP_THRESHOLD, 16 * megabyte);
    ::mallopt(M_TRIM_THRESHOLD, 512 * megabyte);
    ::mallopt(M_TOP_PAD, 192 * megabyte);
    char* const before = static_cast<char*>(::sbrk(0));
    void* volatile first_step = ::operator new(std::size_t{8} * megabyte);
    ::operator delete(first_step);
    ::mallopt(M_TOP_PAD, 16 * megabyte);
    // NOLINTEND(concurrency-mt-unsafe)
    void* start = before;
    auto bytes = static_cast<std::size_t>(static_cast<char*>(::sbrk(0)) - before);
    if (std::align(4096, 4096, start, bytes) != nullptr) { ::madvise(start, bytes / 4096 * 4096, MADV_HUGEPAGE); }
#endif
}

}  // namespace

int main(int argc, char** argv) {
    prepare_heap();
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a file size limit is then a write error like any other
    wellgrid::Console console{std::cout, std::cerr, ::isatty(STDERR_FILENO) != 0};
    const int status = wellgrid::run_program({argv + 1, argv + argc}, console);
    std::cout.flush();
    std::_Exit(std::cout ? status : 1);  // every file is closed, and GDAL's hundred libraries are slow to tidy up
}
