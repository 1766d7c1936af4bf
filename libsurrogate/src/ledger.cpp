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

}  // namespace

std::vector<LedgerEntry> ledger_of(const Inventory& sources, const CrossReference& xref,
                                   const TargetSurrogates& surrogates) {
    std::vector<LedgerEntry> entries;
    entries.reserve(sources.size());
    const Emission* previous = nullptr;
    const RegionWeights* region = nullptr;
    int code = 0;
    double share = 0;
    for (const Emission& source : sources) {
        if (previous == nullptr || previous->county != source.county || previous->scc != source.scc) {
            const auto* row = xref.match(source.county, source.scc);
            code = row == nullptr ? 0 : row->code;
            region = surrogates.find(code, source.county.text());
            share = region == nullptr ? 0 : region->share_on_grid();
        }
        previous = &source;
        const bool filled = region != nullptr && region->filled_from != 0;
        entries.push_back(
            {code, source.tons * share, source.tons * (1 - share), filled ? source.tons : 0, region == nullptr});
    }
    return entries;
}

std::map<std::string, Misplaced> misplaced_tons(const CrossReference& xref, const TargetSurrogates& surrogates) {
    std::map<std::string, Misplaced> result;
    for (const Surrogate& exact : surrogates.exact) {
        for (const auto& region : exact.regions) {
            const auto* row = xref.match(parse_fips(region.region).value_or(Fips{}), exact.name);
            const RegionWeights* used = row == nullptr ? nullptr : surrogates.find(row->code, region.region);
            if (used == nullptr || (region.cells.empty() && used->cells.empty())) { continue; }
            result[exact.name].tons += region.total;
            result[exact.name].elsewhere += region.total * share_elsewhere(region, *used);
        }
    }
    return result;
}

}  // namespace wellgrid
