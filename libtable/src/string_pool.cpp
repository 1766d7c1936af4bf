#include "wellgrid/string_pool.hpp"

#include <cstring>
#include <limits>

#include "support/memory.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

std::uint64_t StringPool::hash(std::string_view text) {
    const auto mix = [](std::uint64_t value) {
        value *= 0x9E3779B97F4A7C15ULL;
        return value ^ (value >> 32U);
    };
    std::uint64_t state = text.size();
    for (; text.size() >= 8; text.remove_prefix(8)) {
        std::uint64_t word = 0;
        std::memcpy(&word, text.data(), sizeof word);
        state = mix(mix(state) ^ word);
    }
    std::uint64_t tail = 0;
    for (const char c : text) { tail = tail << 8U | static_cast<unsigned char>(c); }
    return mix(mix(mix(state) ^ tail));
}

std::size_t StringPool::slot_of(std::string_view text, std::uint32_t tag) const {
    std::size_t at = home_of(tag);
    while (m_slots[at].number != 0 && (m_slots[at].tag != tag || (*this)[m_slots[at].number - 1] != text)) {
        at = at + 1 == m_slots.size() ? 0 : at + 1;
    }
    return at;
}

std::uint32_t StringPool::add(std::string_view text, std::uint64_t its_hash) {
    if (4 * size() >= 3 * m_slots.size()) { reserve(2 * size()); }
    const auto tag = static_cast<std::uint32_t>(its_hash >> 32U);
    Slot& slot = m_slots[slot_of(text, tag)];
    if (slot.number == 0) {
        if (m_text.size() + text.size() > std::numeric_limits<std::uint32_t>::max()) {
            throw InputError{"the input's distinct names and identifiers exceed 4 GiB", "Split it by state."};
        }
        m_text += text;
        m_starts.push_back(static_cast<std::uint32_t>(m_text.size()));
        slot = {tag, static_cast<std::uint32_t>(size())};
    }
    return slot.number - 1;
}

std::optional<std::uint32_t> StringPool::find(std::string_view text) const {
    const Slot& slot = m_slots[slot_of(text, static_cast<std::uint32_t>(hash(text) >> 32U))];
    return slot.number == 0 ? std::nullopt : std::optional{slot.number - 1};
}

void StringPool::reserve(std::size_t strings) {
    const std::size_t wanted = strings + strings / 2;
    if (wanted <= m_slots.size()) { return; }
    reserve_large(m_starts, strings + 1);
    std::vector<Slot> old;
    reserve_large(old, wanted);
    old.resize(wanted);
    old.swap(m_slots);
    for (const Slot& slot : old) {
        if (slot.number == 0) { continue; }
        std::size_t at = home_of(slot.tag);
        while (m_slots[at].number != 0) { at = at + 1 == m_slots.size() ? 0 : at + 1; }
        m_slots[at] = slot;
    }
}

}  // namespace wellgrid
