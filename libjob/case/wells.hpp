#pragma once

#include "settings/settings.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {

/// The case's well files with their layouts, after `more_files`.
WellReading well_reading(const Setting& settings, const std::vector<std::string>& more_files = {});

}  // namespace wellgrid
