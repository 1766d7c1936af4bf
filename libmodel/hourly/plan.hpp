#pragma once

#include "hourly/clock.hpp"
#include "read/audit/set_as_read.hpp"

// All that hourly emissions take from a set, summed as far as it can be before the day is known.
namespace wellgrid {

constexpr double grams_per_short_ton = 907184.74;

/// What decides when a source emits.
struct Schedule {
    std::size_t sector = 0;
    Timing timing;
    CountyClock clock;
    friend auto operator<=>(const Schedule&, const Schedule&) = default;
};

/// The contents of one kind of file: the surface's cells, or the elevated stacks.
struct EmissionLayer {
    struct Term {
        std::size_t schedule = 0;
        std::vector<double> yearly;  ///< moles or grams, by species
    };
    /// The sources that share their cells.
    struct Group {
        std::vector<std::pair<std::uint32_t, float>> cells;  ///< a number in `positions`, and its fraction
        std::vector<Term> terms;
    };

    std::vector<Species> species;          ///< in the file's order
    std::vector<std::uint32_t> positions;  ///< in the file's plane, of the cells that have any source; in order
    std::vector<Group> groups;
};

struct ElevatedStack {
    std::uint32_t region = 0;
    Point degrees;
    Point in_plane;
    Cell cell;
    Stack stack;
};

/// Where a pollutant's tons, or what they give of a species, end up.
struct Fate {
    double off_grid = 0;
    double no_profile = 0;  ///< of what lies on the grid
    double surface = 0;
    double elevated = 0;

    [[nodiscard]] double all() const { return off_grid + no_profile + surface + elevated; }
    void add(const Fate& more, double factor);
};

/// The year's tons of the sources that have one pollutant, blend and schedule.
struct YearlyTons {
    std::string pollutant;  ///< the inventory's code
    int blend = SectorSpeciation::none;
    std::size_t schedule = 0;
    Fate tons;
};

struct HourlyPlan {
    Grid grid;
    int year = 0;  ///< the inventory's
    Calendar calendar;
    std::array<SectorTiming, 2> timing;  ///< by sector, like the next
    std::array<SectorSpeciation, 2> speciation;
    std::vector<Schedule> schedules;
    EmissionLayer surface;
    EmissionLayer elevated;
    std::vector<ElevatedStack> stacks;  ///< in the order of Smkinven's sources
    std::vector<YearlyTons> tons;
    std::vector<std::string> warnings;  ///< of what the set leaves unsaid

    /// By schedule: the share of the year's tons that leaves in that hour of that day.
    [[nodiscard]] std::vector<double> shares_in(int day_number, int hour) const;
    /// Differs between two plans if their files would.
    [[nodiscard]] std::string digest() const;
};

/// `set` has one grid, was read with its cells, and has no problem graver than a doubt. Throws InputError if it lacks a
/// file, or holds something that is not supported.
HourlyPlan plan_hours(const SetAsRead& set, const SmokeInputs& inputs);

}  // namespace wellgrid
