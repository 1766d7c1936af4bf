#pragma once

#include "forecasts/forecasts.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// Where only inventories are given.
BaseYear base_year_of(const std::vector<std::filesystem::path>& inventories);
/// With the wells behind the tons. It refers to `estimate`.
BaseYear base_year_of(const Estimate& estimate, Inventory all_emissions);

}  // namespace wellgrid
