#pragma once

#include <unordered_map>

#include "rows/record.hpp"

namespace wellgrid {

inline Volumes within(const Volumes& volumes, unsigned products) {
    return {(products & 1U) != 0 ? volumes.oil : 0, (products & 2U) != 0 ? volumes.gas : 0,
            (products & 4U) != 0 ? volumes.water : 0};
}

inline Volumes negated(const Volumes& volumes) { return {-volumes.oil, -volumes.gas, -volumes.water}; }

/// The reports of each well, completion, formation and period, for an amendment to be set against. Only tables that
/// mark amendments come here, since this keeps every row.
class Amendments {
public:
    /// What stands for one well and period so far.
    struct Report {
        Volumes volumes;
        std::uint32_t row = 0;
        std::uint16_t table = 0;
        std::uint8_t amended = 0;  ///< the products that an amendment has stated, like Record::filled

        void add(const Record& record, std::uint16_t its_table) {
            volumes += record.volumes;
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
