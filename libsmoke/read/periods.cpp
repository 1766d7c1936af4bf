#include "read/periods.hpp"

#include <algorithm>
#include <numeric>

namespace wellgrid {
namespace {

/// Where daylight saving begins, two rows hold one hour, and both count.
std::optional<double> tons_at(const std::vector<Stretch>& rows, int hour, int hours_each) {
    std::optional<double> tons;
    auto row = std::ranges::upper_bound(rows, hour, {}, &Stretch::first_hour);
    for (int tried = 0; tried < 2 && row != rows.begin(); ++tried) {
        --row;
        const auto place = static_cast<std::size_t>((hour - row->first_hour) / hours_each);
        if (place < row->tons.size()) { tons = tons.value_or(0) + row->tons[place]; }
    }
    return tons;
}

void take_from(std::vector<Stretch>& rows, const std::vector<Stretch>& parts) {
    for (const Stretch& part : parts) {
        const auto row = std::ranges::lower_bound(rows, part.first_day, {}, &Stretch::first_day);
        if (row == rows.end() || row->first_day != part.first_day) { continue; }
        std::ranges::transform(row->tons, part.tons, row->tons.begin(),
                               [](float a, float b) { return std::max(0.0F, a - b); });
    }
}

}  // namespace

std::optional<double> Periods::of_day_at(int hour) const { return tons_at(daily, hour, 24); }

std::optional<double> Periods::of_hour(int hour) const { return tons_at(hourly, hour, 1); }

double Periods::stated_tons() const {
    double tons = 0;
    for (const Stretch& row : hourly.empty() ? daily : hourly) {
        tons = std::accumulate(row.tons.begin(), row.tons.end(), tons);
    }
    return hourly.empty() && daily.empty() ? sum_of(monthly.value_or(Months{})) : tons;
}

void add_stretch(Stretch row, std::vector<Stretch>& rows) {
    const auto same = std::ranges::lower_bound(rows, row.first_day, {}, &Stretch::first_day);
    if (same == rows.end() || same->first_day != row.first_day) {
        rows.insert(same, std::move(row));
        return;
    }
    std::ranges::transform(same->tons, row.tons, same->tons.begin(), std::plus{});
}

Periods difference_of(const std::vector<Periods>& added, const std::vector<Periods>& taken, int year) {
    Periods result;
    Months months{};
    bool has_months = false;
    for (const auto& [terms, sign] : {std::pair{&added, 1.0}, {&taken, -1.0}}) {
        for (const Periods& term : *terms) {
            result.annual += sign * term.annual;
            has_months = has_months || term.monthly;
            add_in_proportion(months, term.monthly.value_or(days_of(year)),
                              sign * (term.monthly ? sum_of(*term.monthly) : term.annual));
        }
    }
    result.annual = std::max(0.0, result.annual);
    for (double& month : months) { month = std::max(0.0, month); }
    if (has_months) { result.monthly = months; }
    for (std::vector<Stretch> Periods::*rows : {&Periods::daily, &Periods::hourly}) {
        for (const Periods& term : added) {
            for (const Stretch& row : term.*rows) { add_stretch(row, result.*rows); }
        }
        for (const Periods& term : taken) { take_from(result.*rows, term.*rows); }
    }
    return result;
}

}  // namespace wellgrid
