#pragma once

#include "sets/misplaced.hpp"
#include "wellgrid/estimate.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

/// The pollutants whose cells are held against each well's own tons.
std::vector<std::string> measured_pollutants();

/// How far a set is from putting each well's estimated tons in the well's own cell, on one target.
struct Misplacement {
    std::map<std::string, Misplaced> by_pollutant;
    /// Not for an SCC whose surrogate is made from the wells' emissions, since that would be held against itself.
    std::map<std::string, Misplaced> by_scc;
};

/// One for each target; none if the set's surrogates came without `exact`. They are without it afterwards.
std::vector<Misplacement> measure_misplacement(const Estimate& estimate, SmokeSet& set);

}  // namespace wellgrid
