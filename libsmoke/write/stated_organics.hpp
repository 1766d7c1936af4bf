#pragma once

#include "write/mechanism_profiles.hpp"
#include "write/point_keys.hpp"

namespace wellgrid {

/// Speciates a set's VOC so that the methane and HAPs which a source states reach the model as stated, and once.
///
/// SMOKE takes the stated HAPs out of the source's VOC. The rest gets a profile that is rid of just those compounds
/// that the source states, so a source that states none keeps its whole profile. It refers to the set and the profiles.
class StatedOrganics {
public:
    /// `estimated` is what the methods gave. A compound that a method gives in a county counts as stated by all of its
    /// sources there, if only as none. Without `may_integrate`, only methane can be told apart.
    StatedOrganics(const SmokeSet& set, const Inventory& estimated, const MechanismProfiles& profiles,
                   bool may_integrate);

    /// The codes that SMOKE is to take out of VOC.
    [[nodiscard]] const std::vector<std::string>& integrated_haps() const { return m_integrated; }

    /// The text of VOC's part of GSREF, GSPRO and GSCNV. `profile_of` chooses one of SPECIATE's for each of
    /// `emissions`.
    [[nodiscard]] SetSpeciation files(const Inventory& emissions,
                                      const std::function<std::string(const Emission&)>& profile_of,
                                      Remarks& remarks) const;

private:
    struct Source {
        Compounds stated = 0;
        Compounds implied = 0;  ///< those of them that only other sources of its county give
        double voc = 0;
        double haps = 0;  ///< the tons that are taken out of it
    };

    void add(const std::string& code, double tons, Source& source) const;
    void add_points(const SmokeSet& set);
    void find_unlike_rows(const GivenInventory& given);
    [[nodiscard]] Source source_of(const Emission& emission) const;

    const MechanismProfiles& m_profiles;
    std::map<std::string, Compounds, std::less<>> m_compounds;  // by the code of each of the set's pollutants
    std::vector<std::string> m_integrated;
    std::map<SourceKey, Source> m_sources;
    std::map<SourceKey, std::map<PointIds, Source>> m_points;  // those that need rows of their own
    double m_unlike_voc = 0;  // the tons of sources whose rows state different compounds
};

}  // namespace wellgrid
