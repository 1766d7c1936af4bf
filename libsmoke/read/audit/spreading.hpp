#pragma once

#include "read/sources.hpp"
#include "read/surrogates.hpp"
#include "wellgrid/surrogate.hpp"

// These functions work out where SMOKE's program Grdmat puts each source on one grid.
namespace wellgrid {

/// The cells that a county's surrogate, or a point, gives its tons to.
struct Footprint {
    /// Each weight is a fraction. A county's cells are listed only if Spreading::with_cells is set.
    std::vector<CellWeight> cells;
    double on_grid = 0;
    std::vector<Fault> faults;
};

struct SectorPlaces {
    std::vector<Footprint> footprints;
    std::vector<std::size_t> of_source;
};

/// Everything that is needed to place county sources on one grid.
struct Spreading {
    const Grid& grid;
    const AuditedSurrogates& surrogates;
    const Grid& header;
    Cell offset;  ///< the cells from the grid's origin to the header's
    const CrossReference& xref;
    const SmokeInputs& inputs;
    const Regions& counties;
    bool with_cells = false;
};

SectorPlaces place_counties(const Sector& sector, const Spreading& by);
SectorPlaces place_points(const Sector& sector, const Grid& grid);
/// Lists the faults in those parts of the surrogates that no source of `sector` uses.
std::vector<Fault> unused_faults(const Sector& sector, const Spreading& by);

int default_surrogate(const SmokeInputs& inputs);

}  // namespace wellgrid
