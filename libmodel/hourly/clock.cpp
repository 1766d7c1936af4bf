#include "hourly/clock.hpp"

#include <chrono>

namespace wellgrid {

Date date_of(int day_number) {
    const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{day_number}}};
    return {static_cast<std::int16_t>(int{date.year()}), static_cast<std::uint8_t>(unsigned{date.month()}),
            static_cast<std::uint8_t>(unsigned{date.day()})};
}

LocalHour local_hour(int day_number, int hour, const CountyClock& clock, const Calendar& calendar) {
    const int files_day = day_number + hour / 24;
    const int behind = clock.hours_behind_utc - (clock.saves_daylight && is_daylight_saving(files_day) ? 1 : 0);
    const std::chrono::hours local{day_number * 24 + hour + calendar.output_zone - behind};
    const auto midnight = std::chrono::floor<std::chrono::days>(local);
    const int day = calendar.local_days ? static_cast<int>(midnight.count()) : files_day;
    const Date date = date_of(day);
    const auto holiday = calendar.holidays.find(day);
    const std::size_t weekday = std::chrono::weekday{std::chrono::sys_days{std::chrono::days{day}}}.iso_encoding() - 1;
    return {date.month - 1U, date.day - 1U, holiday == calendar.holidays.end() ? weekday : holiday->second,
            static_cast<std::size_t>((local - midnight).count())};
}

}  // namespace wellgrid
