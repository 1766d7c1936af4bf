#include "inventories/ff10_table.hpp"

#include "inventories/table_cells.hpp"
#include "values/text.hpp"

namespace wellgrid {

void copy_ff10_cells(const NamedTable& table, const NamedTable::Record& row, Ff10Record& record) {
    const auto names = ff10_columns(record.kind());
    const std::size_t january = record.layout().january_tons;
    record.assign("US", table.name(), row.place().row);
    record.set(names.size() - 1, "");
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (row[names[column]].empty()) { continue; }
        if (column >= january && column < january + 12) {
            record.set(column, row.number(names[column]));
        } else {
            record.set(column, whole_code(row.with_decimal_point(names[column])));
        }
    }
}

InventoryKind kind_of_table(const std::filesystem::path& file) {
    const NamedTable table{file, {county_names, "scc", pollutant_names}};
    return table.has_column("facility") || table.has_column("facility_id") ? InventoryKind::point
                                                                           : InventoryKind::nonpoint;
}

}  // namespace wellgrid
