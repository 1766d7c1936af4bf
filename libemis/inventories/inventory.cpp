#include "wellgrid/inventory.hpp"

#include <fmt/core.h>

#include <set>
#include <tuple>

#include "files/files.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/table_cells.hpp"
#include "places/owners.hpp"
#include "points/points.hpp"
#include "values/text.hpp"
#include "wellgrid/packets.hpp"

namespace wellgrid {
namespace {

auto key_of(const Emission& row) { return std::tie(row.county, row.scc, row.pollutant); }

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
        inventory.push_back({row.county(), checked_scc(row[at.scc], row.place(at.scc)),
                             checked_pollutant(row[at.pollutant], row.place(at.pollutant)), tons});
        inventory.back().tribal = is_on_tribal_land(row);
    });
    return inventory;
}

}  // namespace

Inventory smoke_sources(const Inventory& inventory) {
    std::vector<const Emission*> rows;
    for (const auto& row : inventory) {
        if (row.tons > 0 && !is_sum_of_others(row.pollutant)) { rows.push_back(&row); }
    }
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Emission* a, const Emission* b) { return key_of(*a) < key_of(*b); });
    Inventory sources;
    sources.reserve(rows.size());
    for (const Emission* row : rows) {
        if (sources.empty() || key_of(sources.back()) != key_of(*row)) {
            sources.push_back({row->county, row->scc, row->pollutant});
        }
        sources.back().tons += row->tons;
    }
    return sources;
}

std::string ff10_nonpoint(const Inventory& sources, int year, std::string_view description) {
    std::string text = ff10_header({.year = year, .comments = {fmt::format("#DESC {}", description)}});
    const std::string after_year(
        ff10_columns(InventoryKind::nonpoint).size() - ff10_layout(InventoryKind::nonpoint).calc_year - 1, ',');
    for (const auto& row : sources) {
        fmt::format_to(std::back_inserter(text), "US,{:05},,,,{},,{},{:.9g},,,,,,,,,{}{}\n", row.county.code, row.scc,
                       row.pollutant, row.tons, year, after_year);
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
    for (auto& row : inventory) { row.category = "adopted"; }
    return inventory;
}

void adopt(Inventory& inventory, const Inventory& adopted) {
    std::set<Fips> counties;
    for (const auto& row : adopted) { counties.insert(row.county); }
    std::erase_if(inventory, [&](const Emission& row) { return counties.contains(row.county); });
    inventory.insert(inventory.end(), adopted.begin(), adopted.end());
}

}  // namespace wellgrid
