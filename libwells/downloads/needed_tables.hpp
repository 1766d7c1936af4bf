#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// Takes out of the plan the tables that are not needed, or that restate a finer one, with a finding that says why.
/// Only their first rows have been unpacked.
void drop_needless_tables(Plan& plan);

/// It has rows, and columns that name wells.
bool holds_wells(const TableMap& map);
bool has_role(const TableMap& map, bool (*test)(Role));

}  // namespace wellgrid
