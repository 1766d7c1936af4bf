#pragma once

#include "wellgrid/estimate.hpp"

namespace wellgrid {

constexpr int first_national_year = 2011;
bool is_national(const Method& method);

/// The county tons of each state where the national method applies, beside the NEI's totals: those of the nearest NEI,
/// and of the estimate's own year if EPA interpolates it. The largest states come first.
std::vector<std::string> yardstick_notes(const Estimate& estimate, const Inventory& emissions);

}  // namespace wellgrid
