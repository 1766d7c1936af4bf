#include "given/read_given.hpp"

#include <fmt/core.h>

#include "inventories/ff10_table.hpp"
#include "inventories/table_cells.hpp"
#include "machine/parallel.hpp"
#include "places/owners.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr FindingKind year_among_rows{"rows of another year", Notice::warned};
constexpr FindingKind unused_inventory_column{"unused column of an inventory", Notice::warned};

GivenBatch batch_of(const InventoryBlock& block, const GivenFile& file, std::uint16_t number,
                    const CountyMap& outlines) {
    GivenBatch batch;
    RowMender mender{outlines, batch.findings};
    const RowOrigin origin{number};
    block.for_each_row([&](Ff10Record& row) { batch.add(row, mender.mend(row), origin); });
    if (block.header.year != file.year && !batch.rows.empty()) {
        batch.findings.push_back(
            year_among_rows.at(Place::at_line(file.name, block.first_line), "", Action::noted,
                               fmt::format("the #YEAR above it is {}, and that of the file's top, {}, is used",
                                           block.header.year, file.year)));
    }
    batch.close();
    return batch;
}

/// A few blocks for each thread are read at a time, so that the file's text is never in memory as a whole.
void read_smoke_file(const GivenFile& file, std::uint16_t number, const CountyMap& outlines,
                     std::vector<GivenBatch>& batches) {
    std::vector<InventoryBlock> blocks;
    const auto read_blocks = [&] {
        const std::size_t first = batches.size();
        batches.resize(first + blocks.size());
        parallel_for(blocks.size(),
                     [&](std::size_t i) { batches[first + i] = batch_of(blocks[i], file, number, outlines); });
        blocks.clear();
    };
    const auto take = [&](InventoryBlock block) {
        blocks.push_back(std::move(block));
        if (blocks.size() >= 8 * thread_count()) { read_blocks(); }
    };
    read_inventory_blocks(
        file.name, [](const InventoryHeader&) {}, take);
    read_blocks();
}

/// A table's owner or its column `tribal` may say that the land is not tribal, which FF10 cannot say.
RowOrigin origin_in(const NamedTable::Record& row, std::uint16_t file) {
    RowOrigin origin{file, owner_named(row["owner"])};
    if (origin.owner == tribal_owner || means_tribal(row["tribal"])) {
        origin.land = Land::tribal;
    } else if (!origin.owner.empty() || !row["tribal"].empty()) {
        origin.land = Land::not_tribal;
    }
    return origin;
}

constexpr std::array<std::string_view, 12> month_columns{"jan", "feb", "mar", "apr", "may", "jun",
                                                         "jul", "aug", "sep", "oct", "nov", "dec"};
constexpr std::array<std::string_view, 4> unit_columns{"unit", "units", "uom", "emissions uom"};

/// The NEI's own tables give HAPs in pounds, and the other pollutants in tons.
double tons_in_unit_of(const NamedTable::Record& row) {
    for (const std::string_view column : unit_columns) {
        const std::string unit = fold(row[column]);
        if (has(std::array{"lb", "lbs", "pounds", "lbyr", "lbsyr"}, unit)) { return 1.0 / 2000; }
        if (!has(std::array{"", "ton", "tons", "tpy", "tonyr", "tonsyr", "shorttons"}, unit)) {
            row.fail(column, fmt::format("the unit {} is not known", in_quotes(row[column])),
                     "Give short tons a year as TON, or pounds a year as LB.");
        }
    }
    return 1;
}

void copy_tons(const NamedTable::Record& row, Ff10Record& record) {
    const Ff10Layout& at = record.layout();
    const double unit = tons_in_unit_of(row);
    if (!row["tons"].empty()) { record.set(at.tons, row.amount("tons") * unit); }
    for (std::size_t month = 0; month < month_columns.size(); ++month) {
        const std::size_t column = at.january_tons + month;
        const std::string_view name = month_columns.at(month);
        const std::optional<double> tons = row[name].empty() ? record.number(column) : row.amount(name);
        if (tons > 0.0) { record.set(column, *tons * unit); }
    }
}

void name_unused_columns(const NamedTable& table, Findings& findings) {
    std::vector<std::string> known{"fips", "scc", "pollutant", "tons", "state", "country", "owner", "tribal", "note"};
    for (const auto names : {ff10_columns(InventoryKind::nonpoint), std::span<const std::string_view>{month_columns},
                             std::span<const std::string_view>{unit_columns}}) {
        known.insert(known.end(), names.begin(), names.end());
    }
    if (const std::vector<std::string> unused = table.columns_other_than(known); !unused.empty()) {
        findings.push_back(unused_inventory_column.at(Place{table.name()}, "", Action::noted,
                                                      "every row counts, whatever it has in " + join(unused)));
    }
}

GivenBatch read_table(const GivenFile& file, std::uint16_t number, const CountyMap& outlines) {
    GivenBatch batch;
    RowMender mender{outlines, batch.findings};
    const NamedTable table{file.name,
                           {county_names, "scc", pollutant_names, "tons|ann_value|emissions|total emissions"}};
    name_unused_columns(table, batch.findings);
    Ff10Record record{InventoryKind::nonpoint};
    const Ff10Layout& at = record.layout();
    table.for_each([&](const NamedTable::Record& row) {
        const RowOrigin origin = origin_in(row, number);
        copy_ff10_cells(table, row, record);
        if (!row["country"].empty()) { record.set(0, row["country"]); }
        record.set(at.region, county_in(row).text());
        record.set(at.scc, checked_scc(row["scc"], row.place("scc")));
        record.set(at.pollutant, checked_pollutant(row["pollutant"], row.place("pollutant")));
        copy_tons(row, record);
        if (origin.land == Land::tribal && record[at.tribal_code].empty()) { record.set(at.tribal_code, "TRB"); }
        batch.add(record, mender.mend(record), origin);
    });
    batch.close();
    return batch;
}

}  // namespace

std::vector<GivenFile> survey_inventories(const std::vector<fs::path>& files, std::optional<InventoryKind> of_tables) {
    std::vector<GivenFile> surveyed;
    const auto add = [&](GivenFile file) {
        for (const GivenFile& earlier : surveyed) {
            if (!fs::equivalent(earlier.name, file.name)) { continue; }
            throw InputError{Place{file.name}, "the inventory is given twice, so its tons would count twice",
                             "Name it once."};
        }
        surveyed.push_back(std::move(file));
    };
    for (const fs::path& file : files) {
        if (!is_smoke_inventory(file)) {
            add({file.string(), of_tables ? *of_tables : kind_of_table(file)});
            continue;
        }
        for (const InventoryHeader& header : read_inventory_headers(file)) {
            add({header.file, header.kind, header.year, header.comments, file == header.file ? fs::path{} : file});
        }
    }
    return surveyed;
}

std::vector<GivenBatch> read_county_rows(const std::vector<GivenFile>& files, const CountyMap& outlines) {
    std::vector<GivenBatch> batches;
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InventoryKind::nonpoint) { continue; }
        const auto number = static_cast<std::uint16_t>(i);
        const auto before = static_cast<std::ptrdiff_t>(batches.size());
        if (is_smoke_inventory(files[i].name)) {
            read_smoke_file(files[i], number, outlines, batches);
        } else {
            batches.push_back(read_table(files[i], number, outlines));
        }
        if (std::all_of(batches.begin() + before, batches.end(),
                        [](const GivenBatch& batch) { return batch.rows.empty(); })) {
            throw InputError{Place{files[i].name}, "the inventory has no rows", "Check the file."};
        }
    }
    return batches;
}

}  // namespace wellgrid
