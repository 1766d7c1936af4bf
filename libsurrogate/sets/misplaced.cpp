#include "sets/misplaced.hpp"

#include <set>

#include "geometry/spread.hpp"
#include "machine/parallel.hpp"
#include "placing/county_tons.hpp"
#include "wellgrid/ledger.hpp"

namespace wellgrid {
namespace {

/// Half the sum of the differences in fraction, with what lies off the grid as one more cell.
double share_elsewhere(const RegionWeights& exact, const RegionWeights& used) {
    double absolute = 0;
    double net = 0;
    auto a = exact.cells.begin();
    auto b = used.cells.begin();
    while (a != exact.cells.end() || b != used.cells.end()) {
        const bool take_a = b == used.cells.end() || (a != exact.cells.end() && a->cell <= b->cell);
        const bool take_b = a == exact.cells.end() || (b != used.cells.end() && b->cell <= a->cell);
        const double difference =
            (take_a ? (a++)->weight / exact.total : 0) - (take_b ? (b++)->weight / used.total : 0);
        absolute += std::abs(difference);
        net += difference;
    }
    return (absolute + std::abs(net)) / 2;
}

/// Empty if none of its counties has a surrogate on the grid.
std::optional<Misplaced> misplaced_of(const Surrogate& exact, const CrossReference& xref,
                                      const TargetSurrogates& surrogates) {
    std::optional<Misplaced> sum;
    for (const auto& region : exact.regions) {
        const auto* row = xref.match(parse_fips(region.region).value_or(Fips{}), exact.name);
        const RegionWeights* used = row == nullptr ? nullptr : surrogates.find(row->code, region.region);
        if (used == nullptr || (region.cells.empty() && used->cells.empty())) { continue; }
        const Misplaced before = sum.value_or(Misplaced{});
        sum = {before.tons + region.total, before.elsewhere + region.total * share_elsewhere(region, *used)};
    }
    return sum;
}

}  // namespace

std::map<std::string, Misplaced> misplaced_by_scc(const CrossReference& xref, const TargetSurrogates& surrogates) {
    std::vector<std::optional<Misplaced>> sums(surrogates.exact.size());
    parallel_for(sums.size(), [&](std::size_t i) { sums[i] = misplaced_of(surrogates.exact[i], xref, surrogates); });
    std::map<std::string, Misplaced> result;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        if (const auto& sum = sums[i]) { result[surrogates.exact[i].name] = *sum; }
    }
    return result;
}

Misplaced misplaced_tons(const Surrogate& own, const Inventory& sources, const CrossReference& xref,
                         const TargetSurrogates& surrogates) {
    const std::vector<LedgerEntry> ledger = ledger_of(sources, xref, surrogates);
    std::set<Fips> reaching;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const RegionWeights* wells = ledger[i].on_grid > 0 ? nullptr : own.find(sources[i].county.text());
        if (ledger[i].on_grid > 0 || (wells != nullptr && !wells->cells.empty())) {
            reaching.insert(sources[i].county);
        }
    }
    Misplaced result;
    double lacking_off_grid = 0;
    TonsBySurrogate on_grid;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (!reaching.contains(sources[i].county)) { continue; }
        result.tons += sources[i].tons;
        lacking_off_grid -= ledger[i].off_grid;
        on_grid[{ledger[i].surrogate, sources[i].county}] += ledger[i].on_grid;
    }
    std::vector<CellWeight> lacking = place_county_tons(on_grid, surrogates);
    for (CellWeight& cell : lacking) { cell.weight = -cell.weight; }
    result.unlocated = result.tons;
    for (const Fips county : reaching) {
        const RegionWeights* wells = own.find(county.text());
        if (wells == nullptr) { continue; }
        lacking.insert(lacking.end(), wells->cells.begin(), wells->cells.end());
        lacking_off_grid += wells->total - weight_in(wells->cells);
        result.unlocated -= wells->total;
    }
    merge_cells(lacking);
    result.unlocated = std::max(0.0, result.unlocated);
    result.elsewhere = std::max(0.0, lacking_off_grid);
    for (const CellWeight& cell : lacking) { result.elsewhere += std::max(0.0, cell.weight); }
    return result;
}

}  // namespace wellgrid
