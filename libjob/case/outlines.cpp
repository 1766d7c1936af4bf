#include "case/outlines.hpp"

#include "sets/set_keys.hpp"

namespace wellgrid {
namespace {

/// The areas' names are only for the summary, so a layer without any will do.
std::shared_ptr<const Regions> read_tribal_land(const LayerSource& source) {
    try {
        return Regions::read(source, "NAME");
    } catch (const InputError&) { return Regions::read(source, Regions::whole_layer); }
}

}  // namespace

Outlines read_outlines(const Setting& settings) {
    Outlines outlines;
    const Setting* own = settings.find("counties");
    outlines.regions = own == nullptr ? Regions::read(Regions::us_counties())
                                      : Regions::read(layer_source(*own, settings.text_or("counties_crs")),
                                                      settings.text_or("county_id"));
    outlines.counties = outlines.regions->are_counties() ? outlines.regions : Regions::read(Regions::us_counties());
    if (const Setting* tribal = settings.find("tribal")) {
        outlines.tribal_land = read_tribal_land(layer_source(*tribal));
    }
    if (const Setting* owners = settings.find("owners")) {
        outlines.owners = Regions::read(layer_source(*owners), settings.text_or("owner_id", "owner"));
    }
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
