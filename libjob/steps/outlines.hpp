#pragma once

#include "case/outlines.hpp"
#include "places/owners.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// The polygons that wells and sources are placed in.
struct Outlines {
    std::shared_ptr<const Regions> counties;
    std::shared_ptr<const Regions> regions;      ///< what surrogates are normalised by: the counties, or other polygons
    std::shared_ptr<const Regions> tribal_land;  ///< may be null, like the next
    std::shared_ptr<const Regions> owners;

    [[nodiscard]] bool by_county() const { return regions == counties; }
};

Outlines read_outlines(const OutlineLayers& layers);
/// Empty for a layer that is null.
AreaAt areas_in(const std::shared_ptr<const Regions>& layer);

}  // namespace wellgrid
