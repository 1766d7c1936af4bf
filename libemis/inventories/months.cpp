#include "inventories/months.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "values/parse.hpp"

namespace wellgrid {

double sum_of(const Months& months) { return std::accumulate(months.begin(), months.end(), 0.0); }

Months days_of(int year) {
    Months days{};
    for (std::size_t i = 0; i < days.size(); ++i) { days.at(i) = days_in_month(year, static_cast<int>(i) + 1); }
    return days;
}

Months DaySpan::by_month(int year) const {
    Months days = days_of(year);
    double start = 0;
    for (double& own : days) {
        const double end = start + own;
        own = std::max(0.0, std::min<double>(end, first + count) - std::max<double>(start, first));
        start = end;
    }
    return days;
}

Months as_shares(Months months) {
    const double all = sum_of(months);
    for (double& month : months) { month /= all; }
    return months;
}

void add_in_proportion(Months& sums, const Months& weights, double tons) {
    const double all = sum_of(weights);
    if (all > 0) {
        for (std::size_t i = 0; i < sums.size(); ++i) { sums.at(i) += tons * weights.at(i) / all; }
    }
}

bool are_alike(const Months& a, const Months& b) {
    return std::equal(a.begin(), a.end(), b.begin(), [](double x, double y) { return std::abs(x - y) <= 2e-6 * x; });
}

std::optional<Months> monthly_tons(const Ff10Record& row) {
    const std::size_t january = row.layout().january_tons;
    Months tons{};
    bool has_any = false;
    for (std::size_t month = 0; month < tons.size(); ++month) {
        const auto value = row.number(january + month);
        if (!value || *value == -9) { continue; }
        if (*value < 0) {
            throw InputError{row.place(january + month), "the emissions are negative", "Give zero or more."};
        }
        tons.at(month) = *value;
        has_any = true;
    }
    return has_any ? std::optional{tons} : std::nullopt;
}

bool adds_up(double months, double year) { return std::abs(months - year) <= std::max(1e-3 * year, 6e-4); }

double factor_to_fit_year(const Ff10Record& row) {
    const double year = row.number(row.layout().tons).value_or(0);
    double months = 0;
    for (std::size_t month = 0; month < 12; ++month) {
        months += std::max(0.0, row.number(row.layout().january_tons + month).value_or(0));
    }
    return year > 0 && months > 0 && !adds_up(months, year) ? year / months : 1;
}

void fit_months_to_year(Ff10Record& row) {
    const double factor = factor_to_fit_year(row);
    for (std::size_t month = 0; month < 12; ++month) {
        const std::size_t column = row.layout().january_tons + month;
        const double tons = row.number(column).value_or(0);
        if (tons > 0 && factor != 1) { row.set(column, tons * factor); }
        if (tons < 0) { row.set(column, ""); }  // SMOKE's -9 for a blank
    }
}

}  // namespace wellgrid
