#include "inventories/table_cells.hpp"

#include <fmt/core.h>

#include <cmath>

#include "inventories/pollutants.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/inventory.hpp"

namespace wellgrid {

Fips county_in(const NamedTable::Record& row) {
    auto county = parse_fips(row["fips"]);
    if (!county) { county = find_county(row["fips"], find_state(row["state"])); }
    if (!county) {
        row.fail("fips", fmt::format("{} is not a county", in_quotes(row["fips"])),
                 "Give its five-digit FIPS code, or its name and a state column.");
    }
    if (county->code % 1000 == 0) {
        row.fail("fips", fmt::format("{} is a whole state", in_quotes(row["fips"])), "Give a row for each county.");
    }
    return *county;
}

std::string_view whole_code(std::string_view text) {
    const std::size_t point = text.find('.');
    const bool is_whole = point != std::string_view::npos && all_digits(text.substr(0, point)) &&
                          text.find_first_not_of('0', point + 1) == std::string_view::npos;
    return is_whole ? text.substr(0, point) : text;
}

int year_in(const NamedTable::Record& row) {
    const double year = row.number("year");
    if (year < year_of_first_oil_well || year > 2200 || year != std::floor(year)) {
        row.fail("year", in_quotes(row["year"]) + " is not a year", "Give its four digits.");
    }
    return static_cast<int>(year);
}

std::string checked_scc(std::string_view text, const Place& at) {
    text = whole_code(text);
    if (text.size() < 8 || text.size() > 20 ||
        !std::all_of(text.begin(), text.end(), [](char c) { return is_digit(c) || is_letter(c); })) {
        throw InputError{at, fmt::format("{} is not an SCC", in_quotes(text)),
                         contains(text, "E+") ? "A spreadsheet rounded it: keep the column as text."
                                              : "Give its eight or ten digits."};
    }
    return std::string{unpadded_scc(text)};
}

std::string_view unpadded_scc(std::string_view scc) {
    while (scc.size() > 8 && scc.front() == '0') { scc.remove_prefix(1); }
    return scc;
}

std::string checked_pollutant(std::string_view text, const Place& at) {
    std::string code = pollutant_named(whole_code(text)).code;
    const auto allowed = [](char c) { return is_digit(c) || is_letter(c) || c == '-' || c == '_' || c == '.'; };
    if (code.empty() || code.size() > 16 || code.front() == '-' || !std::all_of(code.begin(), code.end(), allowed)) {
        throw InputError{at, fmt::format("{} is not a pollutant code", in_quotes(text)),
                         "Use FF10's code, such as NOX, VOC or 71432."};
    }
    return code;
}

std::optional<double> fraction_in(const NamedTable::Record& row, std::string_view column) {
    const auto value = row.maybe_number(column, 1);
    if (value && (*value < 0 || *value > 1)) {
        row.fail(column, fmt::format("{} is not a fraction from 0 to 1", plain_number(*value)),
                 fmt::format("For {0} % write {1} or {0}%.", plain_number(*value), plain_number(*value / 100)));
    }
    return value;
}

std::optional<double> hours_in(const NamedTable::Record& row, std::string_view column) {
    const auto hours = row.maybe_number(column);
    if (hours && (*hours < 0 || *hours > 8784)) {
        row.fail(column, fmt::format("a year does not have {} hours", plain_number(*hours)),
                 "Give at most 8760, for one unit.");
    }
    return hours;
}

}  // namespace wellgrid
