#pragma once

#include "read/profiles/speciation.hpp"
#include "rules/mechanisms.hpp"

// Holds a set's species against those that a model reads.
namespace wellgrid {

struct ModelFit {
    const Mechanism* mechanism = nullptr;
    bool is_by_mass = false;        ///< the set has pollutants in grams, and no mechanism's species
    std::set<std::string> ignored;  ///< the species whose mass the model passes over, or takes in another unit
    std::vector<std::string> doubts;
};

/// `stated` may be null. The mechanism is then the one that reads the most of the mass, among those whose files have
/// that `format`, or among all if it is blank.
ModelFit fit_to_model(const std::array<Sector, 2>& sectors,
                      const std::array<std::optional<SectorSpeciation>, 2>& speciation, const Mechanism* stated,
                      const std::string& format);

}  // namespace wellgrid
