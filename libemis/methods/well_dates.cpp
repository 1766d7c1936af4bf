#include "methods/well_dates.hpp"

#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct StateDates {
    std::size_t undated = 0;  // producing wells
    Date last_completion;
    Date last_spud;  // in the year
};

std::map<int, StateDates> dates_by_state(const WellSet& wells, const Covering& covers) {
    using ByState = std::array<StateDates, Fips::codes / 1000>;
    const auto scan = [&](std::size_t first, std::size_t end, ByState& part) {
        for (const Well& well : std::span{wells.wells}.subspan(first, end - first)) {
            if (!covers(well.county)) { continue; }
            StateDates& dates = part.at(well.county.state());
            dates.undated += well.producing() && !well.completion ? 1 : 0;
            dates.last_completion = std::max(dates.last_completion, well.completion);
        }
    };
    ByState all{};
    for (const ByState& part : by_stretches<ByState>(wells.wells.size(), scan)) {
        for (std::size_t state = 0; state < all.size(); ++state) {
            all.at(state).undated += part.at(state).undated;
            all.at(state).last_completion = std::max(all.at(state).last_completion, part.at(state).last_completion);
        }
    }
    for (const Wellbore& bore : wells.drilled) {
        Date& last = all.at(wells.wells[bore.well].county.state()).last_spud;
        last = std::max(last, bore.spud);
    }
    std::map<int, StateDates> states;
    for (std::size_t state = 0; state < all.size(); ++state) {
        if (all.at(state).undated > 0) { states[static_cast<int>(state)] = all.at(state); }
    }
    return states;
}

/// From 1; 13 if the well produces in no month.
int first_month_of(const std::array<float, 12>& volumes) {
    const auto* first = std::find_if(volumes.begin(), volumes.end(), [](float volume) { return volume > 0; });
    return static_cast<int>(first - volumes.begin()) + 1;
}

}  // namespace

std::map<int, EarlyEnd> dates_ending_early(const WellSet& wells, const Covering& covers) {
    if (!wells.roles.contains("spud_date") && !wells.roles.contains("completion_date")) { return {}; }
    std::map<int, EarlyEnd> ends;
    for (const auto& [state, dates] : dates_by_state(wells, covers)) {
        const Date last = std::max(dates.last_completion, dates.last_spud);
        if (last.year > wells.year || (last.year == wells.year && (last.month == 12 || last.month == 0))) { continue; }
        ends[state] = {last, dates.undated};
    }
    if (ends.empty()) { return ends; }
    for (const auto& months : wells.months) {
        const Well& well = wells.wells[months.well];
        const auto end = ends.find(well.county.state());
        if (end == ends.end() || well.completion || well.spuds > 0 || !covers(well.county)) { continue; }
        const int first = std::min(first_month_of(months.oil), first_month_of(months.gas));
        const Date last = end->second.last;
        end->second.has_later_wells |= first <= 12 && first > (last.year == wells.year ? last.month : 1);
    }
    return ends;
}

MethodRemarks stale_dates(const WellSet& wells, const Covering& covers, std::string_view drilling,
                          std::string_view completing) {
    const bool has_spuds = wells.roles.contains("spud_date");
    const bool has_completions = wells.roles.contains("completion_date");
    MethodRemarks remarks;
    for (const auto& [state, dates] : dates_ending_early(wells, covers)) {
        const Date last = dates.last;
        const auto add = [&, &its = dates, name = state_abbreviation(state)](std::string_view sources) {
            remarks.gaps.push_back(
                fmt::format("{} in {}{}: {}, and the completion date is lacking at {}. If the headers are older than "
                            "the production, give newer ones.",
                            sources, name, last.year == wells.year ? " after " + last.text() : "",
                            last.year == wells.year ? "no date is later" : fmt::format("no date is in {}", wells.year),
                            counted(its.undated, "producing well")));
        };
        if (has_spuds) { add(drilling); }
        if (has_completions) { add(completing); }
    }
    return remarks;
}

int days_running(const Well& well, int year) {
    if (well.completion.year != year) { return days_in_year(year); }
    return Date{well.completion.year, 12, 31}.day_number() -
           Date{well.completion.year, well.completion.month}.day_number() + 1;
}

}  // namespace wellgrid
