#include "read/profiles/temporal_profiles.hpp"

#include <fmt/core.h>

#include <numeric>
#include <span>

#include "inventories/smoke_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t longest_month = 31;

/// SMOKE gives February 28 days when it scales a profile, in every year.
std::size_t usual_days(std::size_t month) {
    return static_cast<std::size_t>(days_in_month(2001, static_cast<int>(month) + 1));
}

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

void scale_to_one(std::span<double> values) {
    const double sum = sum_of(values);
    for (double& value : values) { value = sum > 0 ? value / sum : 0; }
}

double times_days(const std::vector<double>& months) {
    double sum = 0;
    for (std::size_t month = 0; month < months.size(); ++month) {
        sum += months[month] * static_cast<double>(usual_days(month));
    }
    return sum;
}

void set_factors(TemporalProfile& profile, std::size_t slot, bool rescale) {
    auto& factors = profile.factors = profile.weights;
    if (slot == Timing::daily) {
        for (std::size_t month = 0; month < 12; ++month) {
            scale_to_one(std::span{factors}.subspan(month * longest_month, usual_days(month)));
        }
        double& leap_day = factors[longest_month + 28];  // SMOKE does not scale a weight for 29 February
        leap_day = leap_day > 0 ? leap_day : factors[longest_month + 27];
        return;
    }
    profile.is_rescaled = rescale;
    if (rescale) { scale_to_one(factors); }
    if (slot == Timing::monthly && times_days(factors) > 0) {
        profile.month_to_day = sum_of(factors) / times_days(factors);
    }
}

/// Reads the weights in `fields`. Returns false if one of the first `needed` fields is not a number.
bool read_weights(std::span<const std::string_view> fields, std::size_t needed, std::span<double> into) {
    for (std::size_t i = 0; i < into.size(); ++i) {
        const auto weight = fortran_number(fields[i]);
        if (!weight && i < needed) { return false; }
        into[i] = weight.value_or(0);
    }
    return true;
}

void read_month_of_days(const Fields& fields, TemporalProfile& profile, const Place& at, ProblemLog& log) {
    const auto month = static_cast<std::size_t>(whole_number(fields[1]).value_or(0)) - 1;
    if (month >= 12 || !read_weights(std::span{fields}.subspan(2), usual_days(month),
                                     std::span{profile.weights}.subspan(month * longest_month, longest_month))) {
        log.report(Effect::stops, at, "the row needs a month from 1 to 12, and a weight for each of its days");
    }
}

double share_in_other_months(const std::vector<double>& weights) {
    double moved = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        moved += std::abs(weights[i] * static_cast<double>(usual_days(i)) / times_days(weights) -
                          weights[i] / sum_of(weights));
    }
    return moved / 2;
}

}  // namespace

std::string profile_kind(std::size_t slot) {
    return std::array{"MONTHLY", "WEEKLY", "DAILY", "HOURLY"}.at(std::min<std::size_t>(slot, Timing::monday));
}

std::vector<TemporalProfile> read_profiles(const std::filesystem::path& file, std::size_t slot,
                                           const std::set<std::string>& wanted, bool rescale, ProblemLog& log) {
    const bool of_days = slot == Timing::daily;
    const std::size_t count = std::array<std::size_t, 4>{12, 7, longest_month, 24}.at(slot);
    std::vector<TemporalProfile> profiles;
    std::map<std::string, std::size_t> numbers;
    for_each_row(file, of_days ? 1136 : 1024, count + 2, log, [&](const Fields& fields, const Place& at) {
        const std::string id{fields[0].substr(0, longest_profile_id)};
        if (!wanted.contains(id)) { return; }
        TemporalProfile profile{id, std::vector<double>(of_days ? 12 * count : count), {}, 0, at};
        if (!of_days && !read_weights(std::span{fields}.subspan(1), count, profile.weights)) {
            log.report(Effect::stops, at, fmt::format("the profile needs {} weights", count));
            std::fill(profile.weights.begin(), profile.weights.end(), 1);
        } else if (!of_days && fortran_number(fields[count + 1])) {
            log.report(Effect::doubt, at, fmt::format("the number after the {} weights is taken for a comment", count));
        }
        const auto [first, is_new] = numbers.try_emplace(id, profiles.size());
        if (is_new) { profiles.push_back(profile); }
        if (of_days) {
            read_month_of_days(fields, profiles[first->second], at, log);
        } else if (profiles[first->second].weights != profile.weights) {
            log.report(Effect::moves, at,
                       fmt::format("line {} has other weights under this ID, of which SMOKE sees 16 characters; "
                                   "either may be used",
                                   profiles[first->second].place.row));
        }
    });
    for (TemporalProfile& profile : profiles) { set_factors(profile, slot, rescale); }
    return profiles;
}

std::optional<Fault> fault_of(const TemporalProfile& profile, std::size_t slot, int year) {
    const auto fault = [&](Effect effect, std::string text, double share = 1) {
        return Fault{effect, profile.place, std::move(text), share};
    };
    const auto& weights = profile.weights;
    const double sum = sum_of(weights);
    if (*std::min_element(weights.begin(), weights.end()) < 0) {
        return fault(Effect::moves, "a negative weight gives negative emissions");
    }
    if (sum == 0) { return fault(Effect::loses, "a profile of zeros gives no emissions"); }
    if (slot == Timing::daily) {
        return profile.factors[longest_month + 28] > 0.5
                   ? std::optional{fault(Effect::doubt, "SMOKE does not scale the weight of 29 February")}
                   : std::nullopt;
    }
    // Weights that are taken as they stand may be a little short of 1, to leave room for 29 February.
    if (slot == Timing::monthly && days_in_year(year) == 366 && !profile.is_rescaled &&
        std::abs(sum_of(profile.factors) + profile.factors[1] * profile.month_to_day - 1) < 1e-6) {
        return std::nullopt;
    }
    if (const double scale = sum_of(profile.factors); std::abs(scale - 1) > 1e-3) {
        return fault(scale < 1 ? Effect::loses : Effect::moves,
                     fmt::format("with RENORM_TPROF=N the weights are used as they stand, which multiplies the tons by "
                                 "{:.4g} or more; set it to Y",
                                 slot == Timing::monthly ? scale * scale : scale));
    }
    const bool even = std::all_of(weights.begin(), weights.end(), [&](double w) { return w == weights.front(); });
    if (slot == Timing::monthly && !even && (std::abs(sum - 1) < 2e-3 || std::abs(sum - 100) < 0.2) &&
        share_in_other_months(weights) > 1e-9) {
        return fault(Effect::doubt,
                     "these look like shares of the year, but with a WEEKLY profile SMOKE takes them for daily rates; "
                     "divide each by its month's days",
                     share_in_other_months(weights));
    }
    return std::nullopt;
}

double SectorTiming::share_in(const Timing& timing, const LocalHour& when) const {
    const auto profile = [&](std::size_t slot) -> const TemporalProfile& {
        return profiles.at(static_cast<std::size_t>(timing.profiles.at(slot)));
    };
    const std::size_t hours = Timing::monday + when.weekday;
    const double of_month = profile(Timing::monthly).factors[when.month];
    const double of_day = timing.profiles.at(hours) == Timing::none ? 1.0 / 24 : profile(hours).factors[when.hour];
    if (timing.profiles[Timing::daily] != Timing::none) {
        return of_month * profile(Timing::daily).factors[when.month * longest_month + when.day] * of_day;
    }
    return of_month * profile(Timing::monthly).month_to_day * 7 * profile(Timing::weekly).factors[when.weekday] *
           of_day;
}

double SectorTiming::tons_in(const Periods& periods, const Timing& timing, const LocalHour& when, int hour,
                             Date file_day) const {
    const auto factor = [&](std::size_t slot, std::size_t place, double otherwise) {
        const int number = timing.profiles.at(slot);
        return number == Timing::none ? otherwise : profiles.at(static_cast<std::size_t>(number)).factors[place];
    };
    if (const auto tons = periods.of_hour(hour)) { return *tons; }
    const double of_day = factor(Timing::monday + when.weekday, when.hour, 1.0 / 24);
    if (const auto tons = periods.of_day_at(hour)) { return *tons * of_day; }
    if (!periods.monthly) { return periods.annual * share_in(timing, when); }
    if (timing.profiles[Timing::daily] == Timing::none) {
        return periods.monthly->at(file_day.month - 1U) * 7 * factor(Timing::weekly, when.weekday, 0) /
               days_in_month(file_day.year, file_day.month) * of_day;
    }
    // The days of a DAILY profile are local ones, and share their own month's tons, 29 February among them.
    const auto of_days = [&](std::size_t day) { return factor(Timing::daily, when.month * longest_month + day, 0); };
    double whole = 0;
    for (int day = 0; day < days_in_month(file_day.year, static_cast<int>(when.month) + 1); ++day) {
        whole += of_days(static_cast<std::size_t>(day));
    }
    return whole > 0 ? periods.monthly->at(when.month) * of_days(when.day) / whole * of_day : 0;
}

Holidays read_holidays(const SmokeInputs& inputs, ProblemLog& log) {
    Holidays holidays;
    const auto* file = file_of(inputs, "HOLIDAYS");
    if (file == nullptr) { return holidays; }
    for_each_row(*file, 80, 5, log, [&](const Fields& fields, const Place& at) {
        const int month = signed_number(fields[1]).value_or(0);
        const int day = signed_number(fields[2]).value_or(0);
        int year = signed_number(fields[3]).value_or(-1);
        if (year >= 0 && year < 100) { year += year < 70 ? 2000 : 1900; }
        const auto weekday = static_cast<std::size_t>(
            std::find(weekday_names.begin(), weekday_names.end(), upper(fields[4])) - weekday_names.begin());
        if (signed_number(fields[0]) != 0) {
            log.report(Effect::stops, at, "the region must be 0: SMOKE has no holidays for one place");
        } else if (year < 1970 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31 || weekday == 7) {
            log.report(Effect::stops, at, "this is not a row of region, month, day, year and weekday");
        } else {
            const Date first{static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month), 1};
            if (holidays.try_emplace(first.day_number() + day - 1, weekday).first->second != weekday) {
                log.report(Effect::moves, at, "this date has a row with another weekday, and either may be used");
            }
        }
    });
    return holidays;
}

}  // namespace wellgrid
