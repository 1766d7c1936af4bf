#pragma once

#include <cstdint>
#include <deque>
#include <vector>

namespace wellgrid {

/// Finds a well's entry in one of WellSet's lists of months.
template <typename Entry>
class ByWell {
public:
    explicit ByWell(std::deque<Entry>& entries) : m_entries{entries} {
        for (std::size_t i = 0; i < entries.size(); ++i) {
            place_of(entries[i].well) = static_cast<std::uint32_t>(i + 1);
        }
    }

    /// Returns a copy of the well's entry, or a blank entry if the well has none.
    [[nodiscard]] Entry copy_of(std::uint32_t well) const {
        return well < m_places.size() && m_places[well] != 0 ? m_entries[m_places[well] - 1] : Entry{well};
    }

    /// The entry is added if the well has none.
    Entry& operator[](std::uint32_t well) {
        std::uint32_t& place = place_of(well);
        if (place == 0) {
            m_entries.push_back({well});
            place = static_cast<std::uint32_t>(m_entries.size());
        }
        return m_entries[place - 1];
    }

private:
    std::uint32_t& place_of(std::uint32_t well) {
        if (m_places.size() <= well) { m_places.resize(well + 1); }
        return m_places[well];
    }

    std::deque<Entry>& m_entries;
    std::vector<std::uint32_t> m_places;  // by well: 1 + the place of its entry, or 0 if it has none
};

}  // namespace wellgrid
