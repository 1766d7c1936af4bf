#include "steps/outlines.hpp"

namespace wellgrid {
namespace {

/// The areas' names are only for the summary, so a layer without any will do.
std::shared_ptr<const Regions> read_tribal_land(const LayerSource& source) {
    try {
        return Regions::read(source, "NAME");
    } catch (const InputError&) { return Regions::read(source, Regions::whole_layer); }
}

}  // namespace

Outlines read_outlines(const OutlineLayers& layers) {
    Outlines outlines;
    outlines.regions = Regions::read(layers.counties.value_or(Regions::us_counties()), layers.county_id);
    outlines.counties = outlines.regions->are_counties() ? outlines.regions : Regions::read(Regions::us_counties());
    if (layers.tribal_land) { outlines.tribal_land = read_tribal_land(*layers.tribal_land); }
    if (layers.owners) { outlines.owners = Regions::read(*layers.owners, layers.owner_id); }
    return outlines;
}

AreaAt areas_in(const std::shared_ptr<const Regions>& layer) {
    if (!layer) { return {}; }
    return [layer](double lon, double lat) {
        const auto area = layer->region_at({lon, lat});
        return area ? std::optional<std::string>{layer->id(*area)} : std::nullopt;
    };
}

}  // namespace wellgrid
