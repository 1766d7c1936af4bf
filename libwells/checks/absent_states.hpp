#pragma once

#include "downloads/plan.hpp"
#include "rows/record.hpp"

namespace wellgrid {

/// Finds the states whose files have production, and none of it in the run's year. Beside another state, such a one
/// would vanish from the results.
class AbsentStates {
public:
    /// For a row of production of another year.
    void note(const Record& record, std::uint16_t table);
    /// It must be asked before the leases are divided. Each finding's `well` is the state.
    [[nodiscard]] Findings findings(const WellSet& set, const Plan& plan) const;

private:
    std::vector<std::array<std::uint32_t, 100>> m_rows;  // by table and state
};

}  // namespace wellgrid
