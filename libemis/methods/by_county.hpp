#pragma once

#include <cstdint>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

/// A value for each county, found without a search: it is asked for once a well.
template <typename Value>
class ByCounty {
public:
    /// Makes the value where there is none yet.
    template <typename Make>
    Value& get(Fips county, const Make& make) {
        std::uint32_t& slot = m_slots[county.code];
        if (slot == 0) {
            m_values.emplace_back(county, make());
            slot = static_cast<std::uint32_t>(m_values.size());
        }
        return m_values[slot - 1].second;
    }
    [[nodiscard]] const Value* find(Fips county) const {
        const std::uint32_t slot = m_slots[county.code];
        return slot == 0 ? nullptr : &m_values[slot - 1].second;
    }
    /// In the order in which they were made.
    [[nodiscard]] const std::vector<std::pair<Fips, Value>>& all() const { return m_values; }

private:
    std::vector<std::uint32_t> m_slots = std::vector<std::uint32_t>(Fips::codes);
    std::vector<std::pair<Fips, Value>> m_values;
};

}  // namespace wellgrid
