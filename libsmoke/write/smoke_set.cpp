#include "write/smoke_set.hpp"

#include <fmt/core.h>

#include <set>

#include "agpro/codes.hpp"
#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "machine/parallel.hpp"
#include "placing/county_tons.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::vector<std::optional<std::uint32_t>> cells_of(const std::vector<PointSource>& points, const Target& target) {
    std::vector<Point> positions;
    positions.reserve(points.size());
    for (const auto& point : points) { positions.push_back({point.lon, point.lat}); }
    if (!target.polygons && !points.empty()) { Projector{target.grid}.to_plane(positions); }
    std::vector<std::optional<std::uint32_t>> cells(points.size());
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

}  // namespace

void SmokeSet::account() {
    surrogates.resize(targets.size());
    ledgers.resize(targets.size());
    point_cells.resize(targets.size());
    parallel_for(targets.size(), [&](std::size_t t) {
        ledgers[t] = ledger_of(sources, xref, surrogates[t]);
        point_cells[t] = cells_of(points, targets[t]);
    });
}

void place_new_development(SmokeSet& set, const NewDevelopment& shares, const std::vector<TargetSurrogates>& areas) {
    int next_code = surrogate_codes().first_new_development;
    for (const auto& surrogate : set.surrogates.front().filled) { next_code = std::max(next_code, surrogate.code + 1); }
    std::map<std::string, std::size_t> by_scc;  // the place of each SCC's new surrogate in `filled`
    CrossReference xref;
    for (const auto& [key, by_area] : shares) {
        const auto& [county, scc] = key;
        const auto* row = set.xref.match(county, scc);
        if (row == nullptr) { continue; }
        const auto [known, is_new] = by_scc.try_emplace(scc, set.surrogates.front().filled.size());
        for (std::size_t t = 0; t < set.targets.size(); ++t) {
            auto& surrogates = set.surrogates[t];
            if (is_new) { surrogates.filled.push_back({next_code, "Base year and new development, " + scc}); }
            RegionWeights blend{county.text()};
            const auto add = [&](const RegionWeights* part, double share) {
                if (part != nullptr && share > 1e-9) { add_share(blend, *part, share); }
            };
            for (const auto& [area, share] : by_area) { add(areas[t].filled.at(area).find(blend.region), share); }
            const RegionWeights* base = surrogates.find(row->code, blend.region);
            if (base != nullptr && blend.total < 1 - 1e-9) { blend.filled_from = base->filled_from; }
            add(base, 1 - blend.total);
            merge_cells(blend.cells);
            if (blend.total > 0) { surrogates.filled[known->second].regions.push_back(std::move(blend)); }
        }
        next_code += is_new ? 1 : 0;
        xref.add({county.code, scc, set.surrogates.front().filled[known->second].code});
    }
    for (const auto& row : set.xref.rows()) { xref.add(row); }
    set.xref = xref;
}

std::vector<std::string> SmokeSet::pollutants() const {
    StringPool present;
    for (const auto& source : sources) { present.add(source.pollutant); }
    for (const auto& point : points) { present.add(point.emission.pollutant); }
    for (const auto& code : other_pollutants) { present.add(code); }
    return in_usual_order(present);
}

std::map<std::string, GridTotals> totals_on(const SmokeSet& set, std::size_t target) {
    std::map<std::string, GridTotals> totals;
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        const LedgerEntry& entry = set.ledgers[target][i];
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
    return totals;
}

std::vector<CellWeight> gridded_tons(const SmokeSet& set, std::size_t target, std::string_view pollutant, int month) {
    const double even_share =
        month == 0 ? 1 : static_cast<double>(days_in_month(set.year, month)) / days_in_year(set.year);
    TonsBySurrogate by_surrogate;
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        const Emission& source = set.sources[i];
        if (source.pollutant != pollutant) { continue; }
        const auto months = month == 0 ? set.months.end() : set.months.find({source.county, source.scc});
        const double share =
            months == set.months.end() ? even_share : months->second.at(static_cast<std::size_t>(month - 1));
        by_surrogate[{set.ledgers[target][i].surrogate, source.county}] += set.ledgers[target][i].on_grid * share;
    }
    std::vector<CellWeight> points;
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        const auto& cell = set.point_cells[target][i];
        if (cell && set.points[i].emission.pollutant == pollutant) {
            points.push_back({*cell, set.points[i].emission.tons * even_share});
        }
    }
    return place_county_tons(by_surrogate, set.surrogates[target], points);
}

}  // namespace wellgrid
