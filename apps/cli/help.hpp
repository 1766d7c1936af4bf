#pragma once

#include "cli/commands.hpp"

// All of these are made from the tables of commands and options, so they cannot fall behind the program.
namespace wellgrid {

std::string general_help();
std::string help_for(const Command& command);
std::string man_page();
std::string bash_completion();

}  // namespace wellgrid
