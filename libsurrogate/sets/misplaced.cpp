#include "sets/misplaced.hpp"

#include "machine/parallel.hpp"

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

std::map<std::string, Misplaced> misplaced_tons(const CrossReference& xref, const TargetSurrogates& surrogates) {
    std::vector<std::optional<Misplaced>> sums(surrogates.exact.size());
    parallel_for(sums.size(), [&](std::size_t i) { sums[i] = misplaced_of(surrogates.exact[i], xref, surrogates); });
    std::map<std::string, Misplaced> result;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        if (const auto& sum = sums[i]) { result[surrogates.exact[i].name] = *sum; }
    }
    return result;
}

}  // namespace wellgrid
