#include <fmt/core.h>

#include <array>
#include <chrono>

#include "values/parse.hpp"
#include "values/text.hpp"
#include "values/usual_values.hpp"

namespace wellgrid {
namespace {

std::optional<Period> period_of(int year, int month, int day, int months = 1) {
    if (year < earliest_year || year > latest_year || month < 1 || month > 12) { return std::nullopt; }
    if (day < 0 || (day > 28 && day > days_in_month(year, month))) { return std::nullopt; }
    return Period{{static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month), static_cast<std::uint8_t>(day)},
                  months};
}

std::optional<Period> day_of(int year, int month, int day) {
    return day == 0 ? std::nullopt : period_of(year, month, day);
}

constexpr int serial_of_1970 = 25569;

/// Excel counts days from 30 December 1899.
std::optional<Period> excel_serial(int serial) {
    using namespace std::chrono;
    const year_month_day date{sys_days{year{1899} / 12 / 30} + days{serial}};
    return day_of(static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
                  static_cast<int>(static_cast<unsigned>(date.day())));
}

/// Map services count milliseconds from 1970. Only whole hours are taken, so that 201601311200 is not.
std::optional<Period> epoch_milliseconds(std::string_view text) {
    constexpr std::int64_t hour = 3'600'000;
    const bool negative = text.starts_with('-');
    const auto count = whole_number(text.substr(negative ? 1 : 0));
    if (!count || text.size() < 9 || *count >= 10'000'000'000'000 || *count < 24 * hour || *count % hour != 0) {
        return std::nullopt;
    }
    const auto day = std::chrono::floor<std::chrono::days>(std::chrono::milliseconds{negative ? -*count : *count});
    return excel_serial(static_cast<int>(serial_of_1970 + day.count()));
}

struct Part {
    int value = 0;
    std::size_t digits = 0;  // 0 for a month's name
};

struct Parts {
    std::array<Part, 3> parts;
    std::size_t count = 0;
    bool quarter = false;
};

std::string_view without_time(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) { return text; }
    if (colon == 9 && is_letter(text[2])) { return text.substr(0, colon); }  // 01JAN2016:00:00
    return text.substr(0, text.find_last_of(" T", colon));
}

std::optional<Parts> parts_of(std::string_view text) {
    constexpr std::array<std::string_view, 19> idle{
        "st",  "nd",  "rd",  "th",     "of",      "z",         "mon",      "tue",    "wed",     "thu",
        "fri", "sat", "sun", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"};
    Parts result;
    while (!text.empty()) {
        const auto same_kind = is_digit(text.front()) ? is_digit : is_letter;
        const std::string_view run{text.begin(), std::find_if_not(text.begin(), text.end(), same_kind)};
        if (run.empty() && !contains("/-_., '", text.substr(0, 1))) { return std::nullopt; }
        text.remove_prefix(std::max<std::size_t>(run.size(), 1));
        Part part;
        if (all_digits(run) && run.size() <= 8) {
            part = {static_cast<int>(whole_number(run).value_or(0)), run.size()};
        } else if (const std::string word = lower(run); word == "q" || word == "qtr" || word == "quarter") {
            result.quarter = true;
            continue;
        } else if (word.empty() || has(idle, word) || word == "sunday") {
            continue;
        } else if (part.value = parse_month_name(word); part.value == 0) {
            return std::nullopt;
        }
        if (result.count == result.parts.size()) { return std::nullopt; }
        result.parts.at(result.count++) = part;
    }
    return result;
}

int year_of(Part part, const DateStyle& style) {
    if (part.digits == 4) { return part.value; }
    if (part.digits != 2) { return 0; }
    const int year = style.last_year / 100 * 100 + part.value;
    return year > style.last_year ? year - 100 : year;
}

std::optional<Period> from_one(Part part) {
    const int n = part.value;
    if (part.digits == 4 && n >= earliest_year && n <= latest_year) {
        return Period{{static_cast<std::int16_t>(n)}, 12};
    }
    if (part.digits == 6) {
        const auto year_first = period_of(n / 100, n % 100, 0);
        return year_first ? year_first : period_of(n % 10000, n / 10000, 0);
    }
    if (part.digits == 8) {
        const auto iso = day_of(n / 10000, n / 100 % 100, n % 100);
        return iso ? iso : day_of(n % 10000, n / 1000000, n / 10000 % 100);
    }
    return (part.digits == 4 || part.digits == 5) && n < 73051 ? excel_serial(n) : std::nullopt;  // before 2100
}

std::optional<Period> from_two(const Parts& date, const DateStyle& style) {
    const auto [a, b, unused] = date.parts;
    const bool year_first = a.digits == 4 || b.digits == 0 || (date.quarter && a.digits == 2);
    const int year = year_of(year_first ? a : b, style);
    const int within = year_first ? b.value : a.value;
    if (date.quarter) { return within <= 4 ? period_of(year, 3 * within - 2, 0, 3) : std::nullopt; }
    // 0-2016: the whole year.
    if (within == 0 && (year_first ? a : b).digits == 4) { return from_one(year_first ? a : b); }
    return period_of(year, within, 0);
}

std::optional<Period> from_three(const Parts& date, bool day_first, const DateStyle& style) {
    const auto [a, b, c] = date.parts;
    if (a.digits == 4) { return day_of(a.value, b.value, c.value); }
    if (b.digits == 0 || (day_first && a.digits != 0)) { return day_of(year_of(c, style), b.value, a.value); }
    return day_of(year_of(c, style), a.value, b.value);
}

}  // namespace

int days_in_year(int year) { return std::chrono::year{year}.is_leap() ? 366 : 365; }

int days_in_month(int year, int month) {
    return static_cast<int>(static_cast<unsigned>((std::chrono::year{year} / month / std::chrono::last).day()));
}

int Date::day_number() const {
    const std::chrono::sys_days first{std::chrono::year{year} / std::max<int>(month, 1) / std::max<int>(day, 1)};
    return static_cast<int>(first.time_since_epoch().count());
}

std::string Date::text() const {
    if (month == 0) { return year == 0 ? "" : fmt::format("{}", year); }
    return day == 0 ? fmt::format("{}-{:02}", year, month) : fmt::format("{}-{:02}-{:02}", year, month, day);
}

Date from_1904(Date day) {
    constexpr int serial_of_1904 = 1462;
    return excel_serial(serial_of_1970 + day.day_number() + serial_of_1904).value_or(Period{day}).start;
}

std::string_view month_name(int month) {
    static constexpr std::array<std::string_view, 12> names{"January",   "February", "March",    "April",
                                                            "May",       "June",     "July",     "August",
                                                            "September", "October",  "November", "December"};
    return names.at(static_cast<std::size_t>(month - 1));
}

int parse_month_name(std::string_view text) {
    const auto same_letter = [](char a, char b) { return to_lower(a) == to_lower(b); };
    for (int month = 1; text.size() >= 3 && month <= 12; ++month) {
        const std::string_view name = month_name(month);
        if (text.size() <= name.size() && std::equal(text.begin(), text.end(), name.begin(), same_letter)) {
            return month;
        }
    }
    return 0;
}

std::optional<Period> parse_period(std::string_view text, const DateStyle& style) {
    if (const Date usual = iso_day(text)) { return Period{usual, 1}; }
    text = without_time(text);
    // A serial with its time of day (42370.5), or a whole number that a data frame made a real one (2016.0).
    if (const std::size_t mark = text.find_first_of(".,"); mark != std::string_view::npos && mark >= 4) {
        const std::string_view fraction = text.substr(mark + 1);
        const bool zero = fraction.find_first_not_of('0') == std::string_view::npos;
        if (all_digits(text.substr(0, mark)) && all_digits(fraction) && (mark == 5 || zero)) {
            text = text.substr(0, mark);
        }
    }
    if (const auto day = epoch_milliseconds(text)) { return day; }
    if (text.size() == 6 && text.ends_with('P') && all_digits(text.substr(0, 2))) {  // Pennsylvania's 16JANP
        return period_of(year_of({static_cast<int>(whole_number(text.substr(0, 2)).value_or(0)), 2}, style),
                         parse_month_name(text.substr(2, 3)), 0);
    }
    const auto date = parts_of(text);
    if (!date || date->count == 0 || (date->quarter && date->count != 2)) { return std::nullopt; }
    if (date->count == 1) { return all_digits(text) ? from_one(date->parts[0]) : std::nullopt; }
    if (date->count == 2) { return from_two(*date, style); }
    return from_three(*date, style.day_first || contains(text, "."), style);  // 01.02.2016 is European
}

}  // namespace wellgrid
