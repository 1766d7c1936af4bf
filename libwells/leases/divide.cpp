// A lease's production among its wells.
#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "findings/well_findings.hpp"
#include "leases/lease.hpp"
#include "rows/by_well.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Months = std::array<float, 12>;
using MonthSet = std::uint16_t;  ///< a bit a month, January lowest
constexpr MonthSet whole_year = 0xFFF;

MonthSet months_on_production(const LeaseWell& member, int year) {
    if (year == 0) { return whole_year; }
    const bool reopened = member.shut_in && member.first > member.shut_in;
    MonthSet months = 0;
    for (std::uint8_t month = 1; month <= 12; ++month) {
        const Date first_day{static_cast<std::int16_t>(year), month, 1};
        const bool started = member.first <= Date{first_day.year, month, 31};
        const bool stopped = member.shut_in && !reopened && member.shut_in <= first_day;
        months |= static_cast<MonthSet>(started && !stopped ? 1U << (month - 1U) : 0U);
    }
    return months;
}

/// Each well's share of each month. A month in which the dates leave no well goes to those that were on production at
/// any time in the year, or else to all.
struct Shares {
    std::vector<std::array<double, 12>> of_month;  ///< by well
    std::vector<double> of_year;                   ///< for production that has no month
    bool by_dates = false;
    bool by_gas = false;
};

Shares shares_of(std::span<const LeaseWell> wells, int year) {
    std::vector<MonthSet> on;
    for (const LeaseWell& member : wells) { on.push_back(months_on_production(member, year)); }
    Shares shares{.of_month = std::vector<std::array<double, 12>>(wells.size())};
    if (std::all_of(on.begin(), on.end(), [](MonthSet months) { return months == 0; })) {
        on.assign(on.size(), whole_year);
    }
    shares.by_dates = std::adjacent_find(on.begin(), on.end(), std::not_equal_to{}) != on.end();
    const double well_months = std::accumulate(on.begin(), on.end(), 0.0,
                                               [](double sum, MonthSet months) { return sum + std::popcount(months); });
    for (const MonthSet months : on) { shares.of_year.push_back(std::popcount(months) / well_months); }
    for (unsigned month = 0; month < 12; ++month) {
        const auto count_with = [&](unsigned months) {
            return std::count_if(on.begin(), on.end(), [&](MonthSet its) { return (its & months) != 0; });
        };
        const unsigned wanted = count_with(1U << month) > 0 ? 1U << month : whole_year;
        const double share = 1 / static_cast<double>(count_with(wanted));
        for (std::size_t w = 0; w < on.size(); ++w) {
            shares.of_month[w].at(month) = (on[w] & wanted) != 0 ? share : 0;
        }
    }
    return shares;
}

/// A lease that reports only its flaring gives that to its wells by their own gas. Empty if they have none.
std::optional<Shares> shares_by_gas(const Lease& lease, const WellSet& set) {
    double gas = 0;
    for (const LeaseWell& member : lease.wells) { gas += set.wells[member.well].produced.gas; }
    if (set.wells[lease.index].produced.any() || gas <= 0) { return std::nullopt; }
    Shares shares;
    for (const LeaseWell& member : lease.wells) {
        shares.of_year.push_back(set.wells[member.well].produced.gas / gas);
        shares.of_month.emplace_back().fill(shares.of_year.back());
    }
    shares.by_gas = true;
    return shares;
}

/// The well's part of a year's total. The months only weigh, so that their rounding loses nothing.
double part_of(double total, const Months& months, const Shares& shares, std::size_t w) {
    double dated = 0;
    double weights = 0;
    double own = 0;
    for (std::size_t m = 0; m < months.size(); ++m) {
        dated += months.at(m);
        weights += std::max(0.0F, months.at(m));
        own += std::max(0.0F, months.at(m)) * shares.of_month[w].at(m);
    }
    const double undated = total - dated > 1e-6 * total ? total - dated : 0;
    return weights + undated > 0 ? total * (own + undated * shares.of_year[w]) / (weights + undated) : 0;
}

void add_shares(const Months& whole, const std::array<double, 12>& shares, Months& into) {
    for (std::size_t m = 0; m < whole.size(); ++m) { into.at(m) += static_cast<float>(whole.at(m) * shares.at(m)); }
}

bool any(const Months& months) {
    return std::any_of(months.begin(), months.end(), [](float volume) { return volume != 0; });
}

/// What a well does not say of itself, its lease does.
void inherit(const Well& lease, Well& well) {
    for (const auto label : {&Well::formation, &Well::field, &Well::operator_name, &Well::owner}) {
        if (well.*label == 0) { well.*label = lease.*label; }
    }
    if (well.type == WellType::unstated || lease.type == WellType::cbm) { well.type = lease.type; }
    if (!well.county && !well.has_api) { well.county = lease.county; }
    if (std::isnan(well.lon) || well.lon == 0) { std::tie(well.lon, well.lat) = std::tie(lease.lon, lease.lat); }
    well.tribal = well.tribal || lease.tribal;
    well.withheld = well.withheld || lease.withheld;
}

struct MonthLists {
    ByWell<MonthlyVolumes> produced;
    ByWell<MonthlyFlaring> flared;
};

/// Returns the wells that were given something.
std::vector<std::uint32_t> hand_out(const Lease& lease, const Shares& shares, WellSet& set, MonthLists& lists) {
    const Well whole = set.wells[lease.index];
    const MonthlyVolumes months = lists.produced.copy_of(lease.index);
    const MonthlyFlaring flaring = lists.flared.copy_of(lease.index);
    std::vector<std::uint32_t> given;
    for (std::size_t w = 0; w < lease.wells.size(); ++w) {
        const std::uint32_t index = lease.wells[w].well;
        const Volumes part{part_of(whole.produced.oil, months.oil, shares, w),
                           part_of(whole.produced.gas, months.gas, shares, w),
                           part_of(whole.produced.water, months.water, shares, w)};
        const double flared = part_of(whole.flared, flaring.gas, shares, w);
        if (!part.any() && flared == 0 && !(whole.withheld && shares.of_year[w] > 0)) { continue; }
        given.push_back(index);
        set.wells[index].produced += part;
        set.wells[index].flared += flared;
        inherit(whole, set.wells[index]);
        for (const auto product : {&MonthlyVolumes::oil, &MonthlyVolumes::gas, &MonthlyVolumes::water}) {
            if (any(months.*product)) {
                add_shares(months.*product, shares.of_month[w], lists.produced[index].*product);
            }
        }
        if (any(flaring.gas)) { add_shares(flaring.gas, shares.of_month[w], lists.flared[index].gas); }
    }
    return given;
}

/// Where a lease's rows count more wells than they name, the named ones stand for the rest.
void stand_for_unnamed(const Lease& lease, const std::vector<std::uint32_t>& given, WellSet& set) {
    const auto named = static_cast<int>(lease.wells.size());
    if (!lease.linked && lease.count > 0 && static_cast<std::size_t>(lease.count) < given.size()) {
        set.findings.push_back(set.finding(lease.index, Action::noted, found::lease_counts_fewer,
                                           fmt::format("it counts {} and names {}, which are all taken as active; a "
                                                       "well list with plugging dates tells them apart",
                                                       lease.count, given.size())));
    }
    if (lease.linked || lease.count <= named || given.empty()) { return; }
    const int unnamed = lease.count - named;
    const auto size = static_cast<int>(given.size());
    for (int i = 0; i < size; ++i) {
        std::uint16_t& count = set.wells[given[static_cast<std::size_t>(i)]].count;
        count = std::max(count, static_cast<std::uint16_t>(1 + unnamed / size + (i < unnamed % size ? 1 : 0)));
    }
    set.findings.push_back(
        set.finding(lease.index, Action::changed, found::lease_by_count,
                    fmt::format("it counts {} wells and names {}, which stand for the rest", lease.count, named)));
}

/// A vendor describes an entity once, under one of its wells' API numbers. The others that it lists lie there too.
void share_position(const Lease& lease, const std::vector<std::uint32_t>& given, WellSet& set) {
    const auto is_placed = [&](std::uint32_t index) {
        return !std::isnan(set.wells[index].lon) && set.wells[index].lon != 0;
    };
    if (lease.linked || given.size() < 2 || std::count_if(given.begin(), given.end(), is_placed) != 1) { return; }
    const std::uint32_t placed = *std::find_if(given.begin(), given.end(), is_placed);
    for (const std::uint32_t index : given) {
        set.wells[index].lon = set.wells[placed].lon;
        set.wells[index].lat = set.wells[placed].lat;
    }
    set.findings.push_back(set.finding(
        lease.index, Action::changed, found::lease_position,
        fmt::format("only {} of its {} wells has a position, which the others take", set.id_of(placed), given.size())));
}

void keep_whole(const Lease& lease, WellSet& set) {
    set.wells[lease.index].count = static_cast<std::uint16_t>(std::max(1, lease.count));
    set.findings.push_back(lease.count > 0
                               ? set.finding(lease.index, Action::noted, found::lease_by_count,
                                             fmt::format("no well of it is named, so it counts as its {}",
                                                         counted(static_cast<std::size_t>(lease.count), "well")))
                               : set.finding(lease.index, Action::noted, found::lease_without_wells,
                                             "no well of it is known in its county, so it keeps its emissions there as "
                                             "one well; add the table that links leases to wells, if it is missing"));
}

/// A lease whose wells report the same volumes themselves says nothing new.
bool restates_its_wells(const Lease& lease, const WellSet& set) {
    Volumes own;
    for (const LeaseWell& member : lease.wells) { own += set.wells[member.well].produced; }
    const Volumes& stated = set.wells[lease.index].produced;
    const auto is_near = [](double a, double b) { return std::abs(a - b) <= 0.01 * b; };
    return own.oil + own.gas > 0 && is_near(own.oil, stated.oil) && is_near(own.gas, stated.gas);
}

bool has_own_production(const Lease& lease, const WellSet& set) {
    const Volumes& stated = set.wells[lease.index].produced;
    return lease.linked && std::any_of(lease.wells.begin(), lease.wells.end(), [&](const LeaseWell& member) {
               const Volumes& own = set.wells[member.well].produced;
               return (own.oil > 0 && stated.oil > 0) || (own.gas > 0 && stated.gas > 0);
           });
}

/// Judged before any is divided, while the wells have only their own production.
std::vector<bool> restating(std::span<const Lease> leases, WellSet& set) {
    std::vector<bool> restates;
    for (const Lease& lease : leases) {
        restates.push_back(restates_its_wells(lease, set));
        if (restates.back()) {
            set.findings.push_back(set.finding(lease.index, Action::set_aside, found::lease_restated,
                                               "its wells report the same volumes, which count once"));
        } else if (has_own_production(lease, set)) {
            set.findings.push_back(set.finding(lease.index, Action::noted, found::overlapping_production,
                                               "its wells report other volumes of their own, and both are counted"));
        }
    }
    return restates;
}

struct RuleTally {
    Place first;
    std::size_t leases = 0;
    std::size_t wells = 0;
    Volumes volumes;
};

const char* rule_of(const Lease& lease, const Shares& shares) {
    if (shares.by_gas) { return "their flared gas alone, by each well's own gas"; }
    if (lease.wells.size() == 1) { return "whole, to the one well"; }
    return shares.by_dates ? "equally among the wells on production in each month" : "equally among the wells";
}

}  // namespace

void divide_leases(WellSet& set, std::span<const Lease> leases) {
    const std::vector<bool> restates = restating(leases, set);
    std::vector<bool> gone(set.wells.size());
    std::map<std::string_view, RuleTally> by_rule;
    MonthLists lists{ByWell{set.months}, ByWell{set.flaring_months}};
    for (std::size_t i = 0; i < leases.size(); ++i) {
        const Lease& lease = leases[i];
        const Well& whole = set.wells[lease.index];
        const bool is_idle = !whole.produced.any() && !whole.withheld && whole.flared == 0;
        gone[lease.index] = !lease.wells.empty() || (is_idle && !whole.active_in(set.year));
        if (is_idle || restates[i]) { continue; }
        if (lease.wells.empty()) {
            keep_whole(lease, set);
            continue;
        }
        if (lease.spans_states) {
            set.findings.push_back(
                set.finding(lease.index, Action::noted, found::key_in_two_states,
                            "wells of several states have its number, and all get a part; give its table a state"));
        }
        const std::optional<Shares> by_gas = shares_by_gas(lease, set);
        const Shares shares = by_gas ? *by_gas : shares_of(lease.wells, set.year);
        const auto given = hand_out(lease, shares, set, lists);
        stand_for_unnamed(lease, given, set);
        share_position(lease, given, set);
        RuleTally& tally = by_rule[rule_of(lease, shares)];
        if (tally.leases++ == 0) { tally.first = {set.tables[whole.table].name}; }
        tally.wells += given.size();
        tally.volumes += whole.produced;
    }
    for (const auto& [rule, tally] : by_rule) {
        set.findings.push_back(found::lease_divided.at(
            tally.first, "", Action::changed,
            fmt::format("{} to {}, {}", counted(tally.leases, "lease"), counted(tally.wells, "well"), rule),
            tally.volumes));
    }
    remove_wells(set, gone);
}

}  // namespace wellgrid
