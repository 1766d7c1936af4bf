#pragma once

#include "places/owners.hpp"
#include "points/points.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

struct PointReading {
    std::vector<std::filesystem::path> files;
    std::map<int, double> thresholds;  ///< as for `read_permitted_sources`
    StackDefaults stacks;
};

struct PermittedSources {
    std::vector<PointSource> located;
    Inventory by_county;  ///< those that have no position
};

/// Reads permitted sources, and gives the record of each that has a position to `use`.
PermittedSources locate_points(const PointReading& reading, const CountyMap& counties, const AreaAt& tribal_area_at,
                               const std::function<void(const Ff10Record&)>& use, Remarks& remarks);

}  // namespace wellgrid
