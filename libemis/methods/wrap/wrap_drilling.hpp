#pragma once

#include <vector>

#include "methods/covering.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

/// The year's drilling, counted in Jonah-Pinedale wells: depth and duration, each averaged over the formation, as
/// shares of the reference well's.
struct DrillingEffort {
    std::vector<double> by_well;  ///< empty if nothing was drilled
    MethodRemarks remarks;
};

/// Only wells for which `covers` holds are counted.
DrillingEffort drilling_effort(const WellSet& wells, const Factors& factors, const Covering& covers);

}  // namespace wellgrid
