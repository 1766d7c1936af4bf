#include "write/smoke_set.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "agpro/codes.hpp"
#include "agpro/surrogate_text.hpp"
#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "machine/parallel.hpp"
#include "placing/county_tons.hpp"
#include "values/by_name.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool has_same_fractions(const RegionWeights& a, const RegionWeights* b) {
    return b != nullptr && std::equal(a.cells.begin(), a.cells.end(), b->cells.begin(), b->cells.end(),
                                      [&](const CellWeight& x, const CellWeight& y) {
                                          return x.cell == y.cell &&
                                                 std::abs(x.weight / a.total - y.weight / b->total) < 1e-10;
                                      });
}

/// Above the set's codes, and not one of the platform's.
int next_own_code(const SmokeSet& set) {
    int code = surrogate_codes().first_new_development;
    for (const auto& surrogate : set.surrogates.front().filled) { code = std::max(code, surrogate.code + 1); }
    while (set.platform && set.platform->taken.contains(code)) { ++code; }
    return code;
}

}  // namespace

std::vector<std::optional<std::uint32_t>> cells_of(std::vector<Point> positions, const Target& target) {
    if (!target.polygons && !positions.empty()) { Projector{target.grid}.to_plane(positions); }
    std::vector<std::optional<std::uint32_t>> cells(positions.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (const auto polygon = target.polygons ? target.polygons->region_at(positions[i]) : std::nullopt) {
            cells[i] = static_cast<std::uint32_t>(*polygon);
        }
        if (const auto cell = target.polygons ? std::nullopt : target.grid.cell_at(positions[i])) {
            cells[i] = target.grid.number_of(*cell);
        }
    }
    return cells;
}

void SmokeSet::account() {
    surrogates.resize(std::max(surrogates.size(), targets.size()));
    ledgers.resize(surrogates.size());
    point_cells.resize(targets.size());
    std::vector<Point> positions;
    for (const PointSource& point : points) { positions.push_back({point.lon, point.lat}); }
    parallel_for(surrogates.size(), [&](std::size_t t) {
        ledgers[t] = ledger_of(distinct, xref, surrogates[t]);
        if (t < targets.size()) { point_cells[t] = cells_of(positions, targets[t]); }
    });
}

void give_own_weights(SmokeSet& set, const OwnWeights& weights, std::string_view title) {
    if (weights.empty()) { return; }
    const Inventory& sources = set.distinct;
    std::map<std::string, std::size_t> by_scc;  // the place of each SCC's new surrogate in `filled`
    Assignments changes;
    for (const Emission& source : sources) {
        const auto own = weights.find({source.county, source.scc});
        const auto* row = set.xref.match(source.county, source.scc);
        if (own == weights.end() || row == nullptr) { continue; }
        bool has_them = true;
        for (std::size_t t = 0; t < set.surrogates.size(); ++t) {
            has_them =
                has_them && has_same_fractions(own->second[t], set.surrogates[t].find(row->code, source.county.text()));
        }
        if (has_them) { continue; }
        const auto [place, is_new] = by_scc.try_emplace(source.scc, set.surrogates.front().filled.size());
        const int code = is_new ? next_own_code(set) : set.surrogates.front().filled[place->second].code;
        for (std::size_t t = 0; t < set.surrogates.size(); ++t) {
            auto& filled = set.surrogates[t].filled;
            if (is_new) { filled.push_back({code, fmt::format("{}, {}", title, source.scc)}); }
            auto& regions = filled[place->second].regions;
            const auto before = [&](const RegionWeights& region) { return region.region < own->second[t].region; };
            if (own->second[t].total > 0) {
                regions.insert(std::partition_point(regions.begin(), regions.end(), before), own->second[t]);
            }
        }
        set.origins[code] = Origin::wells;
        changes[own->first] = code;
    }
    set.xref = reassigned(set.xref, changes, sources);
}

void place_new_development(SmokeSet& set, const NewDevelopment& shares, const std::vector<TargetSurrogates>& areas) {
    OwnWeights blends;
    for (const auto& [key, by_area] : shares) {
        const auto* row = set.xref.match(key.first, key.second);
        if (row == nullptr) { continue; }
        for (std::size_t t = 0; t < set.surrogates.size(); ++t) {
            RegionWeights& blend = blends[key].emplace_back(RegionWeights{key.first.text()});
            const auto add = [&](const RegionWeights* part, double share) {
                if (part != nullptr && share > 1e-9) { add_share(blend, *part, share); }
            };
            for (const auto& [area, share] : by_area) {
                add(areas[t % areas.size()].filled.at(area).find(blend.region), share);
            }
            const RegionWeights* base = set.surrogates[t].find(row->code, blend.region);
            if (base != nullptr && blend.total < 1 - 1e-9) { blend.filled_from = base->filled_from; }
            add(base, 1 - blend.total);
            merge_cells(blend.cells);
        }
        set.counties_with_wells.insert(key.first);
        set.new_development.insert(key);
    }
    give_own_weights(set, blends, "Base year and new development");
}

std::map<std::string, std::vector<std::string>> SmokeSet::smoke_names() const {
    const std::vector<std::string> usual = invtable_names(pollutants);
    std::map<std::string, std::vector<std::string>> names;
    for (std::size_t i = 0; i < pollutants.size(); ++i) {
        names[pollutants[i]] =
            users_names.contains(pollutants[i]) ? users_names.at(pollutants[i]) : std::vector{usual[i]};
    }
    return names;
}

bool SmokeSet::points_have_months() const {
    return std::any_of(points.begin(), points.end(), [](const PointSource& point) { return point.months != nullptr; });
}

Months SmokeSet::months_of(std::size_t source) const {
    const Months* own = months.of(sources[source]);
    return own != nullptr ? *own : as_shares(days_of(year));
}

LedgerEntry SmokeSet::ledger_entry(std::size_t target, std::size_t source) const {
    const LedgerEntry& of_a_ton = ledgers[target][place_in_distinct[source]];
    const double tons = sources[source].tons;
    LedgerEntry entry{of_a_ton.surrogate, tons * of_a_ton.on_grid, tons * of_a_ton.off_grid, tons * of_a_ton.gap_filled,
                      of_a_ton.unplaced};
    const auto in_month = [&](std::size_t month) {
        return ledgers[slot_of(target, month + 1)][place_in_distinct[source]];
    };
    std::optional<Months> shares;
    for (std::size_t month = 0; is_by_month() && month < 12; ++month) {
        if (in_month(month).on_grid == of_a_ton.on_grid && in_month(month).by_year == 0) { continue; }
        if (!shares) { shares = months_of(source); }
        const double moved = tons * shares->at(month) * (in_month(month).on_grid - of_a_ton.on_grid);
        entry.on_grid = std::clamp(entry.on_grid + moved, 0.0, tons);
        entry.off_grid = tons - entry.on_grid;
        entry.by_year += shares->at(month) > 1e-12 ? tons * shares->at(month) * in_month(month).by_year : 0;
    }
    return entry;
}

void SmokeSet::list_sources() {
    distinct.clear();
    place_in_distinct.clear();
    place_in_distinct.reserve(sources.size());
    for (const SourceRow& row : sources) {
        if (distinct.empty() || distinct.back().county != row.county || distinct.back().scc != row.scc) {
            distinct.push_back({row.county, row.scc, "", 1});
        }
        place_in_distinct.push_back(static_cast<std::uint32_t>(distinct.size() - 1));
    }
    StringPool present;
    for (const auto& source : sources) { present.add(source.pollutant); }
    for (const auto& point : points) { present.add(point.emission.pollutant); }
    for (const auto& code : other_pollutants) { present.add(code); }
    pollutants = in_usual_order(present);
}

std::map<std::string, GridTotals> totals_on(const SmokeSet& set, std::size_t target) {
    ByName<GridTotals> totals;
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        const LedgerEntry entry = set.ledger_entry(target, i);
        GridTotals& sum = totals[set.sources[i].pollutant];
        sum.tons += set.sources[i].tons;
        sum.on_grid += entry.on_grid;
        sum.gap_filled += entry.gap_filled;
    }
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        const Emission& emission = set.points[i].emission;
        GridTotals& sum = totals[emission.pollutant];
        sum.tons += emission.tons;
        sum.on_grid += set.point_cells[target][i] ? emission.tons : 0;
        sum.elevated += set.points[i].elevated ? emission.tons : 0;
    }
    return totals.sorted();
}

std::vector<CellWeight> gridded_tons(const SmokeSet& set, std::size_t target, std::string_view pollutant, int month) {
    const double even_share =
        month == 0 ? 1 : static_cast<double>(days_in_month(set.year, month)) / days_in_year(set.year);
    const auto share_in = [&](const Months* months) {
        return month == 0 || months == nullptr ? even_share : months->at(static_cast<std::size_t>(month - 1));
    };
    const std::size_t slot = set.slot_of(target, static_cast<std::size_t>(month));
    TonsBySurrogate by_surrogate;
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        const SourceRow& source = set.sources[i];
        if (source.pollutant != pollutant) { continue; }
        const double share = share_in(month == 0 ? nullptr : set.months.of(source));
        const LedgerEntry& of_a_ton = set.ledgers[slot][set.place_in_distinct[i]];
        by_surrogate[{of_a_ton.surrogate, source.county}] += source.tons * of_a_ton.on_grid * share;
    }
    std::vector<CellWeight> points;
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        const auto& cell = set.point_cells[target][i];
        if (cell && set.points[i].emission.pollutant == pollutant) {
            points.push_back({*cell, set.points[i].emission.tons * share_in(set.points[i].months.get())});
        }
    }
    return place_county_tons(by_surrogate, set.surrogates[slot], points);
}

}  // namespace wellgrid
