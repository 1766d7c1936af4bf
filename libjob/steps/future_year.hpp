#pragma once

#include "steps/smoke_sets.hpp"

namespace wellgrid {

struct FutureYear {
    std::vector<SmokeSet> sets;  ///< the whole, then any tribal and non-tribal part
    Years years;
    std::optional<ForecastAccount> account;  ///< empty if the job has no future year
};

/// Forecasts the base year's set.
FutureYear future_year(const Basis& basis, const LandDivision& land, const PlacedSet& base, Remarks& remarks);

}  // namespace wellgrid
