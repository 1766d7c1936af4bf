#pragma once

#include "read/codes.hpp"
#include "read/profiles/temporal.hpp"
#include "rules/time_zones.hpp"
#include "wellgrid/values.hpp"

// Turns the hours of the model's files into a county's local time, as SMOKE's program Temporal does.
namespace wellgrid {

/// A stretch of days, numbered from 1970-01-01. The first and the last are both included.
struct Days {
    int first = 0;
    int last = 0;

    [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(last - first) + 1; }
};

struct Calendar {
    Holidays holidays;
    int output_zone = 0;     ///< OUTZONE: how many hours the files' time is behind UTC
    bool local_days = true;  ///< ZONE4WM: month and weekday are those of local time
};

/// Days count from 1970-01-01.
Date date_of(int day_number);

/// `hour` counts from the files' midnight of that day, and may be 24.
LocalHour local_hour(int day_number, int hour, const CountyClock& clock, const Calendar& calendar);

}  // namespace wellgrid
