#include <unistd.h>

#include <csignal>
#include <iostream>

#include "cli/program.hpp"

int main(int argc, char** argv) {
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a file size limit is then a write error like any other
    wellgrid::Console console{std::cout, std::cerr, ::isatty(STDERR_FILENO) != 0};
    return wellgrid::run_program({argv + 1, argv + argc}, console);
}
