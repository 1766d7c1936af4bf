#pragma once

#include "methods/covering.hpp"
#include "wellgrid/wells.hpp"

namespace wellgrid {

/// The dates that were taken from production.
struct InferredDates {
    std::vector<std::uint32_t> completed;  ///< the wells whose first production is taken for their completion
    std::vector<std::uint32_t> spudded;    ///< those whose spud is put in the month before their completion
    std::size_t restarted = 0;             ///< wells that began late, and are taken to have been shut in
    bool misses_first_month = false;       ///< a well that began in the files' first month looks like an old one
};

/// Gives a completion and a spud to the new wells that lack them, and tells those from the wells that were shut in.
/// The wells must have been read with their months.
InferredDates date_new_wells(WellSet& set, const Covering& covers);

}  // namespace wellgrid
