#pragma once

#include "given/given_batch.hpp"
#include "places/owners.hpp"
#include "points/points.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

struct PointReading {
    std::vector<std::filesystem::path> files;
    std::map<int, double> thresholds;  ///< as for `read_permitted_sources`
    StackDefaults stacks;
    std::size_t first_file = 0;  ///< the place of the first of `files` among all of the job's inventories
};

struct PermittedSources {
    std::vector<PointSource> located;
    GivenBatch by_county;                                     ///< those that have no position
    std::vector<std::map<std::string, double>> tons_by_file;  ///< of the located ones, by pollutant
};

/// Reads permitted sources, and gives the record of each that has a position to `use`.
PermittedSources locate_points(const PointReading& reading, const CountyMap& counties, const AreaAt& tribal_area_at,
                               const std::function<void(const Ff10Record&)>& use, Remarks& remarks);

}  // namespace wellgrid
