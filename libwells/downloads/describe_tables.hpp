#pragma once

#include "wellgrid/read_wells.hpp"

namespace wellgrid {

/// How the files would be read, without reading their rows. A table that `read_wells` would refuse is described as far
/// as it goes.
std::vector<TableReport> describe_tables(const WellReading& reading, const Reprojector& reprojector);

}  // namespace wellgrid
