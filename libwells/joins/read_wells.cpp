#include "wellgrid/read_wells.hpp"

#include <fmt/core.h>

#include <chrono>

#include "downloads/describe_tables.hpp"
#include "downloads/named_years.hpp"
#include "joins/restated_leases.hpp"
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

std::string how_far(const Table& table, const Block& block) {
    const std::string name = std::filesystem::path{table.name}.filename().string();
    return table.bytes == 0 || block.bytes_read == 0
               ? fmt::format("{}, row {}", name, with_commas(static_cast<double>(block.first_row)))
               : fmt::format("{}, {} %", name, 100 * block.bytes_read / table.bytes);
}

void read_table(const Plan& plan, std::uint16_t table, const WellReading& reading, const Reprojector& reprojector,
                WellBuilder& builder) {
    constexpr auto pause = std::chrono::milliseconds{250};
    const TableMap& map = plan.tables[table];
    std::vector<std::unique_ptr<RowReader>> readers(pipeline_slots());
    for (auto& reader : readers) {
        reader = std::make_unique<RowReader>(map, reading.year, reprojector, plan.has_leases);
    }
    const auto blocks = map.table.open();
    auto told = std::chrono::steady_clock::now();
    run_pipeline([&](std::size_t slot) { return blocks->next(readers[slot]->batch().block); },
                 [&](std::size_t slot) { readers[slot]->read_block(); },
                 [&](std::size_t slot) {
                     Batch& batch = readers[slot]->batch();
                     if (table == 0 && batch.block.first_row == 1) { builder.reserve(expected_wells(map, batch)); }
                     builder.add(batch, table);
                     if (reading.progress && std::chrono::steady_clock::now() > told + pause) {
                         told = std::chrono::steady_clock::now();
                         reading.progress(how_far(map.table, batch.block));
                     }
                 });
    builder.end_table(table);
}

/// XML leaves out a field that has no value, so one may first appear far down. Those that would be read.
std::set<std::string> missed_fields(const TableMap& map) {
    std::set<std::string> missed;
    if (!map.table.late_fields) { return missed; }
    const std::vector<std::string> late{map.table.late_fields->begin(), map.table.late_fields->end()};
    for (const Column& column : candidates_in(late, map.layout)) { missed.insert(late[column.index]); }
    return missed;
}

void name_other_records(const Table& table, Findings& findings) {
    if (!table.other_records) { return; }
    for (const auto& [element, is_read] : *table.other_records) {
        findings.push_back(found::other_xml_records.at(
            {table.name}, "", Action::noted,
            fmt::format("the volumes in its <{}> elements are {}; {} names the elements to read", element,
                        is_read ? "counted with those of its records" : "not taken for production",
                        setting_with("sheet", "NAME"))));
    }
}

/// Nothing, if a table turned out to have more fields than it began with. They are then added to `more_fields`.
std::optional<WellSet> read_known_fields(const WellReading& reading, const Reprojector& reprojector,
                                         MoreFields& more_fields) {
    Plan plan = choose_tables(reading, more_fields);
    for (auto& map : plan.tables) { map_columns(map, reading.year, reprojector); }
    heed_years_in_names(plan, reading.year);
    plan_joins(plan);
    require_agreeing_twins(plan.tables);
    for (auto& map : plan.tables) { map.table.sample = {}; }
    WellBuilder builder{reading, plan};
    for (std::size_t table = 0; table < plan.tables.size(); ++table) {
        read_table(plan, static_cast<std::uint16_t>(table), reading, reprojector, builder);
        if (auto missed = missed_fields(plan.tables[table]); !missed.empty()) {
            more_fields[plan.tables[table].table.name].merge(missed);
            return std::nullopt;
        }
    }
    WellSet wells = builder.finish();
    for (const TableMap& map : plan.tables) { name_other_records(map.table, wells.findings); }
    const Findings restated = compare_restating_tables(plan, wells.tables, reading.year, reprojector);
    wells.findings.insert(wells.findings.end(), restated.begin(), restated.end());
    return wells;
}

}  // namespace

WellSet read_wells(const WellReading& reading, const Reprojector& reprojector) {
    MoreFields more_fields;
    std::optional<WellSet> wells;
    while (!wells) { wells = read_known_fields(reading, reprojector, more_fields); }
    return std::move(*wells);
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
