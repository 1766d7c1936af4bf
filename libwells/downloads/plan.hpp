#pragma once

#include <vector>

#include "columns/table_map.hpp"

namespace wellgrid {

struct Plan {
    /// Tables that have API numbers come first, so that their other keys are known to the tables that join on them.
    std::vector<TableMap> tables;
    Findings findings;
    bool joins_on_id = false;
};

/// Opens the files and picks the sheets and archive members that hold wells. Their columns are not yet settled.
Plan choose_tables(const WellReading& reading);

/// Once the columns are settled: orders the tables and finds the key that joins them.
void plan_joins(Plan& plan);

}  // namespace wellgrid
