#pragma once

#include <string>

#include "tables/named_table.hpp"
#include "wellgrid/method.hpp"

// The cells that tables of emissions share. Each throws InputError for a value that SMOKE could not take.
namespace wellgrid {

/// The column `fips`: a code, or a name with the column `state`.
Fips county_in(const NamedTable::Record& row);
/// `2310020600.0`, as a program writes a code that it took for a number, becomes `2310020600`.
std::string_view whole_code(std::string_view text);
/// The column `year`.
int year_in(const NamedTable::Record& row);
std::string checked_scc(std::string_view text, const Place& at);
/// SMOKE fills an SCC up with zeros on the left, so 0020200254 is 20200254.
std::string_view unpadded_scc(std::string_view scc);
/// The FF10 code: `NOx` becomes `NOX`.
std::string checked_pollutant(std::string_view text, const Place& at);

/// A value from 0 to 1, or a percentage with its sign; empty for a blank.
std::optional<double> fraction_in(const NamedTable::Record& row, std::string_view column);
/// Hours in a year; empty for a blank.
std::optional<double> hours_in(const NamedTable::Record& row, std::string_view column);

}  // namespace wellgrid
