#include <fmt/core.h>

#include <set>

#include "inventories/table_cells.hpp"
#include "methods/basins.hpp"
#include "points/points.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {
namespace {

struct Facility {
    Inventory rows;
    Place place;
    std::string name;
    double potential_nox = 0;  // tons a year
    bool has_hours = false;
};

std::map<std::string, Facility> read_facilities(const std::filesystem::path& file, const std::string& usual_scc) {
    std::map<std::string, Facility> facilities;
    const NamedTable table{file, {"fips|region_cd|county", "tons|ann_value|nox"}};
    table.allow({"fips", "state", "tons", "pollutant", "scc", "facility", "name", "hours", "note"});
    table.for_each([&](const NamedTable::Record& row) {
        const Emission emission{
            county_in(row), row["scc"].empty() ? usual_scc : checked_scc(row["scc"], row.place("scc")),
            row["pollutant"].empty() ? "NOX" : checked_pollutant(row["pollutant"], row.place("pollutant")),
            row.amount("tons"), medium_facilities_category};
        const std::string name =
            row["facility"].empty() ? fmt::format("row {}", row.place().row) : row.text("facility");
        Facility& facility =
            facilities.try_emplace(emission.county.text() + name, Facility{{}, row.place(), name}).first->second;
        facility.rows.push_back(emission);
        const auto hours = hours_in(row, "hours");
        if (emission.pollutant == "NOX") {
            facility.has_hours = facility.has_hours || hours;
            facility.potential_nox +=
                equipment::potential_to_emit(emission.tons, hours.value_or(equipment::hours_per_year));
        }
    });
    return facilities;
}

}  // namespace

void add_medium_facilities(Inventory& inventory, const std::filesystem::path& table, const Factors& factors,
                           Findings& findings) {
    const auto facilities = read_facilities(table, factors.section("medium_facilities").text("scc"));
    std::set<int> states;
    for (const auto& [key, facility] : facilities) { states.insert(facility.rows.front().county.state()); }
    std::erase_if(inventory, [&](const Emission& row) {
        return (row.category == "medium_gas_plants" || row.category == "medium_transmission") &&
               states.contains(row.county.state());
    });
    for (const auto& [key, facility] : facilities) {
        const FactorSection limits = factors.section("medium_facilities", facility.rows.front().county);
        const bool small = facility.potential_nox < limits["smallest_potential"];
        if (facility.has_hours && (small || facility.potential_nox >= limits["largest_potential"])) {
            findings.push_back(facility_counted_elsewhere.at(
                facility.place, facility.name, Action::set_aside,
                fmt::format("it could emit {:.1f} tons of NOx a year, so {}", facility.potential_nox,
                            small ? "the compressor factor covers it" : "it belongs in the point inventory")));
        } else {
            inventory.insert(inventory.end(), facility.rows.begin(), facility.rows.end());
        }
    }
}

}  // namespace wellgrid
