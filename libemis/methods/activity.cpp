#include <fmt/core.h>

#include <set>

#include "inventories/table_cells.hpp"
#include "methods/activity.hpp"
#include "methods/drivers.hpp"
#include "places/owners.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct ActivityColumn {
    const char* name;
    WellType type;
    Quantity quantity;
};

constexpr std::array<ActivityColumn, 22> activity_table{{
    {"oil_wells", WellType::oil, Quantity::wells},
    {"gas_wells", WellType::gas, Quantity::wells},
    {"cbm_wells", WellType::cbm, Quantity::wells},
    {"oil", WellType::oil, Quantity::oil},
    {"condensate", WellType::gas, Quantity::oil},
    {"cbm_condensate", WellType::cbm, Quantity::oil},
    {"associated_gas", WellType::oil, Quantity::gas},
    {"gas", WellType::gas, Quantity::gas},
    {"cbm_gas", WellType::cbm, Quantity::gas},
    {"water", WellType::unstated, Quantity::water},
    {"oil_well_water", WellType::oil, Quantity::water},
    {"gas_well_water", WellType::gas, Quantity::water},
    {"cbm_water", WellType::cbm, Quantity::water},
    {"spuds", WellType::unstated, Quantity::spuds},
    {"oil_spuds", WellType::oil, Quantity::spuds},
    {"gas_spuds", WellType::gas, Quantity::spuds},
    {"cbm_spuds", WellType::cbm, Quantity::spuds},
    {"completions", WellType::unstated, Quantity::completions},
    {"oil_completions", WellType::oil, Quantity::completions},
    {"gas_completions", WellType::gas, Quantity::completions},
    {"cbm_completions", WellType::cbm, Quantity::completions},
    {"flared", WellType::unstated, Quantity::flared},
}};

/// A total is shared by the well counts of the types that have no column of their own.
void share_total(const NamedTable::Record& row, const ActivityColumn& total, Activity& activity) {
    double rest = activity.at(WellType::unstated, total.quantity);
    double wells = 0;
    std::vector<WellType> open;
    for (const auto& column : activity_table) {
        if (column.quantity != total.quantity || column.type == WellType::unstated) { continue; }
        rest -= activity.at(column.type, column.quantity);
        if (row[column.name].empty()) { open.push_back(column.type); }
        wells += row[column.name].empty() ? activity.at(column.type, Quantity::wells) : 0;
    }
    if (rest < -1e-6 * activity.at(WellType::unstated, total.quantity)) {
        row.fail(total.name, "the total is less than its parts by type of well",
                 "Correct it, or leave the total blank.");
    }
    activity.at(WellType::unstated, total.quantity) = wells > 0 ? 0 : std::max(rest, 0.0);
    if (wells > 0) {
        for (const WellType type : open) {
            activity.at(type, total.quantity) = std::max(rest, 0.0) * activity.at(type, Quantity::wells) / wells;
        }
    }
}

}  // namespace

Activity::Activity(const Well& well, int year) { add_well(*this, well, year); }

double Activity::operator[](Driver driver) const {
    const std::array taken{driver.oil_wells, driver.gas_wells, driver.cbm_wells};
    double sum = takes_every_type(driver) ? at(WellType::unstated, driver.quantity) : 0;
    for (std::size_t i = 0; i < taken.size(); ++i) {
        sum += taken.at(i) ? at(producing_types.at(i), driver.quantity) : 0;
    }
    return sum;
}

Activity& Activity::operator+=(const Activity& more) {
    for (std::size_t type = 0; type < m_values.size(); ++type) {
        for (std::size_t i = 0; i < m_values[type].size(); ++i) {
            m_values.at(type).at(i) += more.m_values.at(type).at(i);
        }
    }
    return *this;
}

std::vector<std::string> activity_columns() {
    std::vector<std::string> names;
    names.reserve(activity_table.size());
    for (const auto& column : activity_table) { names.emplace_back(column.name); }
    return names;
}

Activity activity_in(const NamedTable::Record& row) {
    Activity activity;
    for (const auto& column : activity_table) {
        if (!row[column.name].empty()) { activity.at(column.type, column.quantity) = row.amount(column.name); }
    }
    for (const auto& column : activity_table) {
        if (column.type == WellType::unstated && !row[column.name].empty()) { share_total(row, column, activity); }
    }
    return activity;
}

Activity stated_in(const NamedTable::Record& row) {
    Activity stated;
    for (const auto& column : activity_table) {
        stated.at(column.type, column.quantity) = row[column.name].empty() ? 0 : 1;
    }
    return stated;
}

std::vector<CountyActivity> read_county_activity(const std::filesystem::path& file) {
    const NamedTable table{file, {"fips|county"}};
    auto known = activity_columns();
    known.insert(known.end(), {"fips", "county", "state", "owner", "tribal", "note"});
    table.allow(known);
    std::vector<CountyActivity> rows;
    std::set<std::tuple<Fips, std::string, bool>> seen;
    table.for_each([&](const NamedTable::Record& row) {
        if (fold(row["fips"]).starts_with("total")) { return; }
        const std::string owner = owner_named(row["owner"]);
        rows.push_back({county_in(row), owner, owner == tribal_owner || means_tribal(row["tribal"]), activity_in(row),
                        !row["flared"].empty()});
        if (!seen.emplace(rows.back().county, owner, rows.back().tribal).second) {
            row.fail("fips", "this county and owner have a row already", "Remove one, or add the two up.");
        }
    });
    if (rows.empty()) {
        throw InputError{Place{file.string()}, "the table has no rows", "Give a row for each county."};
    }
    return rows;
}

}  // namespace wellgrid
