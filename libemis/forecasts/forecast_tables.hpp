#pragma once

#include "forecasts/forecasts.hpp"
#include "inventories/table_cells.hpp"
#include "places/gazetteer.hpp"

// What the forecast builders share.
namespace wellgrid {

/// The column `fips`: a county, a state (as its code × 1000) or everywhere (0).
Fips place_in(const NamedTable::Record& row);

/// The value for the county, else for its state, else for everywhere.
template <typename Value>
const Value* for_place(const std::map<Fips, Value>& values, Fips county) {
    for (const Fips place : {county, other_code_of(county), county.whole_state(), Fips{}}) {
        if (const auto found = values.find(place); found != values.end()) { return &found->second; }
    }
    return nullptr;
}

/// Lets a renamed county be found under either of its codes.
template <typename Value>
void add_other_codes(std::map<Fips, Value>& values) {
    for (const auto& [county, value] : std::map{values}) { values.try_emplace(other_code_of(county), value); }
}

/// Place → supply region.
std::map<Fips, std::string> read_regions(const std::filesystem::path& file);

/// `file`, or where that is empty the table of this name in data/forecast.
std::filesystem::path own_or_shipped(const std::filesystem::path& file, std::string_view name);

/// Throws InputError unless these are the years that a published table is for.
void require_years(Years years, Years published, std::string_view table, std::string_view mend);

/// What an SCC follows, from data/forecast/scc-drivers.csv.
struct SccDrivers {
    Driver usual;
    std::optional<Quantity> great_plains;  ///< where that report's Table 5-1 gives the SCC one quantity
};
std::optional<SccDrivers> drivers_of_scc(std::string_view scc);

/// Its category's driver, or else its SCC's.
std::optional<Driver> driver_in(const BaseYear& base, const Emission& emission);

/// A projection record for each county, SCC and pollutant. Where categories share one, their factors are weighted by
/// their tons. A row for which `factor_of` gives nothing stays as it is, with a warning.
void project_by_county(const Inventory& inventory,
                       const std::function<std::optional<double>(const Emission&)>& factor_of, std::string_view comment,
                       Forecast& forecast);

}  // namespace wellgrid
