#pragma once

#include "read/audit/spreading.hpp"

namespace wellgrid {

/// The county sources, then the point sources.
using Sectors = std::array<Sector, 2>;

struct GriddedSectors {
    Grid grid;
    std::array<SectorPlaces, 2> places;  ///< empty for a sector that could not be placed
    std::vector<SectorPlaces> by_month;  ///< the county sources', where each month has its own SRGDESC; else none
};

/// Places the sources on each grid that `inputs` asks for or, if it asks for none, on each that the surrogates are for.
std::vector<GriddedSectors> read_gridding(const SmokeInputs& inputs, const Sectors& sectors, const Regions& counties,
                                          bool with_cells, ProblemLog& log);

}  // namespace wellgrid
