#pragma once

#include <optional>
#include <string_view>

#include "wellgrid/values.hpp"

// Numbers and dates as people write them.
namespace wellgrid {

constexpr int year_of_first_oil_well = 1859;

/// Reads a number as people write it: `1,234.5`, `1.234,5`, `1 234`, `+3`, `(12)`, `12-`, `1.2E3`.
/// Empty for anything else, and for `1,234` or `1.234` when the mark is unknown.
std::optional<double> parse_number(std::string_view text, DecimalMark mark = DecimalMark::point);

/// The mark under which alone `text` is a number; unknown if it reads under both, or under neither.
DecimalMark decimal_mark_of(std::string_view text);

/// Reads decimal degrees, or degrees, minutes and seconds (`47°50'56.9"N`, `103 33 12 W`, `-103-33-12`).
std::optional<double> parse_degrees(std::string_view text, DecimalMark mark = DecimalMark::point);

int days_in_year(int year);
int days_in_month(int year, int month);

/// A date with the length of the period that it names.
struct Period {
    Date start;
    int months = 1;  ///< 1 for a day or a month, 3 for a quarter, 12 for a year
};

struct DateStyle {
    bool day_first = false;  ///< 01/02/2016 is 1 February
    int last_year = 2049;    ///< a two-digit year is the latest one that is not after this
};

/// Reads ISO, US, month-name, month-only, quarter, year and Excel-serial dates. A time of day is ignored.
std::optional<Period> parse_period(std::string_view text, const DateStyle& style = {});

/// The day that a workbook which counts from 1904 means, where its number was counted from 1900.
Date from_1904(Date day);

std::string_view month_name(int month);
/// 1 to 12 for an English month name or its abbreviation, else 0.
int parse_month_name(std::string_view text);

}  // namespace wellgrid
