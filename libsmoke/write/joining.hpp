#pragma once

#include "write/smoke_set.hpp"

// A platform's SRGDESC and AGREF with a set's rows added. Only the counties that have wells change.
namespace wellgrid {

/// Whether the platform's surrogate files and those of this target can be listed together.
bool has_header_of(const Platform& platform, const Target& target);

/// `off_grid` are the surrogates whose rows are in OFF_GRID, and `month` ends our files' names. Throws InputError if
/// one of our codes is taken.
std::string merged_srgdesc(const SmokeSet& set, std::span<const Surrogate> surrogates,
                           std::span<const Surrogate> off_grid, const std::string& month);

/// Throws InputError if a surrogate that is not made from wells would take an SCC from one of the platform's.
std::string merged_agref(const SmokeSet& set);

}  // namespace wellgrid
