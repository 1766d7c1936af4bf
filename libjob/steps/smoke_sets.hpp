#pragma once

#include "steps/misplacement.hpp"
#include "steps/tribal_land.hpp"

namespace wellgrid {

/// A set's point sources.
struct SetPoints {
    std::vector<PointSource> sources;
    std::shared_ptr<const HeldText> rows;  ///< their FF10 file; null if there are none
};

/// Gathers point sources with their rows.
class PointGatherer {
public:
    PointGatherer(const Emissions& emissions, int year) : m_writer{point_writer(emissions.given_files, year)} {}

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
    Inventory estimated;                          ///< from `smoke_sources`
    const Inventory& detailed;                    ///< the same by category, for the profiles
    std::shared_ptr<const GivenInventory> given;  ///< may be null
    SetPoints points;
    WellFilter takes;
    const OwnWeights& own_weights;  ///< of the LandDivision
};

/// The whole base year, and what is known only of it.
struct PlacedSet {
    SmokeSet set;
    std::vector<Misplacement> misplaced;  ///< by target; empty where nothing is estimated from wells
    MonthlyShares wells_months;           ///< those of the given sources, which the other sets take too
};

PlacedSet whole_set(const Basis& basis, const LandDivision& land, Remarks& remarks);

/// A part of the base year, or a future year. The ledger is left to `SmokeSet::account`.
SmokeSet further_set(const Basis& basis, SetContents contents, const PlacedSet& base);

/// The sets tribal/ and nontribal/, which add up to the whole. There are none unless the job splits them.
std::vector<SmokeSet> tribal_sets(const Basis& basis, const LandDivision& land, const PlacedSet& base,
                                  Remarks& remarks);

/// The given rows on one side of the tribal boundary; null if there are none. `tribal_shares` may be empty.
std::shared_ptr<const GivenInventory> given_part(const GivenInventory* given, std::vector<double> tribal_shares,
                                                 bool tribal);

/// False in a common year, and where the user gives temporal files, whose weights SMOKE must then scale.
bool can_fit_leap_year(const SmokeCase& asked, int year);

/// Gives a set that has its sources the speciation and the user's own files that the case asks for, and its remarks.
void complete_for_smoke(const SmokeCase& asked, const Inventory& detailed, SmokeSet& set);

}  // namespace wellgrid
