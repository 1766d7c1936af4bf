#include "checks/coverage.hpp"

#include <bitset>

#include "machine/parallel.hpp"
#include "places/api_number.hpp"

namespace wellgrid {

double Coverage::Part::share_of(const Part& whole) const {
    const auto share = [](double part, double sum) { return sum > 0 ? part / sum : 0; };
    if (whole.produced.oil <= 0 && whole.produced.gas <= 0) {
        return share(static_cast<double>(wells), static_cast<double>(whole.wells));
    }
    return std::max(share(produced.oil, whole.produced.oil), share(produced.gas, whole.produced.gas));
}

Coverage coverage_of(const WellSet& wells) {
    struct Tally : Coverage {
        std::bitset<Fips::codes> seen;
    };
    const auto add = [](Coverage::Part& part, const Coverage::Part& more) {
        part.wells += more.wells;
        part.produced += more.produced;
    };
    const auto count = [&](std::size_t first, std::size_t end, Tally& tally) {
        for (std::size_t i = first; i < end; ++i) {
            const Well& well = wells.wells[i];
            if (!tally.seen[well.county.code]) { tally.seen.set(well.county.code); }
            tally.listed += well.count;
            if (wells.year != 0 && !well.active_in(wells.year)) { continue; }
            add(tally.all, {well.count, well.produced});
            tally.spuds += well.spuds;
            if (well.county ||
                (well.federal_waters && waters_of_api(wells.ids[static_cast<std::uint32_t>(i)]) == "Gulf of Mexico")) {
                tally.by_state.at(static_cast<std::size_t>(well.county.state())) += well.produced;
            }
            if (!well.located()) {
                add(well.county ? tally.without_position
                                : (well.federal_waters ? tally.federal_waters : tally.without_county),
                    {well.count, well.produced});
            }
        }
    };
    Coverage coverage;
    std::bitset<Fips::codes> seen;
    for (const Tally& tally : by_stretches<Tally>(wells.wells.size(), count)) {
        add(coverage.all, tally.all);
        add(coverage.without_county, tally.without_county);
        add(coverage.without_position, tally.without_position);
        add(coverage.federal_waters, tally.federal_waters);
        coverage.listed += tally.listed;
        coverage.spuds += tally.spuds;
        seen |= tally.seen;
        for (std::size_t state = 0; state < tally.by_state.size(); ++state) {
            coverage.by_state.at(state) += tally.by_state.at(state);
        }
    }
    coverage.counties = seen.reset(0).count();
    return coverage;
}

}  // namespace wellgrid
