#pragma once

#include <filesystem>

#include "wellgrid/wells.hpp"

namespace wellgrid {

struct Flare {
    double lon = 0;  ///< degrees
    double lat = 0;
    double mcf = 0;  ///< in the year
    std::uint32_t row = 0;
};

/// The flares of wells in a satellite's list.
struct FlareList {
    TableReport table;
    int year = 0;               ///< of the volumes; 0 if the list states none
    std::vector<Flare> flares;  ///< by position, each once
    Findings findings;
};

/// The list has a latitude, a longitude, and a volume whose column's name gives its unit, such as BCM_2017. Of several
/// years, `year` is taken.
FlareList read_flare_list(const std::filesystem::path& file, int year);

}  // namespace wellgrid
