#include "wellgrid/read_wells.hpp"

#include "downloads/describe_tables.hpp"
#include "joins/well_builder.hpp"
#include "machine/parallel.hpp"
#include "rows/row_reader.hpp"

namespace wellgrid {
namespace {

/// A table without periods has about a well a row, so its size tells how much room to make.
std::size_t expected_wells(const TableMap& map, const Batch& first) {
    std::error_code not_a_plain_file;
    const auto bytes = std::filesystem::file_size(map.table.name, not_a_plain_file);
    if (not_a_plain_file || map.table.delimiter == 0 || map.has_periods()) { return 0; }
    const double rows = static_cast<double>(first.rows * bytes) / static_cast<double>(first.block.text.size());
    return static_cast<std::size_t>(1.02 * rows);
}

void read_table(const TableMap& map, std::uint16_t table, int year, const Reprojector& reprojector,
                WellBuilder& builder) {
    std::vector<std::unique_ptr<RowReader>> readers(pipeline_slots());
    for (auto& reader : readers) { reader = std::make_unique<RowReader>(map, year, reprojector); }
    const auto blocks = map.table.open();
    run_pipeline([&](std::size_t slot) { return blocks->next(readers[slot]->batch().block); },
                 [&](std::size_t slot) {
                     readers[slot]->read_block();
                     builder.expect(readers[slot]->batch());
                 },
                 [&](std::size_t slot) {
                     Batch& batch = readers[slot]->batch();
                     if (table == 0 && batch.block.first_row == 1) { builder.reserve(expected_wells(map, batch)); }
                     builder.add(batch, table);
                 });
    builder.end_table(table);
}

}  // namespace

WellSet read_wells(const WellReading& reading, const Reprojector& reprojector) {
    Plan plan = choose_tables(reading);
    for (auto& map : plan.tables) {
        map_columns(map, reading.year, reprojector);
        map.table.sample = {};
    }
    plan_joins(plan);
    WellBuilder builder{reading, plan};
    for (std::size_t table = 0; table < plan.tables.size(); ++table) {
        read_table(plan.tables[table], static_cast<std::uint16_t>(table), reading.year, reprojector, builder);
    }
    return builder.finish();
}

std::vector<TableReport> describe_tables(const WellReading& reading, const Reprojector& reprojector) {
    std::vector<TableReport> reports;
    for (auto& map : choose_tables(reading).tables) {
        try {
            map_columns(map, reading.year, reprojector);
        } catch (const InputError&) {  // what was settled before the fault is still worth showing
        }
        reports.push_back(report_of(map));
    }
    return reports;
}

}  // namespace wellgrid
