#include "wellgrid/inventory.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "files/files.hpp"
#include "inventories/categories.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/record_values.hpp"
#include "inventories/smoke_text.hpp"
#include "inventories/source_rows.hpp"
#include "inventories/table_cells.hpp"
#include "machine/memory.hpp"
#include "machine/parallel.hpp"
#include "places/countries.hpp"
#include "places/owners.hpp"
#include "values/text.hpp"
#include "wellgrid/packets.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {
namespace {

/// Each string's place in the alphabet.
std::vector<std::uint32_t> ranks_in(const StringPool& pool) {
    std::vector<std::uint32_t> order(pool.size());
    std::iota(order.begin(), order.end(), 0U);
    std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) { return pool[a] < pool[b]; });
    std::vector<std::uint32_t> ranks(order.size());
    for (std::uint32_t rank = 0; rank < order.size(); ++rank) { ranks[order[rank]] = rank; }
    return ranks;
}

Inventory read_smoke_nonpoint(const std::filesystem::path& file) {
    Inventory inventory;
    const auto start = [](const InventoryHeader& header) {
        if (header.kind == InventoryKind::point) {
            throw InputError{Place{header.file}, "this is a point inventory",
                             "Give a county (nonpoint) inventory here."};
        }
    };
    read_inventory(file, start, [&](const Ff10Record& row) {
        const Ff10Layout& at = row.layout();
        const double tons = annual_tons(row);
        if (tons < 0) { throw InputError{row.place(at.tons), "the emissions are negative", "Give zero or more."}; }
        if (is_foreign(region_of(row))) {
            throw InputError{row.place(0), fmt::format("the row is of {}, and only US counties are read here", row[0]),
                             "Remove the rows of other countries, or place the file with a job of allocate."};
        }
        inventory.push_back({row.county(), checked_scc(row[at.scc], row.place(at.scc)),
                             checked_pollutant(row[at.pollutant], row.place(at.pollutant)), tons});
        inventory.back().tribal = is_on_tribal_land(row);
    });
    return inventory;
}

}  // namespace

Inventory smoke_sources(const Inventory& inventory) {
    struct Keyed {
        Fips county;
        std::uint64_t names;  // the SCC's number, then the pollutant's
        const Emission* emission;
    };
    StringPool sccs;
    StringPool pollutants;
    std::vector<bool> is_sum;  // by pollutant
    std::vector<Keyed> rows;
    reserve_large(rows, inventory.size());
    for (const auto& row : inventory) {
        const std::uint32_t pollutant = pollutants.add(row.pollutant);
        if (pollutant == is_sum.size()) { is_sum.push_back(is_sum_of_others(row.pollutant)); }
        if (row.tons > 0 && !is_sum[pollutant]) {
            rows.push_back({row.county, std::uint64_t{sccs.add(row.scc)} << 32U | pollutant, &row});
        }
    }
    const auto scc_ranks = ranks_in(sccs);
    const auto pollutant_ranks = ranks_in(pollutants);
    for (Keyed& row : rows) {
        row.names = std::uint64_t{scc_ranks[row.names >> 32U]} << 32U | pollutant_ranks[row.names & UINT32_MAX];
    }
    parallel_sort(rows, [](const Keyed& a, const Keyed& b) {
        return a.county != b.county ? a.county < b.county
                                    : std::pair{a.names, a.emission} < std::pair{b.names, b.emission};
    });
    Inventory sources;
    reserve_large(sources, rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Emission& row = *rows[i].emission;
        if (i == 0 || rows[i].names != rows[i - 1].names || row.county != rows[i - 1].county) {
            sources.push_back({row.county, row.scc, row.pollutant});
        }
        sources.back().tons += row.tons;
    }
    return sources;
}

std::string ff10_nonpoint(const Inventory& sources, int year, std::string_view description) {
    return ff10_nonpoint(sources, year, description, {});
}

std::string ff10_nonpoint(const Inventory& sources, int year, std::string_view description,
                          const std::vector<std::string>& cautions) {
    std::vector comments{fmt::format("#DESC {}", description)};
    for (const auto& caution : cautions) { comments.push_back(caution_line(caution)); }
    return ff10_header({.year = year, .comments = comments}) + nonpoint_rows(source_rows_of(sources), year);
}

SourceRows source_rows_of(const Inventory& sources) {
    SourceRows rows;
    reserve_large(rows, sources.size());
    std::transform(sources.begin(), sources.end(), std::back_inserter(rows), source_row_of);
    return rows;
}

std::string nonpoint_rows(const SourceRows& sources, int year) {
    const std::string after_year(
        ff10_columns(InventoryKind::nonpoint).size() - ff10_layout(InventoryKind::nonpoint).calc_year - 1, ',');
    const std::string after_tons = fmt::format(",,,,,,,,,{}{}\n", year, after_year);
    std::string text;
    reserve_large(text, sources.size() * (48 + after_tons.size()));
    for (const auto& row : sources) {
        text.append("US,").append(row.county.text()).append(",,,,").append(row.scc).append(",,");
        text.append(row.pollutant) += ',';
        append_number(text, row.tons, 9);
        text += after_tons;
    }
    return text;
}

Inventory read_county_inventory(const std::filesystem::path& file) {
    Inventory inventory;
    if (is_smoke_inventory(file)) {
        inventory = read_smoke_nonpoint(file);
    } else {
        NamedTable{file, {"fips|region_cd|county", "scc", "pollutant|poll", "tons|ann_value|emissions"}}.for_each(
            [&](const NamedTable::Record& row) {
                inventory.push_back({county_in(row), checked_scc(row["scc"], row.place("scc")),
                                     checked_pollutant(row["pollutant"], row.place("pollutant")), row.amount("tons")});
                inventory.back().owner = owner_named(row["owner"]);
                inventory.back().tribal = inventory.back().owner == tribal_owner || means_tribal(row["tribal"]);
            });
    }
    if (inventory.empty()) { throw InputError{Place{file.string()}, "the inventory has no rows", "Check the file."}; }
    for (auto& row : inventory) { row.category = adopted_category; }
    return inventory;
}

void adopt(Inventory& inventory, const Inventory& adopted) {
    std::set<Fips> counties;
    for (const auto& row : adopted) { counties.insert(row.county); }
    std::erase_if(inventory, [&](const Emission& row) { return counties.contains(row.county); });
    inventory.insert(inventory.end(), adopted.begin(), adopted.end());
}

}  // namespace wellgrid
