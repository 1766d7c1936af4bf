#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// The job's set, ready for these sources: with a surrogate for each SCC if it is such a set, with the user's codes and
/// AGREF, with the activity that each given source follows, and with codes that the platform has left free.
/// `sources` has a row for each county and SCC. `remarks` may be null.
SurrogateSet set_for(const Basis& basis, const Inventory& sources, Remarks* remarks);

/// The rows of `set` that go into AGREF. A row for a code that SRGDESC does not list would stop SMOKE. Those that are
/// left out go to `unused`, if it is given.
CrossReference written_rows(const SurrogateSet& set, const std::vector<Surrogate>& written, Findings* unused);

}  // namespace wellgrid
