#include "case/outlines.hpp"

#include "sets/set_keys.hpp"

namespace wellgrid {

OutlineLayers outline_layers_of(const Setting& settings) {
    OutlineLayers layers;
    if (const Setting* own = settings.find("counties")) {
        layers.counties = layer_source(*own, settings.text_or("counties_crs"));
        layers.county_id = settings.text_or("county_id");
    }
    if (const Setting* tribal = settings.find("tribal")) { layers.tribal_land = layer_source(*tribal); }
    if (const Setting* owners = settings.find("owners")) {
        layers.owners = layer_source(*owners);
        layers.owner_id = settings.text_or("owner_id", "owner");
    }
    return layers;
}

}  // namespace wellgrid
