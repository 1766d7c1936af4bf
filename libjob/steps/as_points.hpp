#pragma once

#include "steps/event_shares.hpp"

namespace wellgrid {

/// Turns the rigs, completions and flares of a finished set into point sources at their wells, as far as the case asks.
/// No county's tons of any SCC change. `tribal_shares` has one for each given row, or none. `remarks` is given for the
/// whole base year only.
void turn_into_points(const Basis& basis, const EventShares& events, std::span<const double> tribal_shares,
                      SmokeSet& set, Remarks* remarks);

}  // namespace wellgrid
