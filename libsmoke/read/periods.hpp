#pragma once

#include "inventories/months.hpp"

// Tons that an inventory states for a month, a day or an hour, in place of what the profiles would give.
namespace wellgrid {

/// One row of a daily or an hourly inventory: a month's days, or a day's hours.
struct Stretch {
    int first_day = 0;   ///< as the row states it, counted from 1970-01-01
    int first_hour = 0;  ///< when that begins, in hours from 1970-01-01 by the clock of the model's files
    std::vector<float> tons;
};

/// What is stated of one pollutant at one source. An hour's value comes before a day's, and that before a month's.
struct Periods {
    double annual = 0;              ///< for the profiles to spread, where nothing else is stated
    std::optional<Months> monthly;  ///< tons
    std::vector<Stretch> daily;     ///< in order, each first day once, as in the next
    std::vector<Stretch> hourly;

    /// The tons of the day, or of the hour, that holds this hour of the files' clock; empty if no row has it.
    [[nodiscard]] std::optional<double> of_day_at(int hour) const;
    [[nodiscard]] std::optional<double> of_hour(int hour) const;
    /// Of the shortest periods that it has.
    [[nodiscard]] double stated_tons() const;
};

/// Adds the row to the one of the same first day, or else in its place in the order.
void add_stretch(Stretch row, std::vector<Stretch>& rows);

/// The sum of `added` less that of `taken`, period by period and never below 0. Only `added` brings days and hours.
Periods difference_of(const std::vector<Periods>& added, const std::vector<Periods>& taken, int year);

}  // namespace wellgrid
