#pragma once

#include "read/sources.hpp"
#include "read/surrogates.hpp"
#include "wellgrid/surrogate.hpp"

// Where Grdmat puts each source on one grid.
namespace wellgrid {

/// The cells that a county's surrogate, or a point, gives its tons to.
struct Footprint {
    std::vector<CellWeight> cells;  ///< the weights are fractions; they are left out unless asked for
    double on_grid = 0;
    std::vector<Fault> faults;
};

struct SectorPlaces {
    std::vector<Footprint> footprints;
    std::vector<std::size_t> of_source;
};

/// What county sources are placed by.
struct Spreading {
    const Grid& grid;
    const AuditedSurrogates& surrogates;
    const Grid& header;
    Cell offset;  ///< of the header's origin from the grid's
    const CrossReference& xref;
    const SmokeInputs& inputs;
    const Regions& counties;
    bool with_cells = false;
};

SectorPlaces place_counties(const Sector& sector, const Spreading& by);
SectorPlaces place_points(const Sector& sector, const Grid& grid);
/// The faults of the surrogates that no source of `sector` meets.
std::vector<Fault> unused_faults(const Sector& sector, const Spreading& by);

int default_surrogate(const SmokeInputs& inputs);

}  // namespace wellgrid
