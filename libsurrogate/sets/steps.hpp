#pragma once

#include "weights/weights.hpp"

// The steps of build_surrogates that follow the weighing.
namespace wellgrid {

/// By place in the set; empty for a surrogate that is not weighed.
using SetWeights = std::vector<std::optional<Weights>>;
/// By place in the set, the identifiers of some regions.
using RegionsBySurrogate = std::vector<std::set<std::string>>;

/// Null if `regions`, which are in order, have none of this identifier.
const RegionWeights* find_region(const std::vector<RegionWeights>& regions, std::string_view id);

/// A region that lacks some of the terms shares its whole among the others.
Weights merged(const SurrogateSpec& spec, const SetWeights& weights, std::size_t targets);

/// Scales each region to sum to 1. One whose outline the grid's edge cuts keeps its sum, unless that is above 1.
Weights normalised(Weights weights, const SurrogateSpec& spec, const Regions& outlines, std::span<const Target> targets,
                   Findings& findings);

/// The regions that each written surrogate lacks and must have: those with its activity, or with emissions that it is
/// to place.
RegionsBySurrogate gaps_in(const SurrogateSet& set, const SetWeights& weights, const Inventory* sources);

/// For each fallback that is not weighed yet, the regions whose gaps reach it.
RegionsBySurrogate gaps_reaching_unweighed(const SurrogateSet& set, const SetWeights& weights,
                                           const RegionsBySurrogate& gaps);

/// The written surrogates on one target, whose weights are moved out of `weights`.
TargetSurrogates filled_on(std::size_t target, const SurrogateSet& set, SetWeights& weights,
                           const RegionsBySurrogate& gaps, bool keep_unfilled);

}  // namespace wellgrid
