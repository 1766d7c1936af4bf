#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/heap.hpp"
#include "keys/program.hpp"

int main(int argc, char** argv) {
    wellgrid::prepare_heap();
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a file size limit is then a write error like any other
    wellgrid::Console console{std::cout, std::cerr, ::isatty(STDERR_FILENO) != 0, true};
    const int status = wellgrid::run_program({argv + 1, argv + argc}, console);
    std::cout.flush();
    std::_Exit(std::cout ? status : 1);  // every file is closed, and GDAL, if it was loaded, is slow to tidy up
}
