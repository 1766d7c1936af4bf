#pragma once

#include "steps/future_year.hpp"

namespace wellgrid {

/// Forecasts the job's inventories, with no wells. The one set that this gives has their rows, and places only the
/// point sources.
FutureYear forecast_of_inventories(const Job& job, Remarks& remarks);

}  // namespace wellgrid
