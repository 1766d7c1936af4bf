#pragma once

#include "platform/platform.hpp"
#include "steps/emissions.hpp"

namespace wellgrid {

/// Whether a source is better placed by a platform's own surrogate than by one of ours.
bool is_for_platform(const Job& job, const PlacedWells& wells, const Platform& platform, const Emission& source);

/// The platform that the job joins, with the surrogates that these emissions need of it; null if there is none.
std::shared_ptr<const Platform> platform_for(const Job& job, const PlacedWells& wells, const Emissions& emissions,
                                             Remarks& remarks);

/// Sets aside the county rows of other countries that no platform places, and notes each file's tons.
Emissions without_unplaced_countries(Emissions emissions, const Job& job, const Platform* platform, Remarks& remarks);

}  // namespace wellgrid
