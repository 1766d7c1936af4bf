#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "machine/memory.hpp"
#include "rows/record.hpp"

namespace wellgrid {

/// Catches production that is given twice. Memory follows the wells and their months; only a further row for the same
/// month adds to it.
///
/// Two rows repeat each other if they give one well the same volumes for the same completion, formation and period.
/// Within one table their other cells must be alike too, since a table may split a well by any column.
class Repeats {
public:
    enum class Verdict {
        fresh,
        repeated,
        overlapping,  ///< another table has other volumes of the same product for this well and period
        spanning,     ///< the well has a row for the whole year, and rows for months
        restated,     ///< an earlier row of the table is the same but for its volumes
        echoed        ///< an earlier row of the table has the same volumes, and differs in some other cell
    };

    void reserve(std::size_t wells) { reserve_large(m_whole_year, wells); }
    /// A quick way for the newest well's first row. If it is false, `judge` must be asked.
    bool takes_as_first(std::uint32_t well, const Record& record, std::uint16_t table);
    Verdict judge(std::uint32_t well, const Record& record, std::uint16_t table);

private:
    /// What is kept of a row. It is packed by hand, since bit-fields are stored piecemeal and stall when read back.
    class Print {
    public:
        Print() = default;
        Print(std::uint64_t values_hash, std::uint64_t others_hash, std::uint16_t table, unsigned products)
            : m_values{static_cast<std::uint32_t>(values_hash >> 32U)},
              m_others{static_cast<std::uint32_t>(others_hash >> 32U)},
              m_rest{static_cast<std::uint32_t>((others_hash & 0xFFFF0000U) | (table & 0x1FFFU) << 3U | products)} {}
        [[nodiscard]] std::uint64_t values() const { return m_values; }
        /// 48 bits, so that no two of a nation's rows are taken for alike by chance.
        [[nodiscard]] std::uint64_t others() const { return std::uint64_t{m_others} << 16U | m_rest >> 16U; }
        [[nodiscard]] bool is_repeated_by(const Print& later) const {
            return values() == later.values() && (table() != later.table() || others() == later.others());
        }
        [[nodiscard]] std::uint64_t table() const { return m_rest >> 3U & 0x1FFFU; }
        /// A bit each for oil, gas and water; 0 marks a free slot.
        [[nodiscard]] std::uint64_t products() const { return m_rest & 7U; }

    private:
        std::uint32_t m_values = 0;
        std::uint32_t m_others = 0;
        std::uint32_t m_rest = 0;
    };
    using Months = std::array<Print, 12>;

    static Print print_of(const Record& record, std::uint64_t values, std::uint16_t table);
    [[nodiscard]] const Months* months_of(std::uint32_t well) const;
    Print& slot_for(std::uint32_t well, const Record& record);
    [[nodiscard]] Verdict overlap(std::uint32_t well, const Record& record, Print slot, Print print) const;
    /// The earlier row that this one repeats, or else one that has its volumes. A row that repeats none is remembered.
    std::optional<Print> find_or_add(std::uint64_t key, Print first, Print print);
    bool turns_over(std::uint32_t well, const Record& record);

    std::vector<Print> m_whole_year;        // by well
    std::vector<std::uint32_t> m_month_of;  // by well: 1 + its place in m_months
    std::deque<Months> m_months;
    // The rows beyond a period's first, by well and values; a second one with those, by its other cells too.
    std::unordered_map<std::uint64_t, Print> m_further;
    std::unordered_set<std::uint64_t> m_reversed;
    std::unordered_set<std::uint64_t>
        m_corrected;  // the reports that have a negative row, after which a new one is due
};

}  // namespace wellgrid
