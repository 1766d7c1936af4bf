#pragma once

#include "steps/event_shares.hpp"

namespace wellgrid {

/// Gathers events into point sources with their FF10 rows. It refers to the basis.
class EventPoints {
public:
    explicit EventPoints(const Basis& basis) : m_basis{basis} {}

    /// Gives each event among `shares` its share of the tons.
    void add(const std::string& scc, const std::vector<WellShare>& shares, const TonsByPollutant& tons);
    /// They come after the set's own points, in an order that does not depend on that of the wells' rows.
    void add_to(SmokeSet& set) const;

private:
    /// The county, the facility, the position, the kind, the SCC and the days.
    using Key = std::tuple<Fips, std::string, std::pair<double, double>, EventKind, std::string, DaySpan>;
    struct Event {
        std::size_t well = 0;
        Months months{};  ///< in any scale
        TonsByPollutant tons;
    };

    [[nodiscard]] Stack stack_of(const Key& key, const Event& event) const;

    const Basis& m_basis;
    std::map<Key, Event> m_events;
};

}  // namespace wellgrid
