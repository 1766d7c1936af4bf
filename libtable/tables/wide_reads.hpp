#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

// All the code that uses SSE2: it reads a text sixteen bytes at a time. docs/performance.md gives what it saves.
namespace wellgrid {

/// Finds a text's delimiters and line ends 64 bytes at a time. A search from each cell's start would leave the
/// processor to guess at every cell's length.
class CellEnds {
public:
    /// How many bytes past the text's end must be readable.
    static constexpr std::size_t slack = 64;

    CellEnds(const char* text, char delimiter) : m_bytes{text}, m_delimiter{delimiter}, m_marks{marks()} {}

    /// The first that has not been given yet. There must be one.
    const char* next() {
        while (m_marks == 0) {
            m_bytes += 64;
            m_marks = marks();
        }
        const char* const end = m_bytes + std::countr_zero(m_marks);
        m_marks &= m_marks - 1;
        return end;
    }

private:
    /// A bit for each byte.
    [[nodiscard]] std::uint64_t marks() const {
        std::uint64_t bits = 0;
#ifdef __SSE2__
        for (unsigned at = 0; at < 64; at += 16) {
            const __m128i some = _mm_loadu_si128(reinterpret_cast<const __m128i*>(m_bytes + at));
            const __m128i hits = _mm_or_si128(_mm_cmpeq_epi8(some, _mm_set1_epi32(m_delimiter * 0x01010101)),
                                              _mm_cmpeq_epi8(some, _mm_set1_epi8('\n')));
            bits |= static_cast<std::uint64_t>(_mm_movemask_epi8(hits)) << at;
        }
#else
        for (unsigned at = 0; at < 64; ++at) {
            bits |= static_cast<std::uint64_t>(m_bytes[at] == m_delimiter || m_bytes[at] == '\n') << at;
        }
#endif
        return bits;
    }

    const char* m_bytes;
    int m_delimiter;  // as wide as the load that takes it, or that load stalls
    std::uint64_t m_marks;
};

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
