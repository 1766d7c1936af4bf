#pragma once

#include <set>

#include "read/reading.hpp"

// Surrogate files as Grdmat reads them.
namespace wellgrid {

/// One county of one surrogate, as SMOKE holds it.
struct AuditedCounty {
    struct Row {
        Cell cell;
        double fraction = 0;
    };
    std::vector<Row> rows;
    double sum = 0;  ///< the sum of all its rows' fractions, even of repeated rows
    Place place;     ///< its first row, or the row at fault
    std::string fault;
};

/// What a SRGDESC and its files give.
struct AuditedSurrogates {
    std::optional<Grid> header;
    bool for_polygons = false;
    std::map<int, Place> listed;
    std::map<int, Place> only_header;  ///< codes whose files have no rows at all
    std::map<int, Fault> spoiled;      ///< codes whose files have a line at which SMOKE gives up
    std::map<std::pair<int, std::uint32_t>, AuditedCounty> counties;
    std::string earth;                    ///< IOAPI_ISPH, where a comment records it
    std::set<std::uint32_t> cut_regions;  ///< those that a comment says the grid's edge cuts
};

/// Reads a SRGDESC and the files that it lists. Those lie in SRGPRO_PATH or, if that is not set, beside the SRGDESC.
/// The name `grid` replaces $wellgrid_grid in that path.
AuditedSurrogates read_as_smoke(const std::filesystem::path& srgdesc, const std::string& grid,
                                const SmokeInputs& inputs, ProblemLog& log);

}  // namespace wellgrid
