#pragma once

#include "keys/options.hpp"

namespace wellgrid {

/// `run`, `surrogates` and `inventory`.
int run_command(const Request& request, Console& console);
int forecast_command(const Request& request, Console& console);
int explain_command(const Request& request, Console& console);
int check_command(const Request& request, Console& console);
int hourly_command(const Request& request, Console& console);
int diff_command(const Request& request, Console& console);
int inspect_command(const Request& request, Console& console);
int init_command(const Request& request, Console& console);
int grids_command(const Request& request, Console& console);

}  // namespace wellgrid
