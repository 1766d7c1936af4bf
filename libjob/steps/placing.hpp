#pragma once

#include "steps/emissions.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

/// All that a SMOKE set is made from. It refers to the values of the steps before.
struct Basis {
    const Job& job;
    const PlacedWells& wells;
    const Emissions& emissions;
    std::shared_ptr<const Platform> platform;  ///< may be null
};

/// Picks the wells of a part of the inventory. An empty one takes all.
using WellFilter = std::function<bool(const Well&)>;

/// The surrogates that some sources need, and which of them places which.
struct Placement {
    std::vector<TargetSurrogates> surrogates;  ///< as in SmokeSet
    CrossReference xref;
    std::string xref_note;
    std::map<int, Origin> origins;
    std::vector<SurrogateSpec> specs;  ///< as the surrogates were made

    /// The weights that place a source, one for each of `surrogates`; empty if its surrogate lacks the county.
    [[nodiscard]] std::vector<RegionWeights> weights_of(const SourceKey& source) const;
};

/// `sources` has one row for each county and SCC.
/// `remarks` is given for the whole base year only, since a part's findings repeat the whole's. Only then do the
/// surrogates come with `exact`, to measure them by.
Placement place_sources(const Basis& basis, const Inventory& sources, const WellFilter& takes, Remarks* remarks);

/// Warns where tons are spread for want of wells, and of grids on which nothing lies.
void warn_of_placement(const Job& job, const SmokeSet& set, Remarks& remarks);

}  // namespace wellgrid
