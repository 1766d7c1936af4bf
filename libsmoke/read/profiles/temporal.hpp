#pragma once

#include "read/sources.hpp"

// When Temporal has each source emit.
namespace wellgrid {

struct TemporalProfile {
    std::string id;
    std::vector<double> weights;  ///< as written; a DAILY profile has 31 for each month
    std::vector<double> factors;  ///< as SMOKE scales them
    double month_to_day = 0;      ///< of a MONTHLY profile: turns a month's factor into an average day's
    Place place;
};

/// Numbers of profiles: the month's, the weekday's, the day of the month's, and each weekday's hours from Monday on.
struct Timing {
    enum Slot : std::size_t { monthly, weekly, daily, monday, slots = monday + 7 };
    static constexpr int none = -1;
    std::array<int, slots> profiles{none, none, none, none, none, none, none, none, none, none};
    friend auto operator<=>(const Timing&, const Timing&) = default;
};

/// An hour of local time. All count from 0, and weekdays from Monday.
struct LocalHour {
    std::size_t month = 0;
    std::size_t day = 0;
    std::size_t weekday = 0;
    std::size_t hour = 0;
};

struct SectorTiming {
    std::vector<TemporalProfile> profiles;
    std::vector<Timing> of_emitted;  ///< one for each pollutant of each source, in their order

    /// The share of the year's tons that leaves in that hour.
    [[nodiscard]] double share_in(const Timing& timing, const LocalHour& when) const;
};

/// Empty if the set has no temporal cross-reference for the sector.
std::optional<SectorTiming> read_timing(const SmokeInputs& inputs, const Sector& sector, ProblemLog& log);

/// By day number: the weekday that the day is treated as.
using Holidays = std::map<int, std::size_t>;
Holidays read_holidays(const SmokeInputs& inputs, ProblemLog& log);

}  // namespace wellgrid
