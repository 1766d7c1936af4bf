#pragma once

#include "cli/commands.hpp"

namespace wellgrid {

/// The words that follow the command's name, as a request. Throws UsageError.
Request parse_request(const Command& command, const std::vector<std::string>& arguments);

}  // namespace wellgrid
