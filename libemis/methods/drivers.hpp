#pragma once

#include "tables/named_table.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

inline constexpr std::array producing_types{WellType::oil, WellType::gas, WellType::cbm};

constexpr bool takes_every_type(Driver driver) { return driver.oil_wells && driver.gas_wells && driver.cbm_wells; }

constexpr std::size_t quantity_count = static_cast<std::size_t>(Quantity::flared) + 1;

/// By Quantity. A well counts if it produced or was completed in the year, and a lease counts as its wells.
inline std::array<double, quantity_count> quantities_of(const Well& well, int year) {
    const bool completed = well.completion.year == year;
    const bool producer = well.type != WellType::other && well.type != WellType::unstated;
    const double wells = well.count;
    return {producer && (well.producing() || completed) ? wells : 0.0,
            well.produced.oil,
            well.produced.gas,
            well.produced.water,
            static_cast<double>(well.spuds),
            producer && completed ? wells : 0.0,
            well.flared};
}

inline void add_well(Activity& sum, const Well& well, int year) {
    const auto quantities = quantities_of(well, year);
    for (std::size_t i = 0; i < quantity_count; ++i) { sum.at(well.type, static_cast<Quantity>(i)) += quantities[i]; }
}

/// A cell of a shipped table that names a quantity as `Quantity` does.
Quantity quantity_in(const NamedTable::Record& row, std::string_view column);
/// The columns `quantity` and `wells`, which is `all` or lists the types.
Driver driver_in(const NamedTable::Record& row);
/// The cells of those two columns.
std::string driver_cells(Driver driver);

/// Heaters and gas-driven pumps lean to winter, in every method.
Category::Season season_of(std::string_view category);

}  // namespace wellgrid
