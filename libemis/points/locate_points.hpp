#pragma once

#include "given/given_batch.hpp"
#include "inventories/inventory_writer.hpp"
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
    std::shared_ptr<const HeldText> unlocated_rows;           ///< those again, as a point file; null if there are none
    std::vector<std::map<std::string, double>> tons_by_file;  ///< of the located ones, by pollutant
};

/// Adds a point source that has no position to `batch`, as a county source. `file` is its number in the job.
void add_as_county_source(const Ff10Record& point, const StatedRow& stated, std::uint16_t file, GivenBatch& batch);

/// Reads permitted sources, and gives the record of each that has a position to `use`.
PermittedSources locate_points(const PointReading& reading, const CountyMap& counties, const AreaAt& tribal_area_at,
                               const std::function<void(const Ff10Record&)>& use, Remarks& remarks);

}  // namespace wellgrid
