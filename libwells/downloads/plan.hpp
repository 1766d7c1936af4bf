#pragma once

#include <vector>

#include "columns/table_map.hpp"

namespace wellgrid {

struct Plan {
    /// Tables that have API numbers come first, so that their other keys are known to the tables that join on them.
    std::vector<TableMap> tables;
    /// Tables by lease that give way to a table by well. Their sums tell whether that one lacks some leases.
    std::vector<TableMap> restating;
    Findings findings;
    bool joins_on_id = false;
    bool has_leases = false;  ///< some table may have the production of several wells in one row
};

/// By XML table: fields that its first records lack.
using MoreFields = std::map<std::string, std::set<std::string>>;

/// Opens the files and picks the sheets and archive members that hold wells. Their columns are not yet settled.
Plan choose_tables(const WellReading& reading, const MoreFields& more_fields = {});

/// Once the columns are settled: orders the tables and finds the key that joins them.
void plan_joins(Plan& plan);

}  // namespace wellgrid
