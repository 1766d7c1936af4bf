#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// A download may give its production both by well and by lease, and then only the tables by well are used. This sums
/// the year's oil and gas in the tables by lease (`plan.restating`), and compares them with the tables that were read
/// (`tables`). If the leases have more, a finding gives the excess, which no result includes.
Findings compare_restating_tables(Plan& plan, std::span<const TableReport> tables, int year,
                                  const Reprojector& reprojector);

}  // namespace wellgrid
