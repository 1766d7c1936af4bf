#pragma once

#include <unordered_map>

#include "rows/record.hpp"

namespace wellgrid {

inline Volumes within(const Volumes& volumes, unsigned products) {
    return {(products & 1U) != 0 ? volumes.oil : 0, (products & 2U) != 0 ? volumes.gas : 0,
            (products & 4U) != 0 ? volumes.water : 0};
}

inline Volumes negated(const Volumes& volumes) { return {-volumes.oil, -volumes.gas, -volumes.water}; }

/// The later filed is the higher; of two filed together, the one that is marked as an amendment.
inline std::int64_t rank_of(const Record& record) { return 2 * record.filed + (record.amended ? 1 : 0); }

/// The reports of each well, completion, formation and period, for an amendment to be set against. Only tables that
/// mark amendments or date their reports come here, since this keeps every row.
class Amendments {
public:
    /// What stands for one well and period so far.
    struct Report {
        Volumes volumes;
        double flared = 0;
        std::int64_t rank = 0;  ///< of the latest row, by `rank_of`
        std::uint32_t row = 0;
        std::uint16_t table = 0;
        std::uint8_t amended = 0;  ///< the products that an amendment has stated, like Record::filled

        void add(const Record& record, std::uint16_t its_table) {
            volumes += record.volumes;
            flared += record.flared;
            row = record.row;
            table = its_table;
        }
    };

    Report& report_like(std::uint32_t well, const Record& record) {
        return m_reports[mixed(mixed(record.report_hash(), record.splits_hash), well)];
    }

private:
    std::unordered_map<std::uint64_t, Report> m_reports;
};

}  // namespace wellgrid
