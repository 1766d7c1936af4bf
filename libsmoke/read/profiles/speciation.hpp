#pragma once

#include "read/sources.hpp"

// The model species that SMOKE's program Spcmat makes of each source's pollutants.
namespace wellgrid {

struct Species {
    std::string name;
    bool in_moles = true;         ///< or else in grams
    std::string first_pollutant;  ///< the first pollutant, in INVTABLE's order, that gives this species
};

/// What one gram of an inventory's pollutant gives of a species.
struct SpeciesYield {
    std::size_t species = 0;
    double amount = 0;  ///< moles or grams
    double grams = 0;
};

struct SectorSpeciation {
    static constexpr int none = -1;

    std::vector<Species> species;  ///< all that GSPRO has for the sector's pollutants, used or not
    std::vector<std::vector<SpeciesYield>> blends;
    std::vector<int> of_emitted;  ///< a blend's number for each pollutant of each source, in their order
};

/// Empty if the set lacks GSREF or GSPRO. A GSREF alone is still checked as far as it can be.
std::optional<SectorSpeciation> read_speciation(const SmokeInputs& inputs, const Sector& sector, ProblemLog& log);

}  // namespace wellgrid
