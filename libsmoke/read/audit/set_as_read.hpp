#pragma once

#include "read/audit/gridding.hpp"
#include "read/profiles/model_fit.hpp"
#include "read/profiles/temporal.hpp"

namespace wellgrid {

/// A set of inputs as SMOKE's programs hold it. Each array has the county sector, then the point sector. The members
/// agree with each other only if no problem is graver than a doubt.
struct SetAsRead {
    Costcy costcy;
    Sectors sectors;
    /// Pollutants' names in INVTABLE's order. If a name is repeated, its first place counts.
    std::vector<std::string> pollutants;
    std::vector<GriddedSectors> grids;
    std::array<std::optional<SectorTiming>, 2> timing;
    Holidays holidays;
    std::array<std::optional<SectorSpeciation>, 2> speciation;
    std::vector<bool> elevated;        ///< by point source
    std::vector<Problem> problems;     ///< the gravest first
    std::vector<Problem> unsupported;  ///< what SMOKE would do that wellgrid does not reproduce
};

/// The parts of the reading that only some callers need.
struct SetReading {
    bool with_cells = false;
    bool with_ignored_months = false;  ///< also read the monthly columns that SMOKE ignores, to doubt them
};

SetAsRead read_set(const SmokeInputs& inputs, const Regions& counties, SetReading reading);

/// The mechanism that the set's GSPRO says it was written for; null if it does not say.
const Mechanism* stated_mechanism(const SmokeInputs& inputs);

/// Of the files that SMOKE's programs need for hourly emissions, the logical names that the set lacks.
std::vector<std::string> files_lacking(const SmokeInputs& inputs, const Sectors& sectors);

}  // namespace wellgrid
