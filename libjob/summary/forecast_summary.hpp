#pragma once

#include "forecasts/apply_forecast.hpp"

namespace wellgrid {

/// A table of the tons by step.
std::string forecast_summary(const ForecastAccount& account, Years years);

}  // namespace wellgrid
