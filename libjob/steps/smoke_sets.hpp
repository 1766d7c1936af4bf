#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// What one SMOKE set holds.
struct SetContents {
    std::string folder;  ///< empty, or a name that ends with /
    int year = 0;
    Inventory sources;          ///< from `smoke_sources`
    const Inventory& detailed;  ///< by category, for the profiles
    std::vector<PointSource> points;
    WellFilter takes;
};

struct PlacedSet {
    SmokeSet set;
    std::vector<std::map<std::string, Misplaced>> misplaced;  ///< as in Placement
};

/// Gives the contents their surrogates and profiles. The ledger is left to `SmokeSet::account`. `remarks` is as for
/// `place_sources`.
PlacedSet smoke_set_of(const Basis& basis, SetContents contents, Remarks* remarks);

PlacedSet whole_set(const Basis& basis, Remarks& remarks);
/// With --split-tribal, tribal/ and nontribal/, which add up to the whole; else none.
std::vector<SmokeSet> tribal_sets(const Basis& basis, OutputFolder& output);

}  // namespace wellgrid
