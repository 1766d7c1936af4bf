#pragma once

#include "tables/named_table.hpp"
#include "wellgrid/method.hpp"

// The cells of a table of activity.
namespace wellgrid {

/// The columns of counts and volumes: oil_wells, gas, cbm_water, spuds and so on.
std::vector<std::string> activity_columns();
Activity activity_in(const NamedTable::Record& row);
/// 1 for each of those cells that is not blank. A total over the types of well is under `unstated`.
Activity stated_in(const NamedTable::Record& row);

}  // namespace wellgrid
