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
    [[nodiscard]] static std::uint64_t hash(std::string_view text);

    std::uint32_t add(std::string_view text) { return add(text, hash(text)); }
    std::uint32_t add(std::string_view text, std::uint64_t its_hash);
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view text) const;

    /// Valid until the next `add`.
    std::string_view operator[](std::uint32_t number) const {
        return std::string_view{m_text}.substr(m_starts[number], m_starts[number + 1] - m_starts[number]);
    }
    [[nodiscard]] std::size_t size() const { return m_starts.size() - 1; }

    void reserve(std::size_t strings);
    /// Starts fetching the slot of a string that will be added soon.
    void prefetch(std::uint64_t its_hash) const { __builtin_prefetch(&m_slots[home_of(its_hash >> 32U)]); }

private:
    struct Slot {
        std::uint32_t tag = 0;     // the hash's upper half
        std::uint32_t number = 0;  // the string's number + 1; 0 marks a free slot
    };
    [[nodiscard]] std::size_t home_of(std::uint64_t tag) const { return (tag * m_slots.size()) >> 32U; }
    [[nodiscard]] std::size_t slot_of(std::string_view text, std::uint32_t tag) const;

    std::string m_text;
    std::vector<std::uint32_t> m_starts{0};
    std::vector<Slot> m_slots{16};
};

}  // namespace wellgrid
