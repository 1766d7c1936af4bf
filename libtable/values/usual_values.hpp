#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

// The spellings that nearly every cell has. They are inline, since a large file is read at their speed.
namespace wellgrid {

constexpr int earliest_year = 1800;
constexpr int latest_year = 2200;

/// At most eight bytes as one number. Texts of the same length differ in it if they differ at all.
[[gnu::always_inline]] inline std::uint64_t packed(std::string_view text) {
    if (text.size() < 4) {
        const auto byte = [&](std::size_t at) { return std::uint64_t{static_cast<unsigned char>(text[at])}; };
        return text.empty() ? 0 : byte(0) | byte(text.size() / 2) << 8U | byte(text.size() - 1) << 16U;
    }
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::memcpy(&first, text.data(), sizeof first);
    std::memcpy(&last, text.data() + text.size() - sizeof last, sizeof last);
    return std::uint64_t{last} << 32U | first;
}

/// `2016-07-31`; no date for any other text.
inline Date iso_day(std::string_view text) {
    if (text.size() != 10 || text[4] != '-' || text[7] != '-') { return {}; }
    const auto number = [&](std::size_t at, std::size_t digits) {
        int value = 0;
        for (const char c : std::string_view{&text[at], digits}) {
            value = is_digit(c) && value >= 0 ? value * 10 + (c - '0') : -1;
        }
        return value;
    };
    const int year = number(0, 4);
    const int month = number(5, 2);
    const int day = number(8, 2);
    const bool exists = year >= earliest_year && year <= latest_year && month >= 1 && month <= 12 && day >= 1 &&
                        (day <= 28 || day <= days_in_month(year, month));
    if (!exists) { return {}; }
    return {static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month), static_cast<std::uint8_t>(day)};
}

}  // namespace wellgrid
