#pragma once

#include <set>

#include "overlay/ground.hpp"
#include "profiles/well_calendar.hpp"

// Weights → sums by region and cell, on every target at once.
namespace wellgrid {

/// A surrogate before gap-filling.
struct Weights {
    std::vector<std::vector<RegionWeights>> by_target;  ///< regions with weight, in order
    std::set<std::string> unlocated;                    ///< regions that have activity with no position
    std::optional<InputError> fault;                    ///< why it could not be weighed
};

inline Weights no_weights(std::size_t targets) { return {std::vector<std::vector<RegionWeights>>(targets)}; }

inline constexpr FindingKind weight_in_no_region{"weight in no region"};

/// One region's points, each with several weights.
struct WeightedPoints {
    std::vector<Point> degrees;
    std::vector<std::vector<double>> weights;  ///< by surrogate, then by point
    /// Sets a point's weights in the surrogates that follow those, which come as zeros. They are too many to keep.
    std::function<void(std::size_t point, std::span<double> weights)> weigh_further;
};

/// `points_of` is called for each region, from several threads. Returns one Weights for each of `surrogates`.
std::vector<Weights> sum_points(const std::vector<std::string>& regions, std::size_t surrogates, const Ground& ground,
                                const std::function<WeightedPoints(std::size_t region)>& points_of);

/// One month of the wells' year, counted from 0; without a calendar, the whole year.
struct WellsMonth {
    const WellCalendar* calendar = nullptr;
    std::size_t month = 0;
};

/// For specs that come from wells or from their emissions.
std::vector<Weights> well_weights(const std::vector<const SurrogateSpec*>& specs, const Ground& ground,
                                  const SurrogateInputs& inputs, Findings& findings, WellsMonth when = {});
/// What each of some wells of `set` weighs in a surrogate that is made from wells.
std::vector<double> weights_of_wells(const SurrogateSpec& spec, std::span<const Well> wells, const WellSet& set,
                                     const Regions& regions);
/// Throws InputError unless the spec's expressions can be evaluated on wells.
void check_well_expressions(const SurrogateSpec& spec);

/// A surrogate that weighs a layer, and the regions that it is by: null if each feature states its own.
struct LayerUse {
    const SurrogateSpec* spec = nullptr;
    const Regions* regions = nullptr;
};

/// For the uses of one layer or raster, which is read once. A fault of one use is in its Weights, and one of the whole
/// file is thrown.
std::vector<Weights> layer_weights(std::span<const LayerUse> uses, Ground& ground, Findings& findings);
std::vector<Weights> raster_weights(std::span<const LayerUse> uses, Ground& ground, Findings& findings);

/// For the regions named; for all, if `only` is null.
Weights area_weights(const Regions& regions, const std::set<std::string>* only, const Ground& ground,
                     Findings& findings);

Weights file_weights(const SurrogateSpec& spec, std::span<const Target> targets, Findings& findings);
/// Whether a surrogate file on `fine` can be summed onto all of `grid`.
bool nests_in(const Grid& fine, const Grid& grid);

/// Drops the regions that have no weight.
void drop_empty(Weights& weights);

}  // namespace wellgrid
