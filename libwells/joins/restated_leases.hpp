#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// Sums the year's oil and gas in the plan's restating tables. Where a download's leases have more than its wells,
/// which were read as `tables`, a finding gives the excess: it is in no result.
Findings compare_restating_tables(Plan& plan, std::span<const TableReport> tables, int year,
                                  const Reprojector& reprojector);

}  // namespace wellgrid
