#include <cmath>

#include "inventories/categories.hpp"
#include "inventories/smoke_text.hpp"
#include "inventories/table_cells.hpp"
#include "points/points.hpp"

namespace wellgrid {

PointSource point_source_of(const Ff10Record& point, const StackDefaults& defaults) {
    const Ff10Layout& at = point.layout();
    const auto lon = point.number(at.longitude);
    const auto lat = point.number(at.latitude);
    if (!lon || !lat || std::abs(*lon) > 180 || std::abs(*lat) > 90) {
        throw InputError{point.place(at.longitude), "the source has no position in degrees",
                         "Give its longitude (negative in the west) and latitude."};
    }
    const auto months = monthly_tons(point);
    return {{region_of(point), checked_scc(point[at.scc], point.place(at.scc)), std::string{point[at.pollutant]},
             std::max(0.0, annual_tons(point)), permitted_category, "", is_on_tribal_land(point)},
            *lon,
            *lat,
            plume_height(defaults.stack_of(point)) > elevated_above,
            months && sum_of(*months) > 0 ? std::make_shared<const Months>(as_shares(*months)) : nullptr};
}

}  // namespace wellgrid
