// A well that begins to produce late in the files is either new or back from being shut in. API numbers are given out
// in order within a county, so the new ones crowd at the top, while the others are spread like the wells that never
// stopped.
#include "methods/national/new_wells.hpp"

#include <algorithm>
#include <map>

#include "methods/drivers.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int earlier_year = 0;  // in place of a month
constexpr int no_month = 13;
constexpr std::size_t fewest_to_compare = 10;
constexpr int longest_wait = 2;  // years from a spud to the first production of the same hole

struct Start {
    std::uint32_t well = 0;
    float peak = 0;  // MCF in its best month, at 6 a barrel
    int month = no_month;
    bool is_old = false;  // it produced in some earlier year
};

WellHistory history_of(const WellSet& set, std::size_t well) {
    return well < set.history.size() ? set.history[well] : WellHistory{};
}

Start start_of(const WellSet& set, std::uint32_t index, const MonthlyVolumes* months) {
    const Volumes& produced = set.wells[index].produced;
    const double whole = produced.gas + 6 * produced.oil;
    Start start{index, static_cast<float>(whole / 12)};
    double dated = 0;
    for (int month = 12; months != nullptr && month > 0; --month) {
        const float own = months->gas.at(month - 1) + 6 * months->oil.at(month - 1);
        dated += own;
        start.peak = std::max(start.peak, own);
        start.month = own > 0 ? month : start.month;
    }
    if (dated < 0.999 * whole) { start.month = no_month; }
    const WellHistory history = history_of(set, index);
    if (whole <= 0 || start.month != no_month) {
        start.month = std::min<int>(start.month, history.first_withheld_month);
    }
    // Only the year just before shows which wells were not yet there.
    if (history.last_earlier_year == set.year - 1) { start.month = earlier_year; }
    start.is_old =
        history.last_earlier_year != 0 || (history.first_production && history.first_production.year < set.year);
    return start;
}

using StartsByCounty = std::map<Fips, std::vector<Start>>;

/// Of the single wells that produced, by state.
std::map<int, StartsByCounty> starts_in(const WellSet& set, const Covering& covers) {
    std::vector<const MonthlyVolumes*> months(set.months.empty() ? 0 : set.wells.size());
    for (const MonthlyVolumes& own : set.months) { months[own.well] = &own; }
    std::map<int, StartsByCounty> starts;
    std::vector<std::vector<Start>*> of_county(Fips::codes);
    for (std::uint32_t i = 0; i < set.wells.size(); ++i) {
        const Well& well = set.wells[i];
        if (!covers(well.county) || well.count != 1 || !well.producing()) { continue; }
        auto*& own = of_county[well.county.code];
        if (own == nullptr) { own = &starts[well.county.state()][well.county]; }
        own->push_back(start_of(set, i, months.empty() ? nullptr : months[i]));
    }
    return starts;
}

using MonthCounts = std::array<std::size_t, no_month + 1>;

/// The month by which a tenth of the wells have begun, so that a few stray rows do not move it.
int first_month_of(const MonthCounts& counts) {
    std::size_t all = 0;
    for (const std::size_t count : counts) { all += count; }
    int month = earlier_year;
    for (std::size_t sum = counts[0]; month < no_month && sum <= all / 10;) { sum += counts.at(++month); }
    return month;
}

/// A well without a completion date that began after the first month of its county's files.
struct LateWell {
    Start start;
    std::optional<double> rank;  // the share of the county's running wells whose API number is lower
    double usual_peak = 0;       // their median
};

void add_late_wells(const WellSet& set, const std::vector<Start>& starts, int first, std::vector<LateWell>& late) {
    const std::size_t known = late.size();
    for (const Start& start : starts) {
        const bool is_late = start.month > first && (start.month != no_month || first == earlier_year);
        if (is_late && !start.is_old && !set.wells[start.well].completion) { late.push_back({start}); }
    }
    if (late.size() == known) { return; }
    std::vector<float> peaks;
    std::vector<std::string_view> numbers;
    const auto has_number = [&](std::uint32_t well) { return set.wells[well].has_api && well < set.ids.size(); };
    for (const Start& start : starts) {
        if (start.month > first) { continue; }
        peaks.push_back(start.peak);
        if (has_number(start.well)) { numbers.push_back(set.ids[start.well]); }
    }
    std::ranges::sort(numbers);
    std::ranges::nth_element(peaks, peaks.begin() + std::ssize(peaks) / 2);
    for (LateWell& one : std::span{late}.subspan(known)) {
        one.usual_peak = peaks.empty() ? 0 : peaks[peaks.size() / 2];
        if (!has_number(one.start.well)) { continue; }
        const auto lower = std::ranges::lower_bound(numbers, set.ids[one.start.well]) - numbers.begin();
        one.rank = numbers.empty() ? 1 : static_cast<double>(lower) / static_cast<double>(numbers.size());
    }
}

/// The rank above which the new wells outnumber the others by the most. Those in the lower half are all taken for
/// restarts, and show how many to expect in the upper.
double least_rank_of_new(const std::vector<LateWell>& late) {
    std::vector<double> ranks;
    for (const LateWell& one : late) {
        if (one.rank) { ranks.push_back(*one.rank); }
    }
    std::ranges::sort(ranks);
    const auto upper = std::ranges::lower_bound(ranks, 0.5);
    const double restarts = 2 * static_cast<double>(upper - ranks.begin());
    std::pair best{0.0, 2.0};
    for (auto rank = upper; rank != ranks.end(); ++rank) {
        const double lead = static_cast<double>(ranks.end() - rank) - 2 * restarts * (1 - *rank);
        if (lead > best.first) { best = {lead, *rank}; }
    }
    return best.second;
}

bool is_new(const LateWell& late, const WellSet& set, double least_rank) {
    const WellHistory history = history_of(set, late.start.well);
    const bool was_listed = history.first_idle_month < late.start.month;
    const bool is_strong = late.start.peak > late.usual_peak;
    if (history.spud) {
        return history.spud.year >= set.year - longest_wait && history.spud.year < set.year &&
               (is_strong || !was_listed);
    }
    if (late.rank) { return *late.rank >= least_rank && (is_strong || !was_listed); }
    return is_strong || (!was_listed && late.start.peak >= late.usual_peak / 2);
}

void complete(WellSet& set, std::uint32_t well, Date date, InferredDates& inferred) {
    set.wells[well].completion = date;
    set.states_dated_by_production.insert(set.wells[well].county.state());
    inferred.completed.push_back(well);
}

Date date_of(const Start& start, int year) {
    return {static_cast<std::int16_t>(year), static_cast<std::uint8_t>(start.month % no_month)};
}

/// That of a well whose own dates show it to be new; none for any other.
Date certain_completion(const WellSet& set, const Start& start) {
    if (start.is_old || set.wells[start.well].completion) { return {}; }
    const WellHistory history = history_of(set, start.well);
    if (history.first_production.year == set.year) { return history.first_production; }
    return history.spud.year == set.year && history.spud.month <= start.month ? date_of(start, set.year) : Date{};
}

void complete_in_state(WellSet& set, const StartsByCounty& state, InferredDates& inferred) {
    MonthCounts in_state{};
    for (const auto& [county, starts] : state) {
        for (const Start& start : starts) { ++in_state.at(start.month); }
    }
    std::vector<LateWell> late;
    for (const auto& [county, starts] : state) {
        MonthCounts in_county{};
        for (const Start& start : starts) {
            ++in_county.at(start.month);
            if (const Date date = certain_completion(set, start)) { complete(set, start.well, date, inferred); }
        }
        const int first = first_month_of(starts.size() < fewest_to_compare ? in_state : in_county);
        const std::size_t known = late.size();
        add_late_wells(set, starts, first, late);
        inferred.misses_first_month |= first != earlier_year && late.size() > known;
    }
    const double least_rank = least_rank_of_new(late);
    for (const LateWell& one : late) {
        is_new(one, set, least_rank) ? complete(set, one.start.well, date_of(one.start, set.year), inferred)
                                     : void(++inferred.restarted);
    }
}

/// A well that produced well before its completion date was completed again, and needed no rig.
void add_spuds(WellSet& set, const Covering& covers, const std::map<int, StartsByCounty>& states,
               InferredDates& inferred) {
    set.is_recompleted.resize(set.wells.size());
    for (const auto& [state, counties] : states) {
        for (const auto& [county, starts] : counties) {
            for (const Start& start : starts) {
                const Date completion = set.wells[start.well].completion;
                set.is_recompleted[start.well] =
                    completion.year == set.year && (start.is_old || start.month + 1 < completion.month);
            }
        }
    }
    for (std::uint32_t i = 0; i < set.wells.size(); ++i) {
        Well& well = set.wells[i];
        if (well.completion.year != set.year || well.spuds > 0 || history_of(set, i).spud || set.is_recompleted[i] ||
            well.count != 1 || !covers(well.county)) {
            continue;
        }
        const auto month = static_cast<std::uint8_t>(well.completion.month - (well.completion.month > 1 ? 1 : 0));
        set.drilled.push_back({i, {well.completion.year, month}, well.completion, well.depth_ft, well.formation});
        well.spuds = 1;
        well.drilled_ft = well.depth_ft;
        inferred.spudded.push_back(i);
    }
}

}  // namespace

InferredDates date_new_wells(WellSet& set, const Covering& covers) {
    InferredDates inferred;
    const bool can_tell = !set.months.empty() || std::ranges::any_of(set.history, [](const WellHistory& one) {
        return one.last_earlier_year != 0 || one.first_production || one.first_withheld_month != no_month;
    });
    const auto states = can_tell ? starts_in(set, covers) : std::map<int, StartsByCounty>{};
    for (const auto& [state, counties] : states) { complete_in_state(set, counties, inferred); }
    add_spuds(set, covers, states, inferred);
    std::ranges::sort(inferred.completed);
    return inferred;
}

}  // namespace wellgrid
