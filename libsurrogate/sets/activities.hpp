#pragma once

#include "agpro/assignments.hpp"

namespace wellgrid {

/// Gives SCCs the surrogates of data/oil-gas-sccs.csv. It adds to a set those that the set lacks, under free codes.
class ActivityTable {
public:
    explicit ActivityTable(SurrogateSet& set);

    /// The code, in the set, of the surrogate for an SCC. One that the table lacks gets all wells if it may be of oil
    /// and gas, and else the county's area.
    int code_for(const std::string& scc);

private:
    /// The place in the set of one of the epa set's surrogates.
    std::size_t place_of(std::size_t in_epa_set, bool with_fallbacks);

    SurrogateSet& m_set;
    SurrogateSet m_epa;
    std::map<std::string, int> m_codes;
    std::set<std::size_t> m_without_fallbacks;  // those that were added only to fill the gaps of others
};

/// Whether the set has a surrogate of this code, if only one that serves others.
bool has_code(const SurrogateSet& set, int code);

/// Moves the codes of the set's well surrogates out of the way of `taken`, except those in `chosen`. Returns the old
/// and the new code of each that moves.
std::map<int, int> avoid_codes(SurrogateSet& set, const std::set<int>& taken, const std::set<int>& chosen);

}  // namespace wellgrid
