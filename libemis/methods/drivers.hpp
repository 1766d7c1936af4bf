#pragma once

#include "tables/named_table.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

inline constexpr std::array producing_types{WellType::oil, WellType::gas, WellType::cbm};

constexpr bool takes_every_type(Driver driver) { return driver.oil_wells && driver.gas_wells && driver.cbm_wells; }

/// A cell of a shipped table that names a quantity as `Quantity` does.
Quantity quantity_in(const NamedTable::Record& row, std::string_view column);
/// The columns `quantity` and `wells`, which is `all` or lists the types.
Driver driver_in(const NamedTable::Record& row);
/// The cells of those two columns.
std::string driver_cells(Driver driver);

/// Heaters and gas-driven pumps lean to winter, in every method.
Category::Season season_of(std::string_view category);

}  // namespace wellgrid
