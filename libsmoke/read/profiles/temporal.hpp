#pragma once

#include "read/sources.hpp"

// The profiles by which SMOKE's program Temporal spreads each source's tons over the hours of the year.
namespace wellgrid {

struct TemporalProfile {
    std::string id;
    std::vector<double> weights;  ///< as written; a DAILY profile has 31 for each month
    std::vector<double> factors;  ///< as SMOKE scales them
    double month_to_day = 0;      ///< in a MONTHLY profile, this turns a month's factor into an average day's
    Place place;
    bool is_rescaled = false;
};

/// The profiles that one source and pollutant use, as places in SectorTiming::profiles. There is a slot for the
/// MONTHLY, the WEEKLY and the DAILY profile, and then one for the hours of each day of the week, from Monday on.
struct Timing {
    enum Slot : std::size_t { monthly, weekly, daily, monday, slots = monday + 7 };
    static constexpr int none = -1;
    std::array<int, slots> profiles{none, none, none, none, none, none, none, none, none, none};
    friend auto operator<=>(const Timing&, const Timing&) = default;
};

/// An hour of local time. Every member counts from 0, and weekday 0 is Monday.
struct LocalHour {
    std::size_t month = 0;
    std::size_t day = 0;
    std::size_t weekday = 0;
    std::size_t hour = 0;
};

struct SectorTiming {
    std::vector<TemporalProfile> profiles;
    std::vector<Timing> timings;
    std::vector<std::uint32_t> numbers;  ///< a place in `timings` for each pollutant of each source, in their order

    [[nodiscard]] const Timing& of_emitted(std::size_t place) const { return timings[numbers[place]]; }
    void add(const Timing& of_next) {
        if (timings.empty() || timings.back() != of_next) { timings.push_back(of_next); }
        numbers.push_back(static_cast<std::uint32_t>(timings.size() - 1));
    }

    /// The share of the year's tons that is emitted in the hour `when`.
    [[nodiscard]] double share_in(const Timing& timing, const LocalHour& when) const;
    /// The tons of an inventory's own periods in that hour. `hour` is the same one by the files' clock, counted from
    /// 1970-01-01, and `file_day` is the day of the file that holds it, whose month SMOKE would be told to read.
    [[nodiscard]] double tons_in(const Periods& periods, const Timing& timing, const LocalHour& when, int hour,
                                 Date file_day) const;
};

/// Empty if the set has no temporal cross-reference for the sector.
std::optional<SectorTiming> read_timing(const SmokeInputs& inputs, const Sector& sector, ProblemLog& log);

/// Maps a holiday's Date::day_number to the day of the week that SMOKE treats it as.
using Holidays = std::map<int, std::size_t>;
Holidays read_holidays(const SmokeInputs& inputs, ProblemLog& log);

}  // namespace wellgrid
