#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace wellgrid {

enum class DecimalMark : std::uint8_t { unknown, point, comma };

/// A day, or a month (day 0), or a year (month 0). Year 0 means no date.
struct Date {
    std::int16_t year = 0;
    std::uint8_t month = 0;
    std::uint8_t day = 0;

    friend auto operator<=>(const Date&, const Date&) = default;
    explicit operator bool() const { return year != 0; }

    /// Days from 1970-01-01 to the first day of the span.
    [[nodiscard]] int day_number() const;
    /// ISO 8601, as far as it is known.
    [[nodiscard]] std::string text() const;
};

}  // namespace wellgrid
