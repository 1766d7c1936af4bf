#pragma once

#include "profiles/well_calendar.hpp"
#include "steps/placing.hpp"
#include "wellgrid/audit.hpp"

// How a county's tons of one kind of source divide among its wells and their events.
namespace wellgrid {

/// One well's share of some tons.
struct WellShare {
    std::size_t well = 0;
    double share = 0;
    Months months{};                ///< shares of the year
    std::optional<EventKind> kind;  ///< empty for a share that stays a county source
    DaySpan days;                   ///< those of a rig or a completion, in the wells' year
    enum class Reason : std::uint8_t { other, no_position, no_day, next_year } stays_for = Reason::other;
};

/// It refers to the basis.
class EventShares {
public:
    explicit EventShares(const Basis& basis);

    /// The kind that the case turns into points, if this category or SCC is of one.
    [[nodiscard]] std::optional<EventKind> kind_of(const Category& category) const;
    [[nodiscard]] std::optional<EventKind> kind_of(const std::string& scc) const;

    /// The shares add up to 1. There are none if the wells that `takes` picks have nothing of the activity.
    [[nodiscard]] std::vector<WellShare> of_estimate(Fips county, const Category& category,
                                                     const WellFilter& takes) const;
    [[nodiscard]] std::vector<WellShare> of_given(const SourceKey& source, const WellFilter& takes) const;

    [[nodiscard]] const WellCalendar& calendar() const { return m_calendar; }

private:
    /// What a well's activity weighs. One that began last year has no tons of its own in this year's inventory.
    struct Weighed {
        std::size_t well = 0;
        double weight = 0;
        const Wellbore* of_last_year = nullptr;
    };

    [[nodiscard]] std::optional<EventKind> if_asked(std::optional<Quantity> quantity) const;
    [[nodiscard]] std::vector<Weighed> wells_in(Fips county, std::optional<EventKind> kind,
                                                const WellFilter& takes) const;
    [[nodiscard]] Well well_of(const Weighed& weighed) const;
    [[nodiscard]] std::vector<WellShare> shares_of(const std::vector<Weighed>& wells, Quantity quantity,
                                                   std::optional<EventKind> kind, int days_by_method) const;

    const Basis& m_basis;
    const WellSet& m_set;
    WellCalendar m_calendar;
    SurrogateSet m_activities = read_surrogate_set("epa");
    std::map<Fips, std::vector<std::uint32_t>> m_wells;
    /// The rigs and the completions that began last year. A completion's date is in `spud` here.
    std::map<std::pair<Fips, EventKind>, std::vector<Wellbore>> m_of_last_year;
};

}  // namespace wellgrid
