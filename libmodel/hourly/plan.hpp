#pragma once

#include "hourly/clock.hpp"
#include "placing/gridding_matrix.hpp"
#include "read/audit/set_as_read.hpp"

// All that hourly emissions take from a set, summed as far as it can be before the day is known.
namespace wellgrid {

constexpr double grams_per_short_ton = 907184.74;

/// What decides when a source emits.
struct Schedule {
    std::size_t sector = 0;
    Timing timing;
    CountyClock clock;
    /// Its place in the sector's periods. If it is not 0, the schedule gives tons and not shares, and a year counts as
    /// 1 t.
    std::uint32_t periods = 0;
    friend auto operator<=>(const Schedule&, const Schedule&) = default;
};

/// The sources of one kind of file: those in the surface's cells, or the elevated stacks.
struct EmissionLayer {
    /// What a group's sources that have the same schedule emit in a year.
    struct Term {
        std::size_t schedule = 0;
        std::vector<double> yearly;  ///< moles or grams, by species
    };
    /// The sources that share their cells.
    struct Group {
        std::vector<Term> terms;
    };

    std::vector<Species> species;  ///< in the file's order
    /// The places that have any source, in order. At the surface each is a cell's `plane_position`; in the elevated
    /// layer it is an index into HourlyPlan::stacks.
    std::vector<std::uint32_t> positions;
    std::vector<Group> groups;
    GriddingMatrix
        matrix;  ///< has a row for each of `groups` in each of `months`, and a column for each of `positions`
    std::size_t months = 1;  ///< 12 where each month has its own surrogates

    /// The row of the first group in that day's file.
    [[nodiscard]] std::size_t first_row_on(int day_number) const {
        return (date_of(day_number).month - 1U) % months * groups.size();
    }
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
    double no_profile = 0;  ///< lies on the grid, but has no speciation profile
    double surface = 0;
    double elevated = 0;
    double outer_ring =
        0;  ///< the part of `off_grid` that lies in the grid's outermost cells, where the model drops it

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

enum class ModelFormat { cmaq, camx, hemco };

struct HourlyPlan {
    Grid grid;
    int year = 0;  ///< the inventory's year
    Calendar calendar;
    std::array<SectorTiming, 2> timing;  ///< for the nonpoint and the point sector, as is the next
    std::array<SectorSpeciation, 2> speciation;
    std::vector<Schedule> schedules;
    EmissionLayer surface;
    EmissionLayer elevated;
    std::vector<ElevatedStack> stacks;                                  ///< in the order of Smkinven's sources
    std::array<std::shared_ptr<const std::deque<Periods>>, 2> periods;  ///< by sector
    std::vector<std::vector<YearlyTons>>
        tons;                           ///< for each of the surface's `months`, as that month's surrogates place them
    std::vector<std::string> warnings;  ///< about files that the set lacks, or that are not applied
    ModelFormat format = ModelFormat::cmaq;
    ModelFit fit;
    Grid models_grid;  ///< the cells of `grid`, from the origin that the user gave them
    std::map<std::string, std::set<std::string>> parts;  ///< as in Sector

    /// For each schedule, the share of the year's tons that leaves in that hour of that day.
    [[nodiscard]] std::vector<double> shares_in(int day_number, int hour) const;
    /// A SHA-256 that differs between two plans whenever their hourly files would differ.
    [[nodiscard]] std::string digest() const;
};

/// `set` has one grid, was read with its cells, and has no problem graver than a doubt. Throws InputError if it lacks a
/// file, or holds something that is not supported.
/// HEMCO has no stacks, so for it they join the surface.
HourlyPlan plan_hours(const SetAsRead& set, const SmokeInputs& inputs, ModelFormat format = ModelFormat::cmaq);

}  // namespace wellgrid
