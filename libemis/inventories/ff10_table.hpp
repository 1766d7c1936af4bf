#pragma once

#include "tables/named_table.hpp"
#include "wellgrid/ff10.hpp"

// FF10 that was saved as a plain table or a workbook has lost its # lines, and its columns go by their names.
namespace wellgrid {

/// The names by which a table may give these two columns. The third of each is that of the NEI's own tables.
inline constexpr const char* county_names = "fips|region_cd|fips code|county";
inline constexpr const char* pollutant_names = "pollutant|poll|pollutant code";

/// Blanks `record`, and gives it the cells of the table's columns that have FF10's names.
void copy_ff10_cells(const NamedTable& table, const NamedTable::Record& row, Ff10Record& record);

/// Point if the table has a column of facilities.
InventoryKind kind_of_table(const std::filesystem::path& file);

}  // namespace wellgrid
