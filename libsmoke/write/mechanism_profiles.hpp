#pragma once

#include <cstdint>

#include "read/profiles/speciation_files.hpp"
#include "rules/mechanisms.hpp"

namespace wellgrid {

using ProfileRows = std::map<std::string, std::vector<GsproRow>>;  ///< by profile

/// Some of the compounds that an inventory may state beside its VOC: methane and HAPs. Each has a bit.
using Compounds = std::uint64_t;

/// The profiles that come with wellgrid for one mechanism. Each keeps its compounds apart, so that those which a source
/// states itself can be left out of it.
class MechanismProfiles {
public:
    explicit MechanismProfiles(const Mechanism& mechanism);

    /// What is left of a profile's organic gases without some compounds.
    struct Organics {
        std::vector<GsproRow> rows;  ///< shares of those gases; their profile and pollutant are blank
        double per_voc = 0;  ///< the mass of those gases, for each of VOC less the compounds, as are the next two
        double methane_per_voc = 0;
        double lacking_per_voc = 0;  ///< what the model has no species for
    };

    /// 0 for a pollutant that is none of them. `code` is FF10's.
    [[nodiscard]] Compounds compound_of(const std::string& code) const;
    /// For example "methane, benzene".
    [[nodiscard]] std::string names_of(Compounds compounds) const;
    [[nodiscard]] std::vector<std::string> organic_ids() const;
    [[nodiscard]] Organics organics(const std::string& id, Compounds without) const;
    /// The profiles of any other pollutant, which GSPRO is to call `name`; none if the mechanism has no species for it.
    [[nodiscard]] ProfileRows profiles_of(const std::string& code, const std::string& name) const;
    /// The share of that profile of PM2.5 which the model has no species for.
    [[nodiscard]] double particles_lacking(const std::string& id) const;

private:
    struct Share {
        std::string part;
        std::string species;  ///< blank if the model has none
        double grams = 0;
        double grams_per_mole = 0;
    };

    std::map<std::string, std::vector<Share>> m_organics;   // by profile
    std::map<std::string, std::vector<Share>> m_particles;  // by profile
    std::map<std::string, std::vector<Share>> m_pure;       // by part
    std::map<std::string, Compounds> m_compounds;           // by part
};

}  // namespace wellgrid
