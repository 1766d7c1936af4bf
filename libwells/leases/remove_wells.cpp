#include "leases/lease.hpp"

namespace wellgrid {

void remove_wells(WellSet& set, const std::vector<bool>& marked) {
    std::vector<std::uint32_t> new_index(set.wells.size());
    StringPool ids;
    set.states_direction.resize(set.wells.size());
    set.history.resize(set.wells.size());
    for (std::uint32_t old = 0; old < set.wells.size(); ++old) {
        if (marked[old]) { continue; }
        new_index[old] = ids.add(set.ids[old]);
        set.wells[new_index[old]] = set.wells[old];
        set.states_direction[new_index[old]] = set.states_direction[old];
        set.history[new_index[old]] = set.history[old];
    }
    set.wells.resize(ids.size());
    set.states_direction.resize(ids.size());
    set.history.resize(ids.size());
    set.ids = std::move(ids);
    const auto renumber = [&](auto& entries) {
        std::erase_if(entries, [&](const auto& entry) { return marked[entry.well]; });
        for (auto& entry : entries) { entry.well = new_index[entry.well]; }
    };
    renumber(set.drilled);
    renumber(set.drilled_last_year);
    renumber(set.months);
    renumber(set.flaring_months);
}

}  // namespace wellgrid
