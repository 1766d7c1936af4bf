#pragma once

#include "write/smoke_set.hpp"

// How the cross-references name a point source.
namespace wellgrid {

/// A facility, unit, release point and process, as far as SMOKE reads them.
using PointIds = std::array<std::string, 4>;

/// Calls `use` for each of the set's rows of point sources.
void for_each_point(const SmokeSet& set, const std::function<void(const PointIds&, const PointSource&)>& use);
/// The four fields of a cross-reference, with commas between.
std::string point_fields(const PointIds& ids);

}  // namespace wellgrid
