#pragma once

#include "rules/mechanisms.hpp"
#include "values/remarks.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {

/// What the user says of a set's speciation.
struct SpeciationChoices {
    SpeciationProfiles profiles;   ///< the user's profiles, which override the shipped ones
    bool integrates_haps = false;  ///< the profiles are for NONHAPVOC
    std::vector<std::filesystem::path> gspro;
    std::vector<std::filesystem::path> gscnv;
    const Mechanism* mechanism = nullptr;  ///< its profiles serve the pollutants that those files lack
};

/// Makes GSREF, GSPRO and, where a pollutant is converted, GSCNV. `detailed` splits county sources' VOC into portions.
/// Without a mechanism or a user's GSPRO, each pollutant is carried through by mass.
SetSpeciation speciation_of(const SmokeSet& set, const Inventory& detailed, const SpeciationChoices& choices,
                            Remarks& remarks);

}  // namespace wellgrid
