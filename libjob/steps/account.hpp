#pragma once

#include "steps/future_year.hpp"
#include "steps/given_account.hpp"

namespace wellgrid {

/// The values of a job's steps, for whatever writes them or tells of them. The later ones refer to the earlier, so an
/// Account stays where it was made.
struct Account {
    const Job& job;
    PlacedWells wells;
    Emissions emissions;
    PlacedSet base;  ///< empty where only inventories are forecast
    GivenAccount given;
    std::vector<SmokeSet> parts;
    FutureYear future;
    Remarks remarks;

    /// The whole base year first.
    [[nodiscard]] std::vector<const SmokeSet*> sets() const {
        std::vector<const SmokeSet*> all;
        if (job.inventories.empty()) { all.push_back(&base.set); }
        for (const auto* more : {&parts, &future.sets}) {
            for (const SmokeSet& set : *more) { all.push_back(&set); }
        }
        return all;
    }
};

}  // namespace wellgrid
