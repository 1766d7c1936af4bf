#pragma once

#include "steps/smoke_sets.hpp"

namespace wellgrid {

struct FutureYear {
    std::vector<SmokeSet> sets;  ///< the whole, then any tribal and non-tribal part; none if the job has no future year
    std::string summary;
    std::optional<std::string> gcntl;  ///< for the base year's set
};

/// Forecasts the base year's set. The packets and the account of each step go to `output`.
FutureYear future_year(const Basis& basis, const SmokeSet& base, OutputFolder& output, Remarks& remarks);

}  // namespace wellgrid
