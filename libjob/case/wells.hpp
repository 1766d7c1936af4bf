#pragma once

#include "case/outlines.hpp"
#include "settings/settings.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {

/// Which well files to read, and how to place their wells.
struct WellsCase {
    WellReading reading;
    OutlineLayers outlines;
    double tolerance_km = 0;
    double most_percent_without_county = 0;
};

/// The case's well files with their layouts, after `more_files`.
WellReading well_reading(const Setting& settings, const std::vector<std::string>& more_files = {});
WellsCase wells_case_of(const Setting& settings, const std::vector<std::string>& more_files = {});

}  // namespace wellgrid
