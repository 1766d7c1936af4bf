#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// Numbers distinct strings from 0 in the order in which they are added, and stores each once.
class StringPool {
public:
    StringPool() = default;
    explicit StringPool(std::string_view first) { add(first); }

    /// The number of the string, whether it is new or not.
    std::uint32_t add(std::string_view text);
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view text) const;

    /// Valid until the next `add`.
    std::string_view operator[](std::uint32_t number) const {
        return {m_text.data() + m_starts[number], m_starts[number + 1] - m_starts[number]};
    }
    [[nodiscard]] std::size_t size() const { return m_starts.size() - 1; }

private:
    friend class PoolFiller;

    std::uint32_t add(std::string_view text, std::uint64_t its_hash);
    std::uint32_t append(std::string_view text);
    void reserve(std::size_t strings);
    void make_slots(std::size_t strings);
    [[nodiscard]] std::size_t home_of(std::uint64_t hash) const { return ((hash >> 32U) * m_slots.size()) >> 32U; }
    [[nodiscard]] std::uint32_t tag_of(std::uint64_t hash) const {
        return static_cast<std::uint32_t>(hash) & ~m_number_bits;
    }
    [[nodiscard]] std::uint32_t number_in(std::uint32_t slot) const { return (slot & m_number_bits) - 1; }
    [[nodiscard]] std::size_t slot_of(std::string_view text, std::uint64_t its_hash) const;

    std::string m_text;
    std::vector<std::uint32_t> m_starts{0};
    // There are none while the strings come in order, as an agency's wells usually do. A slot is 0 if it is free; else
    // a string's number + 1, and in the bits that no number needs, a part of its hash.
    std::vector<std::uint32_t> m_slots;
    std::uint32_t m_number_bits = 0;
    std::size_t m_expected = 0;
};

}  // namespace wellgrid
