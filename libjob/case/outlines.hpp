#pragma once

#include "settings/settings.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// The layers of polygons that wells and sources are to be placed in.
struct OutlineLayers {
    std::optional<LayerSource> counties;  ///< empty for the shipped ones
    std::string county_id;                ///< empty for a column with a usual name
    std::optional<LayerSource> tribal_land;
    std::optional<LayerSource> owners;
    std::string owner_id;
};

OutlineLayers outline_layers_of(const Setting& settings);

}  // namespace wellgrid
