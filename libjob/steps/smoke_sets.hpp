#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// A set's point sources.
struct SetPoints {
    std::vector<PointSource> sources;
    std::shared_ptr<const HeldText> rows;  ///< their FF10 file; null if there are none
};

/// Gathers point sources with their rows.
class PointGatherer {
public:
    explicit PointGatherer(int year) : m_writer{point_writer(year)} {}

    void add(const PointSource& point, const Ff10Record& row) {
        m_sources.push_back(point);
        m_writer.add(row);
    }
    SetPoints gathered() && { return {std::move(m_sources), m_writer.has_rows() ? m_writer.text() : nullptr}; }

private:
    std::vector<PointSource> m_sources;
    InventoryWriter m_writer;
};

/// What one SMOKE set holds.
struct SetContents {
    std::string folder;  ///< empty, or a name that ends with /
    int year = 0;
    Inventory sources;          ///< from `smoke_sources`
    const Inventory& detailed;  ///< by category, for the profiles
    SetPoints points;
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
/// The sets tribal/ and nontribal/, which add up to the whole. There are none unless the job splits them.
std::vector<SmokeSet> tribal_sets(const Basis& basis);

/// Gives a set that has its sources the speciation and the user's own files that the case asks for, and its remarks.
void complete_for_smoke(const SmokeCase& asked, const Inventory& detailed, SmokeSet& set);

}  // namespace wellgrid
