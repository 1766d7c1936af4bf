#pragma once

#include "forecasts/forecasts.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// FF10 cannot say what each part of a shared SCC follows, so a run that forecasts leaves this file beside it.
inline constexpr const char* drivers_file = "drivers.csv";
/// Its text: the sources that have a category which does not follow its SCC's usual driver. Empty if there are none.
std::string drivers_csv(const BaseYear& base);

/// Where only inventories are given. A source is divided as in the drivers.csv beside its file, if the tons agree.
BaseYear base_year_of(const std::vector<std::filesystem::path>& inventories);
/// With the wells behind the tons. It refers to `estimate`.
BaseYear base_year_of(const Estimate& estimate, Inventory all_emissions);

}  // namespace wellgrid
