#pragma once

#include <unordered_map>

#include "src/record.hpp"

namespace wellgrid {

/// A report that is marked as amended replaces the others of its well, completion, formation and period. Of several
/// amendments the last one read stands. Only tables that mark amendments come here, since this keeps every row.
class Amendments {
public:
    /// What stands for one well and period so far.
    struct Report {
        Volumes volumes;
        std::uint32_t row = 0;
        std::uint16_t table = 0;
        bool amended = false;
    };

    Report& report_like(std::uint32_t well, const Record& record) {
        return m_reports[mixed(mixed(record.report_hash(), record.splits_hash), well)];
    }

private:
    std::unordered_map<std::uint64_t, Report> m_reports;
};

}  // namespace wellgrid
