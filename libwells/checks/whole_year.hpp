#pragma once

#include "rows/record.hpp"

namespace wellgrid {

/// Counts each state's reports by month, to tell a whole year from a part of one.
class ReportCalendar {
public:
    /// `state` is a FIPS code, or 0.
    void note(const Record& record, int state, std::uint16_t table);
    /// One for each state whose files lack months, or have only a few of their reports. Its `well` is the state.
    [[nodiscard]] Findings findings(const WellSet& set) const;
    /// One for each state that reports flared gas in some of its months, and none in the others. Its volume is the gas
    /// that those others produced.
    [[nodiscard]] Findings flaring_gaps(const WellSet& set) const;

private:
    using Counts = std::array<std::uint32_t, 12>;
    struct State {
        Counts any{};
        Counts oil{};
        Counts gas{};
        Counts flared{};
        std::array<double, 12> gas_mcf{};
        double monthly = 0;  ///< barrels of oil equivalent
        double yearly = 0;
        std::uint16_t table = 0;
    };

    std::array<State, 100> m_states{};
};

}  // namespace wellgrid
