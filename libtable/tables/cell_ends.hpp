#pragma once

#include <bit>
#include <cstdint>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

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

}  // namespace wellgrid
