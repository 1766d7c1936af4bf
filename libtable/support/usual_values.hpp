#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>

#include "wellgrid/values.hpp"

// The spellings that nearly every cell has. They are inline, since a large file is read at their speed.
namespace wellgrid {

constexpr int earliest_year = 1800;
constexpr int latest_year = 2200;

/// `2016-07-31`; no date for any other text.
inline Date iso_day(std::string_view text) {
    if (text.size() != 10 || text[4] != '-' || text[7] != '-') { return {}; }
    const auto pair = [&](std::size_t at) {
        const int tens = static_cast<unsigned char>(text[at] - '0');
        const int units = static_cast<unsigned char>(text[at + 1] - '0');
        return tens > 9 || units > 9 ? 10000 : tens * 10 + units;
    };
    const int year = pair(0) * 100 + pair(2);
    const int month = pair(5);
    const int day = pair(8);
    const bool exists = year >= earliest_year && year <= latest_year && month >= 1 && month <= 12 && day >= 1 &&
                        (day <= 28 || day <= days_in_month(year, month));
    if (!exists) { return {}; }
    return {static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month), static_cast<std::uint8_t>(day)};
}

/// A number such as `-123.45`, with at most 7 digits before the point and 8 after; NaN for any other text. The digits
/// and the power of ten are exact, so one division rounds correctly. It reads eight bytes at a time, and so past the
/// end of `cell`, which must be one of a Row that a Block gave.
[[gnu::always_inline]] inline double short_decimal(std::string_view cell) {
    static constexpr std::array<double, 9> powers{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
    constexpr std::uint64_t ones = 0x0101010101010101ULL;
    const auto digits_at = [](const char* bytes) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes, sizeof word);
        return word ^ (ones * '0');
    };
    const auto not_digits = [](std::uint64_t word) { return ((word + ones * (0x80 - 10)) | word) & (ones << 7U); };
    const auto value_of = [](std::uint64_t word) {
        word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FFULL;
        word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFFULL;
        return static_cast<double>(static_cast<std::uint32_t>(word * 10000 + (word >> 32U)));
    };
    constexpr double other = std::numeric_limits<double>::quiet_NaN();
    if (cell.empty() || std::endian::native != std::endian::little) { return other; }
    const bool negative = cell.front() == '-';
    cell.remove_prefix(negative ? 1 : 0);
    const std::uint64_t first = digits_at(cell.data());
    const std::size_t before = std::min(cell.size(), static_cast<std::size_t>(std::countr_zero(not_digits(first))) / 8);
    const std::size_t after = cell.size() - std::min(cell.size(), before + 1);
    if (before == 0 || before > 7 || after > 8 || (before < cell.size() && cell[before] != '.')) { return other; }
    const std::uint64_t decimals = digits_at(cell.data() + before + 1) << (32 - 4 * after) << (32 - 4 * after);
    if (not_digits(decimals) != 0) { return other; }
    const double digits = value_of(first << (64 - 8 * before)) * powers[after] + value_of(decimals);
    return (negative ? 0 - digits : digits) / powers[after];
}

}  // namespace wellgrid
