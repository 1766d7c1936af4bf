#include "sets/misplaced.hpp"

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
