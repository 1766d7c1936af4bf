#pragma once

#include "steps/placing.hpp"

namespace wellgrid {

/// How the county sources divide between tribal and other land, so that the two sets add up to the whole in each cell.
///
/// A row that states its land keeps it. The other rows of its county and SCC are divided so that tribal land gets the
/// share that its wells have in the surrogate, as nearly as the stated rows allow. Where those rows give tribal land
/// another share, the whole set is placed by that share too.
struct LandDivision {
    std::vector<double> given_shares;  ///< for each given row, the share of it that is tribal; empty if none is
    OwnWeights whole;                  ///< where they are not simply those of all the wells
    OwnWeights tribal;
    OwnWeights not_tribal;
};

LandDivision land_division(const Basis& basis, Remarks& remarks);

/// The share of each row that is tribal. `tribal_tons` is asked for the tons that tribal land is to have of one county,
/// SCC and pollutant, and is given their rows.
std::vector<double> tribal_shares_of(const GivenInventory& given,
                                     const std::function<double(std::span<const GivenRow>)>& tribal_tons);

}  // namespace wellgrid
