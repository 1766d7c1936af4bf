#include "forecasts/base_year.hpp"

#include <fmt/core.h>

#include <cmath>

#include "files/input_log.hpp"
#include "forecasts/forecast_tables.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/pollutants.hpp"
#include "methods/drivers.hpp"
#include "places/countries.hpp"
#include "points/points.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// By county, SCC and pollutant: the tons that follow each driver, by its cells. Those of no known driver are under
/// ",".
using DrivenTons = std::map<std::tuple<Fips, std::string, std::string>, std::map<std::string, double>>;

DrivenTons read_drivers(const std::filesystem::path& file, std::map<std::string, Driver>& drivers) {
    DrivenTons parts;
    const std::vector<std::string> columns{"fips", "scc", "pollutant", "quantity", "wells", "tons"};
    if (!is_input_there(file)) { return parts; }
    const auto tables = open_tables(file);
    if (tables.empty() || !NamedTable::fits(tables.front(), columns)) { return parts; }
    NamedTable{tables.front(), columns}.for_each([&](const NamedTable::Record& row) {
        const std::string cells = row["quantity"].empty() ? "," : driver_cells(driver_in(row));
        if (!row["quantity"].empty()) { drivers[cells] = driver_in(row); }
        parts[{county_in(row), row.text("scc"), row.text("pollutant")}][cells] += row.amount("tons");
    });
    return parts;
}

/// Each part has its driver's cells for its category.
Inventory divided(const Emission& source, const DrivenTons& parts) {
    const auto found = parts.find({source.county, source.scc, source.pollutant});
    if (found == parts.end()) { return {source}; }
    Inventory rows;
    double sum = 0;
    for (const auto& [cells, tons] : found->second) {
        rows.push_back({source.county, source.scc, source.pollutant, tons, cells});
        sum += tons;
    }
    return std::abs(sum - source.tons) <= 1e-6 * source.tons ? rows : Inventory{source};
}

/// The forecasts' methods know only US counties.
void leave_out_other_countries(BaseYear& base) {
    std::erase_if(base.inventory, [](const Emission& row) { return is_foreign(row.county); });
}

}  // namespace

std::string drivers_csv(const BaseYear& base) {
    DrivenTons parts;
    for (const Emission& row : base.inventory) {
        const auto driver = driver_in(base, row);
        parts[{row.county, row.scc, row.pollutant}][driver ? driver_cells(*driver) : ","] += row.tons;
    }
    std::string text;
    for (const auto& [key, by_driver] : parts) {
        const auto& [county, scc, pollutant] = key;
        const auto listed = drivers_of_scc(scc);
        const bool is_usual = by_driver.size() == 1 && by_driver.contains(listed ? driver_cells(listed->usual) : ",");
        if (is_usual || is_sum_of_others(pollutant)) { continue; }
        for (const auto& [cells, tons] : by_driver) {
            text += fmt::format("{},{},{},{},{}\n", county.text(), scc, pollutant, cells, plain_number(tons));
        }
    }
    return text.empty() ? text : "fips,scc,pollutant,quantity,wells,tons\n" + text;
}

BaseYear base_year_of(const std::vector<std::filesystem::path>& inventories) {
    BaseYear base;
    std::map<std::string, Driver> drivers;
    for (const auto& listed : inventories) {
        for (const auto& file : inventory_files(listed)) {
            const DrivenTons parts = read_drivers(file.parent_path() / drivers_file, drivers);
            read_inventory(
                file, [](const InventoryHeader&) {},
                [&](const Ff10Record& row) {
                    for (Emission& part : divided(emission_of(row), parts)) {
                        base.inventory.push_back(std::move(part));
                    }
                });
        }
    }
    leave_out_other_countries(base);
    base.driver_of = [drivers](const Emission& row) {
        return drivers.contains(row.category) ? std::optional{drivers.at(row.category)} : std::nullopt;
    };
    return base;
}

BaseYear base_year_of(const Estimate& estimate, Inventory all_emissions) {
    const WellSet& wells = estimate.wells();
    BaseYear base{std::move(all_emissions)};
    leave_out_other_countries(base);
    auto wells_in = std::make_shared<std::map<Fips, std::vector<std::size_t>>>();
    for (std::size_t i = 0; i < wells.wells.size(); ++i) {
        const Well& well = wells.wells[i];
        if (!well.county) { continue; }
        base.activity[well.county] += Activity{well, wells.year};
        (*wells_in)[well.county].push_back(i);
    }
    base.driver_of = [&estimate](const Emission& emission) {
        const Category* category = estimate.category_of(emission);
        return category == nullptr ? std::nullopt : std::optional{category->driver};
    };
    if (wells.tables.empty()) { return base; }
    base.well_tons = [&estimate, wells_in](const Emission& source) {
        std::vector<double> tons;
        for (const std::size_t well : (*wells_in)[source.county]) {
            const std::size_t count = estimate.wells().wells[well].count;  // a lease is its wells, all alike
            tons.insert(tons.end(), count,
                        estimate.tons_of(well, source.scc, source.pollutant) / static_cast<double>(count));
        }
        return tons;
    };
    return base;
}

}  // namespace wellgrid
