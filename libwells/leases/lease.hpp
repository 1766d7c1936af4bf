#pragma once

#include <span>

#include "wellgrid/wells.hpp"

namespace wellgrid {

/// A well of a lease, with when it was on production.
struct LeaseWell {
    std::uint32_t well = 0;
    Date first;     ///< its first production; no date for since ever
    Date shut_in;   ///< the first day without; no date for never
    int state = 0;  ///< as its row states it; 0 if that does not
};

/// A lease, or its part in one county. Until it is divided, one of the set's wells stands for it.
struct Lease {
    std::uint32_t index = 0;  ///< of that well
    std::vector<LeaseWell> wells;
    bool linked = false;        ///< its wells come from a table of wells, and not only from its own rows
    int count = 0;              ///< the most wells that its rows count
    bool spans_states = false;  ///< it states no state, and wells of several have its key
};

/// Divides each month's production equally among the lease's wells that were on production in it, and takes the
/// divided leases out of the set. A lease with no known well stays, as its count of wells. Volumes are conserved.
void divide_leases(WellSet& set, std::span<const Lease> leases);

/// Takes the marked wells out, and renumbers what refers to the others.
void remove_wells(WellSet& set, const std::vector<bool>& marked);

}  // namespace wellgrid
