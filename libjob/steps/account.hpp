#pragma once

#include "steps/future_year.hpp"

namespace wellgrid {

/// A read-only view of the values of a job's steps, for whatever writes them or tells of them.
struct Account {
    const Job& job;
    const PlacedWells& wells;
    const Emissions& emissions;
    const PlacedSet& base;
    const std::vector<SmokeSet>& parts;
    const FutureYear& future;

    /// The whole base year first.
    [[nodiscard]] std::vector<const SmokeSet*> sets() const {
        std::vector<const SmokeSet*> all{&base.set};
        for (const auto* more : {&parts, &future.sets}) {
            for (const SmokeSet& set : *more) { all.push_back(&set); }
        }
        return all;
    }
};

}  // namespace wellgrid
