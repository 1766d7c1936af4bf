#include "steps/as_points.hpp"

#include <fmt/core.h>

#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "steps/event_points.hpp"
#include "steps/smoke_sets.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Tons of one county and SCC that the same wells share alike.
struct Pool {
    TonsByPollutant tons;
    std::vector<WellShare> shares;
    std::optional<EventKind> kind;

    [[nodiscard]] double moved() const {
        const auto stays = [](const WellShare& one) { return !one.kind; };
        if (std::ranges::none_of(shares, stays)) { return shares.empty() ? 0 : 1; }
        double sum = 0;
        for (const WellShare& one : shares) { sum += one.kind ? one.share : 0; }
        return sum;
    }
    /// What it weighs beside its source's other pools.
    [[nodiscard]] double weight() const {
        std::array<double, 2> sums{};
        for (const auto& [code, own] : tons) { sums.at(code == "NOX" || code == "VOC" ? 0 : 1) += own; }
        return sums[0] > 0 ? sums[0] : sums[1];
    }
};
using Pools = std::map<SourceKey, std::vector<Pool>>;

std::vector<Pool> pools_by_category(const std::vector<const Emission*>& rows, const Basis& basis,
                                    const EventShares& events, const WellFilter& takes) {
    std::map<std::string_view, Pool> by_category;
    for (const Emission* row : rows) {
        const auto [pool, is_new] = by_category.try_emplace(row->category);
        pool->second.tons[row->pollutant] += row->tons;
        if (const Category* category = is_new ? basis.emissions.estimate->category_of(*row) : nullptr) {
            pool->second.shares = events.of_estimate(row->county, *category, takes);
            pool->second.kind = events.kind_of(*category);
        }
    }
    std::vector<Pool> pools;
    for (auto& [name, pool] : by_category) { pools.push_back(std::move(pool)); }
    return pools;
}

/// Takes the events' tons out of the estimated `rows`. Those of a future year divide as the base year's, `detailed`,
/// do.
Pools take_estimated(SourceRows& rows, const Inventory& detailed, const Basis& basis, const EventShares& events,
                     const SmokeSet& set, const WellFilter& takes) {
    std::map<SourceKey, std::vector<const Emission*>> by_source;
    for (const Emission& row : detailed) {
        const Category* category = basis.emissions.estimate->category_of(row);
        if (category != nullptr && events.kind_of(*category)) { by_source[{row.county, row.scc}]; }
    }
    for (const Emission& row : detailed) {
        const auto source = by_source.find({row.county, row.scc});
        if (source != by_source.end() && !is_sum_of_others(row.pollutant)) { source->second.push_back(&row); }
    }
    Pools pools;
    Pools of_base_year;
    for (const auto& [key, own] : by_source) {
        if (set.new_development.contains(key)) { continue; }
        for (Pool& pool : pools[key] = pools_by_category(own, basis, events, takes)) {
            of_base_year[key].push_back({std::exchange(pool.tons, {})});
        }
    }
    std::erase_if(rows, [&](SourceRow& row) {
        const auto base = of_base_year.find({row.county, row.scc});
        if (base == of_base_year.end()) { return false; }
        double all = 0;
        for (Pool& pool : base->second) { all += pool.tons[row.pollutant]; }
        if (all <= 0) { return false; }
        const double scale = std::exchange(row.tons, 0) / all;
        for (std::size_t i = 0; i < base->second.size(); ++i) {
            Pool& pool = pools.at(base->first)[i];
            pool.tons[row.pollutant] = base->second[i].tons[row.pollutant] * scale;
            row.tons += pool.tons[row.pollutant] * (1 - pool.moved());
        }
        return row.tons <= 0;
    });
    return pools;
}

/// Adds the given sources' pools, and returns the share of each given row that stays. Tribal rows go to tribal wells,
/// and so does tribal land's share of the other rows where the set `is_split`, so that its parts add up to it.
std::vector<double> take_given(const SmokeSet& set, std::span<const double> tribal_shares, bool is_split,
                               const EventShares& events, const WellFilter& takes, Pools& pools) {
    const GivenInventory& given = *set.given;
    std::vector<double> kept(given.rows.size(), 1);
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        const SourceKey key{rows.front().county, given.labels[rows.front().scc]};
        const auto kind = events.kind_of(key.second);
        if (!kind || set.new_development.contains(key)) { return; }
        const auto first = static_cast<std::size_t>(rows.data() - given.rows.data());
        const auto tribal_share = [&](std::size_t i) {
            return tribal_shares.empty() ? (rows[i].land == Land::tribal ? 1 : 0) : tribal_shares[first + i];
        };
        bool has_sides = false;
        for (std::size_t i = 0; i < rows.size() && !takes; ++i) {
            has_sides = has_sides || rows[i].land == Land::tribal || (is_split && tribal_share(i) > 0);
        }
        for (const bool tribal : has_sides ? std::vector{false, true} : std::vector{false}) {
            const WellFilter of_side = [tribal](const Well& well) { return well.tribal == tribal; };
            Pool pool{{}, events.of_given(key, has_sides ? of_side : takes), kind};
            const double moved = pool.moved();
            for (std::size_t i = 0; i < rows.size(); ++i) {
                const std::string pollutant{given.labels[rows[i].pollutant]};
                if (rows[i].is_of_facility || is_sum_of_others(pollutant)) { continue; }
                const double side = has_sides ? (tribal ? tribal_share(i) : 1 - tribal_share(i)) : 1;
                if (side > 0) { pool.tons[pollutant] += rows[i].tons * side; }
                kept[first + i] -= side * moved;
            }
            pools[key].push_back(std::move(pool));
        }
    });
    for (double& share : kept) { share = share < 1e-12 ? 0 : share; }
    return kept;
}

/// The wells whose tons stay in the county source, with those tons by month.
std::vector<std::pair<const Well*, Months>> staying_in(const std::vector<Pool>& pools, const WellSet& wells) {
    std::vector<std::pair<const Well*, Months>> staying;
    for (const Pool& pool : pools) {
        const double weight = pool.weight();
        for (const WellShare& one : pool.shares) {
            if (one.kind) { continue; }
            add_in_proportion(staying.emplace_back(&wells.wells[one.well], Months{}).second, one.months,
                              weight * one.share);
        }
    }
    return staying;
}

/// One for each of the set's `surrogates`; none if no well that stays has a position.
std::vector<RegionWeights> weights_of(std::vector<std::pair<const Well*, Months>> staying, Fips county,
                                      const SmokeSet& set) {
    std::erase_if(staying, [](const auto& one) { return !one.first->located() || sum_of(one.second) <= 0; });
    if (staying.empty()) { return {}; }
    std::vector<Point> positions;
    for (const auto& [well, months] : staying) { positions.push_back({well->lon, well->lat}); }
    std::vector<RegionWeights> weights(set.surrogates.size(), RegionWeights{county.text()});
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        const auto cells = cells_of(positions, set.targets[t]);
        for (std::size_t slot = t; slot < weights.size(); slot += set.targets.size()) {
            RegionWeights& own = weights[slot];
            for (std::size_t i = 0; i < staying.size(); ++i) {
                const double weight =
                    slot == t ? sum_of(staying[i].second) : staying[i].second.at(slot / set.targets.size() - 1);
                own.total += weight;
                if (cells[i] && weight > 0) { own.cells.push_back({cells[i].value_or(0), weight}); }
            }
            merge_cells(own.cells);
            if (own.total == 0) { (own = weights[t]).is_of_year = true; }
        }
    }
    return weights;
}

/// What stays of a source lies at its own wells, in its own months, unless the inventory gives it months.
void settle_what_stays(const Pools& pools, const std::set<Fips>& with_given_months, const WellSet& wells,
                       SmokeSet& set) {
    OwnWeights own_weights;
    for (const auto& [key, own] : pools) {
        if (std::ranges::none_of(own, [](const Pool& pool) { return pool.moved() > 0; })) { continue; }
        const auto staying = staying_in(own, wells);
        Months months{};
        for (const auto& [well, tons] : staying) { add_in_proportion(months, tons, sum_of(tons)); }
        const bool has_unknown_part =
            std::ranges::any_of(own, [](const Pool& pool) { return pool.shares.empty() && pool.weight() > 0; });
        if (has_unknown_part) { continue; }
        if (sum_of(months) > 0 && !with_given_months.contains(key.first)) {
            set.months.by_source[key] = as_shares(months);
        }
        if (auto weights = weights_of(staying, key.first, set); !weights.empty()) {
            own_weights[key] = std::move(weights);
        }
    }
    give_own_weights(set, own_weights, "Wells that are not points");
}

std::string what_is_missing(EventKind kind, const WellSet& wells) {
    const char* column = std::array{"spud_date", "completion_date", "flared"}.at(static_cast<std::size_t>(kind));
    return wells.roles.contains(column)
               ? "no well has both such an event and tons of it in this year"
               : fmt::format("the wells' files have no column {}. Add a file that has it, or name it with {}", column,
                             setting_entry("column", column, "NAME"));
}

void remark_on(EventKind kind, const Pools& pools, const EventShares& events, const WellSet& wells, Remarks& remarks) {
    TonsByPollutant moved;
    TonsByPollutant even;
    std::map<std::string_view, TonsByPollutant> staying;  // by the reason
    constexpr std::array reasons{
        "no such event begins this year in their county, or on their side of its tribal boundary",
        "their wells have no position", "their wells' dates name no day",
        "their days fall in the next year, so they are emitted in December"};
    for (const auto& [key, own] : pools) {
        for (const Pool& pool : own) {
            const auto add = [&](TonsByPollutant& sums, double share) {
                for (const auto& [code, tons] : pool.tons) { sums[code] += tons * share; }
            };
            if (pool.kind != kind || pool.weight() <= 0) { continue; }
            if (pool.shares.empty()) { add(staying[reasons[0]], 1); }
            for (const WellShare& one : pool.shares) {
                add(one.kind ? moved : staying[reasons.at(static_cast<std::size_t>(one.stays_for))], one.share);
                if (one.kind == EventKind::flaring && !events.calendar().has_monthly_flaring(one.well)) {
                    add(even, one.share);
                }
            }
        }
    }
    if (moved.empty() && staying.size() == staying.count(reasons[0])) {
        return remarks.warn(
            WarningKind::placement,
            fmt::format("no {} becomes a point: {}.", kind == EventKind::completions ? "completion" : name_of(kind),
                        what_is_missing(kind, wells)));
    }
    remarks.notes.push_back(fmt::format("As points at their wells, {}: {}.", name_of(kind), tons_in_words(moved)));
    for (const auto& [reason, tons] : staying) {
        remarks.warn(WarningKind::placement,
                     fmt::format("{} of {} stay county sources: {}.", tons_in_words(tons), name_of(kind), reason));
    }
    if (even.empty()) { return; }
    remarks.warn(
        WarningKind::placement,
        fmt::format(
            "{} of the flares are even through their wells' part of the year, since their flared gas has no months.",
            tons_in_words(even)));
}

/// A method takes a share of the gas for flared where the files report none, and nothing tells which wells have flares.
void warn_of_unreported_flares(const Basis& basis, Remarks& remarks) {
    TonsByPollutant tons;
    for (const Emission& row : basis.emissions.inventory) {
        const Category* category =
            row.category.ends_with("well_flaring") || row.category.ends_with("casinghead_flaring")
                ? basis.emissions.estimate->category_of(row)
                : nullptr;
        if (category != nullptr && category->driver.quantity != Quantity::flared) { tons[row.pollutant] += row.tons; }
    }
    if (tons.empty()) { return; }
    remarks.warn(
        WarningKind::placement,
        fmt::format(
            "{} of flaring stay county sources: they are a share of the gas, and no column flared tells their wells.",
            tons_in_words(tons)));
}

}  // namespace

void turn_into_points(const Basis& basis, const EventShares& events, std::span<const double> tribal_shares,
                      SmokeSet& set, Remarks* remarks) {
    Inventory detailed = basis.emissions.inventory;
    WellFilter takes;
    if (set.tribal) {
        std::erase_if(detailed, [&](const Emission& row) { return row.tribal != set.tribal; });
        takes = [tribal = *set.tribal](const Well& well) { return well.tribal == tribal; };
    }
    const std::set<Fips> with_given_months = set.given ? counties_with_months(*set.given) : std::set<Fips>{};
    Pools pools = take_estimated(set.given ? set.estimated : set.sources, detailed, basis, events, set, takes);
    if (set.given) {
        set.given = std::make_shared<const GivenInventory>(
            part_of(*set.given, take_given(set, tribal_shares, basis.job.splits_tribal, events, takes, pools)));
        set.sources = with_given_sources(set.estimated, *set.given);
    }
    EventPoints points{basis};
    for (const auto& [key, own] : pools) {
        for (const Pool& pool : own) { points.add(key.second, pool.shares, pool.tons); }
    }
    points.add_to(set);
    set.list_sources();
    settle_what_stays(pools, with_given_months, basis.wells.set, set);
    set.remarks = {};
    complete_for_smoke(basis.job.smoke, detailed, set);
    set.account();
    if (remarks == nullptr) { return; }
    for (const auto& [kind, choices] : basis.job.episodes.as_points) {
        remark_on(kind, pools, events, basis.wells.set, *remarks);
    }
    if (basis.job.episodes.as_points.contains(EventKind::flaring)) { warn_of_unreported_flares(basis, *remarks); }
}

}  // namespace wellgrid
