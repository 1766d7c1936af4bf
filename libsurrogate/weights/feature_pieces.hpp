#pragma once

#include "weights/overlays.hpp"

namespace wellgrid {

/// Features in an overlay's plane.
struct PlaneFeatures {
    std::vector<Shape> shapes;     ///< valid; points stay in degrees
    std::vector<double> measures;  ///< counts, lengths or areas
    std::vector<std::size_t> repaired;
};

PlaneFeatures features_in(const Plane& plane, std::vector<Shape> degrees);

/// The pieces of the features that are `wanted`, by the plane's target. Where the features state their regions, each
/// piece's region is 0.
std::vector<std::vector<Piece>> pieces_of(const PlaneFeatures& features, const std::vector<bool>& wanted,
                                          const Overlay& overlay, const Ground& ground);

}  // namespace wellgrid
