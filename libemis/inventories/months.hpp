#pragma once

#include <array>
#include <optional>

#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// A value for each month, January first.
using Months = std::array<double, 12>;

/// Some days in a row, within one year. Day 0 is 1 January.
struct DaySpan {
    int first = 0;
    int count = 0;

    /// How many of them each month has.
    [[nodiscard]] Months by_month(int year) const;
    friend auto operator<=>(const DaySpan&, const DaySpan&) = default;
};

double sum_of(const Months& months);
/// Each month's days.
Months days_of(int year);
/// Scaled to sum to 1.
Months as_shares(Months months);
/// Adds `tons` to `sums`, divided among the months as `weights` are. Weights of zero add nothing.
void add_in_proportion(Months& sums, const Months& weights, double tons);
/// Whether two lists of shares differ by no more than numbers do that were rounded to seven digits.
bool are_alike(const Months& a, const Months& b);

/// The tons in a row's monthly columns; empty if all are blank. Throws InputError for a negative one, but for -9,
/// which is SMOKE's mark for a blank.
std::optional<Months> monthly_tons(const Ff10Record& row);

/// Months that were rounded to four decimals, or to four digits, still add up to the year's tons.
bool adds_up(double months, double year);
/// What the row's months must be multiplied by to add up to its annual value; 1 if they do, or if either has no tons.
double factor_to_fit_year(const Ff10Record& row);
void fit_months_to_year(Ff10Record& row);

}  // namespace wellgrid
