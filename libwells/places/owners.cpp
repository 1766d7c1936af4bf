#include "places/owners.hpp"

#include <map>

namespace wellgrid {

std::map<std::string, std::size_t> assign_owners(WellSet& set, const AreaAt& owner_at, const AreaAt& tribal_area_at) {
    std::map<std::string, std::size_t> on_tribal_land;
    if (!owner_at && !tribal_area_at && !set.roles.contains("owner")) { return on_tribal_land; }
    std::map<Label, Label> usual;
    for (Well& well : set.wells) {
        if (const auto owner =
                owner_at && well.located() && well.owner == 0 ? owner_at(well.lon, well.lat) : std::nullopt) {
            well.owner = set.labels.add(*owner);
        }
        if (!usual.contains(well.owner)) { usual[well.owner] = set.labels.add(owner_named(set.labels[well.owner])); }
        well.owner = usual[well.owner];
        const auto area = tribal_area_at && well.located() ? tribal_area_at(well.lon, well.lat) : std::nullopt;
        well.tribal = well.tribal || area || set.labels[well.owner] == tribal_owner;
        if (area) { ++on_tribal_land[*area]; }
    }
    return on_tribal_land;
}

}  // namespace wellgrid
