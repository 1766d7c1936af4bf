#pragma once

#include <unordered_map>

#include "weights/weights.hpp"

// What the weighing of layers and of rasters share.
namespace wellgrid {

/// The uses of a file that are by the same regions, in one plane.
struct Overlay {
    const Ground::SharedPlane* plane = nullptr;
    bool in_first_plane = false;  ///< findings come from that one alone
    const Regions* regions = nullptr;
    const PlaneRegions* outlines = nullptr;  ///< null, like `regions`, where the features state their regions
    std::vector<std::size_t> uses;
};

std::vector<Overlay> overlays_of(std::span<const LayerUse> uses, Ground& ground);

/// The share of an item, which is a feature or some pixels, that lies in a region and a cell.
struct Piece {
    static constexpr std::uint32_t whole_region = std::numeric_limits<std::uint32_t>::max();

    std::uint32_t item = 0;
    std::uint32_t region = 0;
    std::uint32_t cell = whole_region;
    double share = 0;
};

/// A batch of items on an overlay.
struct Tally {
    std::vector<double> weights;             ///< by item, then by the overlay's use
    std::vector<std::vector<Piece>> pieces;  ///< by the plane's target
};

/// An overlay's running sums, which grow with the cells that have weight and not with the input.
class OverlaySums {
public:
    explicit OverlaySums(const Overlay& overlay) : m_overlay{&overlay}, m_targets(overlay.plane->targets.size()) {}

    void add(const Tally& tally);
    /// Sets the overlay's part of `weights`, which is by use. Regions to which `id_of` gives one identifier are joined.
    void store(const std::function<std::string(std::size_t region)>& id_of, std::vector<Weights>& weights) const;

private:
    struct OnTarget {
        std::vector<std::unordered_map<std::uint32_t, std::size_t>> places;  // by region, then cell
        std::vector<double> sums;                                            // from each place on, one a use
    };

    const Overlay* m_overlay;
    std::vector<OnTarget> m_targets;
};

Finding weightless_finding(const SurrogateSpec& spec);

}  // namespace wellgrid
