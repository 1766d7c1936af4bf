#pragma once

#include "cli/console.hpp"
#include "wellgrid/request.hpp"

namespace wellgrid {

struct Command {
    const char* name;
    const char* operands;
    const char* summary;
    const char* example;
    int (*run)(const Request& request, const Console& console);  ///< returns the exit code

    [[nodiscard]] bool takes_case() const { return std::string_view{operands}.starts_with("[CASE"); }
};

std::span<const Command> all_commands();

}  // namespace wellgrid
