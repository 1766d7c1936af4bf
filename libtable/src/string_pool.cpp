#include "wellgrid/string_pool.hpp"

#include <bit>
#include <limits>

#include "support/memory.hpp"
#include "support/pool_filler.hpp"
#include "support/usual_values.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

std::uint64_t hash_of(std::string_view text) {
    const auto mix = [](std::uint64_t value) {
        value *= 0x9E3779B97F4A7C15ULL;
        return value ^ (value >> 32U);
    };
    std::uint64_t state = text.size();
    for (; text.size() > 8; text.remove_prefix(8)) { state = mix(mix(state) ^ packed(text.substr(0, 8))); }
    return mix(mix(mix(state) ^ packed(text)));
}

std::size_t StringPool::slot_of(std::string_view text, std::uint64_t its_hash) const {
    const std::uint32_t tag = tag_of(its_hash);
    std::size_t at = home_of(its_hash);
    while (m_slots[at] != 0 && ((m_slots[at] & ~m_number_bits) != tag || (*this)[number_in(m_slots[at])] != text)) {
        at = at + 1 == m_slots.size() ? 0 : at + 1;
    }
    return at;
}

std::uint32_t StringPool::add(std::string_view text) { return add(text, hash_of(text)); }

std::uint32_t StringPool::add(std::string_view text, std::uint64_t its_hash) {
    if (2 * size() >= m_slots.size()) { reserve(2 * size()); }
    std::uint32_t& slot = m_slots[slot_of(text, its_hash)];
    if (slot == 0) {
        if (m_text.size() + text.size() > std::numeric_limits<std::uint32_t>::max()) {
            throw InputError{"the input's distinct names and identifiers exceed 4 GiB", "Split it by state."};
        }
        m_text += text;
        m_starts.push_back(static_cast<std::uint32_t>(m_text.size()));
        slot = tag_of(its_hash) | static_cast<std::uint32_t>(size());
    }
    return number_in(slot);
}

std::optional<std::uint32_t> StringPool::find(std::string_view text) const {
    const std::uint32_t slot = m_slots[slot_of(text, hash_of(text))];
    return slot == 0 ? std::nullopt : std::optional{number_in(slot)};
}

void StringPool::reserve(std::size_t strings) {
    const std::size_t wanted = 5 * strings / 2;
    if (wanted <= m_slots.size()) { return; }
    reserve_large(m_starts, strings + 1);
    reserve_large(m_text, 12 * strings);  // an API number has ten digits
    std::vector<std::uint32_t> slots;
    reserve_large(slots, wanted);
    slots.resize(wanted);
    m_slots = std::move(slots);
    m_number_bits = static_cast<std::uint32_t>(std::bit_ceil(wanted / 2 + 2) - 1);
    for (std::uint32_t number = 0; number < size(); ++number) {
        const std::uint64_t its_hash = hash_of((*this)[number]);
        m_slots[slot_of((*this)[number], its_hash)] = tag_of(its_hash) | (number + 1);
    }
}

}  // namespace wellgrid
