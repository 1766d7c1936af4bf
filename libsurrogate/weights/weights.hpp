#pragma once

#include <mutex>
#include <set>

#include "wellgrid/surrogate.hpp"

// Weights → sums by region and cell, on every target at once.
namespace wellgrid {

/// A surrogate before gap-filling.
struct Weights {
    std::vector<std::vector<RegionWeights>> by_target;  ///< regions with weight, in order
    std::set<std::string> unlocated;                    ///< regions that have activity with no position
};

inline Weights no_weights(std::size_t targets) { return {std::vector<std::vector<RegionWeights>>(targets)}; }

inline constexpr FindingKind weight_in_no_region{"weight in no region"};

/// The targets that share each plane.
std::vector<std::vector<std::size_t>> group_by_plane(std::span<const Target> targets);

/// Lends projectors to threads, since making one takes longer than projecting a county.
class ProjectorPool {
public:
    explicit ProjectorPool(Grid grid) : m_grid{std::move(grid)} {}
    void use(const std::function<void(const Projector&)>& work);

private:
    Grid m_grid;
    std::mutex m_mutex;
    std::vector<Projector> m_idle;
};

/// One region's points, each with several weights.
struct WeightedPoints {
    std::vector<Point> degrees;
    std::vector<std::vector<double>> weights;  ///< by surrogate, then by point
};

/// `points_of` is called for each region, from several threads. Returns one Weights for each of `surrogates`.
std::vector<Weights> sum_points(const std::vector<std::string>& regions, std::size_t surrogates,
                                std::span<const Target> targets,
                                const std::function<WeightedPoints(std::size_t region)>& points_of);

/// For specs that come from wells or from their emissions.
std::vector<Weights> well_weights(const std::vector<const SurrogateSpec*>& specs, std::span<const Target> targets,
                                  const SurrogateInputs& inputs, Findings& findings);
/// Throws InputError unless the spec's expressions can be evaluated on wells.
void check_well_expressions(const SurrogateSpec& spec);

/// For specs that share a layer, which is read once.
std::vector<Weights> layer_weights(const std::vector<const SurrogateSpec*>& specs, const Regions& regions,
                                   std::span<const Target> targets, Findings& findings);

/// For the regions named; for all, if `only` is null.
Weights area_weights(const Regions& regions, const std::set<std::string>* only, std::span<const Target> targets,
                     Findings& findings);

Weights file_weights(const SurrogateSpec& spec, std::span<const Target> targets);

/// Drops the regions that have no weight.
void drop_empty(Weights& weights);

}  // namespace wellgrid
