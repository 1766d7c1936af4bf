#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "values/parse.hpp"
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
[[gnu::always_inline]] inline Date iso_day(std::string_view text) {
    if (text.size() != 10 || std::endian::native != std::endian::little) { return {}; }
    const std::uint64_t head = packed(text.substr(0, 8)) ^ packed("0000-00-");
    const std::uint64_t tail = packed(text.substr(6)) ^ packed("0-00");
    if ((head & 0xFF0000FF00000000ULL) != 0) { return {}; }
    const std::uint64_t digits = (head & 0xFFFFFFFFULL) | (head >> 40U << 32U) | (tail >> 48U << 48U);
    if ((((digits + 0x7676767676767676ULL) | digits) & 0x8080808080808080ULL) != 0) { return {}; }  // a byte above 9
    const auto pair = [pairs = digits * 10 + (digits >> 8U)](unsigned at) {
        return static_cast<int>(pairs >> 16 * at & 0xFFU);
    };
    const int year = pair(0) * 100 + pair(1);
    const int month = pair(2);
    const int day = pair(3);
    static constexpr std::array<std::uint8_t, 13> longest{0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool exists = year >= earliest_year && year <= latest_year && month <= 12 && day >= 1 &&
                        day <= longest[month] && (month * 32 + day != 2 * 32 + 29 || days_in_year(year) == 366);
    if (!exists) { return {}; }
    return {static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month), static_cast<std::uint8_t>(day)};
}

/// Both are exact, so their quotient is the number, correctly rounded.
struct ShortDecimal {
    double digits = std::numeric_limits<double>::quiet_NaN();
    double power_of_ten = 1;

    [[nodiscard]] double value() const { return digits / power_of_ten; }
};

/// A number such as `-123.45`, of at most 15 digits and point; NaN for any other text, and always without SSE2. It
/// reads sixteen bytes at once, and so past the end of `cell`, which must be one of a Row that a Block gave.
[[gnu::always_inline]] inline ShortDecimal short_decimal([[maybe_unused]] std::string_view cell) {
    constexpr ShortDecimal other;
#ifdef __SSE2__
    static constexpr std::array<double, 16> powers{1e15, 1e14, 1e13, 1e12, 1e11, 1e10, 1e9, 1e8,
                                                   1e7,  1e6,  1e5,  1e4,  1e3,  1e2,  1e1, 1};
    static constexpr std::array<std::int64_t, 4> set_then_clear{-1, -1, 0, 0};
    const auto load = [](const void* bytes) { return _mm_loadu_si128(static_cast<const __m128i*>(bytes)); };
    const auto first_bytes = [&](std::size_t count) {
        return load(reinterpret_cast<const char*>(set_then_clear.data()) + 16 - count);
    };
    if (cell.empty()) { return other; }
    const bool negative = cell.front() == '-';
    cell.remove_prefix(negative ? 1 : 0);
    if (cell.size() > 15) { return other; }

    const __m128i values =
        _mm_and_si128(_mm_xor_si128(load(cell.data()), _mm_set1_epi8('0')), first_bytes(cell.size()));
    const auto not_digits = static_cast<unsigned>(_mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x80 - 10))));
    const auto before = static_cast<std::size_t>(std::countr_zero(not_digits | 1U << cell.size()));
    if (before == 0 || (not_digits != 0 && (not_digits != 1U << before || cell[before] != '.'))) { return other; }

    // The whole part moves up into the point's place. Then neighbours are joined, to 2, 4 and 8 digits.
    __m128i digits = _mm_or_si128(_mm_slli_si128(_mm_and_si128(values, first_bytes(before)), 1),
                                  _mm_andnot_si128(first_bytes(before + 1), values));
    digits = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    digits = _mm_madd_epi16(digits, _mm_set1_epi32(1 << 16 | 100));
    digits = _mm_madd_epi16(_mm_packs_epi32(digits, digits), _mm_set1_epi32(1 << 16 | 10000));
    const std::int64_t number =
        std::int64_t{_mm_cvtsi128_si32(digits)} * 100'000'000 + _mm_cvtsi128_si32(_mm_srli_epi64(digits, 32));
    return {static_cast<double>(negative ? -number : number), powers[before]};
#else
    return other;
#endif
}

}  // namespace wellgrid
