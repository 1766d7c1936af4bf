#pragma once

#include <unordered_map>

#include "leases/lease.hpp"
#include "rows/record.hpp"

namespace wellgrid {

/// Gathers what rows say of leases, in whatever order the tables come.
class LeaseBook {
public:
    /// A row of a lease's production. `index` is the well that stands for the lease, or for its part in one county.
    void note_lease(std::uint32_t index, const LeaseCells& cells, bool by_county);
    /// A well that the lease's own row names.
    void note_listed(std::uint32_t index, std::uint32_t well);
    /// A row that describes a well.
    void note_well(std::uint32_t well, const LeaseCells& cells);

    [[nodiscard]] bool empty() const { return m_parts.empty(); }

    /// Each lease with its wells. `wells_with_id` gives those that have a key as their `id`; `spud_of` a well's spud.
    [[nodiscard]] std::vector<Lease> leases(
        const WellSet& set, const std::function<std::vector<std::uint32_t>(std::string_view)>& wells_with_id,
        const std::function<Date(std::uint32_t)>& spud_of) const;

private:
    struct Part {
        std::uint32_t key = 0;
        int count = 0;
        int state = 0;
        bool key_is_id = false;
        bool by_county = false;
        std::set<std::uint32_t> listed;
    };
    struct Key {
        std::vector<LeaseWell> linked;
        std::vector<std::uint32_t> parts;
    };

    std::uint32_t number_of(std::string_view key);
    [[nodiscard]] int state_of_part(std::uint32_t index, const WellSet& set) const;
    [[nodiscard]] std::vector<LeaseWell> within_county(std::vector<LeaseWell> wells, std::uint32_t index,
                                                       const WellSet& set) const;

    StringPool m_key_names;
    std::vector<Key> m_keys;
    std::map<std::uint32_t, Part> m_parts;                 // by the well that stands for each
    std::unordered_map<std::uint32_t, LeaseWell> m_dates;  // of wells, from tables that name no lease
};

}  // namespace wellgrid
