#include "wellgrid/string_pool.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "machine/memory.hpp"
#include "values/pool_filler.hpp"
#include "values/usual_values.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

/// The shorter first, so that numbers sort as numbers.
int order_of(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) { return a.size() < b.size() ? -1 : 1; }
    if (a.size() < 4 || a.size() > 8 || std::endian::native != std::endian::little) { return a.compare(b); }
    const auto in_order = [](std::string_view text) { return __builtin_bswap64(packed(text)); };
    return in_order(a) < in_order(b) ? -1 : (in_order(a) > in_order(b) ? 1 : 0);
}

}  // namespace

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

std::uint32_t StringPool::append(std::string_view text) {
    if (m_text.size() + text.size() > std::numeric_limits<std::uint32_t>::max()) {
        throw InputError{"the input's distinct names and identifiers exceed 4 GiB", "Split it by state."};
    }
    m_text += text;
    m_starts.push_back(static_cast<std::uint32_t>(m_text.size()));
    return static_cast<std::uint32_t>(size() - 1);
}

std::uint32_t StringPool::add(std::string_view text, std::uint64_t its_hash) {
    if (m_slots.empty()) {
        const auto last = static_cast<std::uint32_t>(size() - 1);
        const int order = size() == 0 ? 1 : order_of(text, (*this)[last]);
        if (order >= 0) { return order == 0 ? last : append(text); }
    }
    if (2 * size() >= m_slots.size()) { make_slots(m_expected > size() ? m_expected : 2 * size()); }
    std::uint32_t& slot = m_slots[slot_of(text, its_hash)];
    if (slot == 0) { slot = tag_of(its_hash) | (append(text) + 1); }
    return number_in(slot);
}

std::optional<std::uint32_t> StringPool::find(std::string_view text) const {
    if (m_slots.empty()) {
        const auto is_before = [&](const std::uint32_t& start) {
            return order_of((*this)[static_cast<std::uint32_t>(&start - m_starts.data())], text) < 0;
        };
        const auto number = static_cast<std::uint32_t>(
            std::partition_point(m_starts.begin(), m_starts.end() - 1, is_before) - m_starts.begin());
        return number < size() && (*this)[number] == text ? std::optional{number} : std::nullopt;
    }
    const std::uint32_t slot = m_slots[slot_of(text, hash_of(text))];
    return slot == 0 ? std::nullopt : std::optional{number_in(slot)};
}

void StringPool::reserve(std::size_t strings) {
    m_expected = strings;
    reserve_large(m_starts, strings + 1);
    reserve_large(m_text, 12 * strings);  // an API number has ten digits
}

void StringPool::make_slots(std::size_t strings) {
    const std::size_t wanted = 5 * strings / 2 + 16;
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
