#pragma once

#include <unordered_map>

#include "read/sources.hpp"

// GSREF and GSPRO_COMBO, and which profiles they give each source.
namespace wellgrid {

/// The profiles that GSREF's rows give to one match key and pollutant.
struct Assignment {
    std::vector<std::pair<std::string, double>> profiles;  ///< with their fractions
    bool has_fractions = false;
    Place place;
};

struct SpeciationReferences {
    /// GSREF's rows, by match key and then by pollutant.
    std::unordered_map<std::string, std::map<std::string, Assignment>> rows;
    /// GSPRO_COMBO, by pollutant and region.
    std::map<std::pair<std::string, std::uint32_t>, Assignment> combinations;
    std::map<std::string, std::set<std::string>> profiles;  ///< the profiles that rows name, by pollutant
    std::set<std::string, std::less<>> other_pollutants;    ///< pollutants that rows name and the sector lacks
    bool full_scc_only = false;
    Place place;
};

SpeciationReferences read_gsref(const std::filesystem::path& file, const SmokeInputs& inputs, const Sector& sector,
                                ProblemLog& log);

/// The rows that could serve a source, in SMOKE's order.
struct SourceReferences {
    std::vector<const std::map<std::string, Assignment>*> specific;
    /// The county's rows without an SCC, or else the state's. Where there are such rows, SMOKE does not look for the
    /// default row, even for a pollutant that they lack.
    const std::map<std::string, Assignment>* regional = nullptr;
};
/// Finds the rows that could serve each of the sector's sources, in the order of the sources.
std::vector<SourceReferences> references_of(const Sector& sector, const SpeciationReferences& references);

/// The profiles for one source and pollutant; null if no row matches. If the row names the profile COMBO, the result is
/// GSPRO_COMBO's row for the county, its state or the nation.
const Assignment* assignment_of(const SourceReferences& own, const std::string& pollutant, std::uint32_t region,
                                const SpeciationReferences& references);
const Assignment* default_assignment(const std::string& pollutant, const SpeciationReferences& references);

}  // namespace wellgrid
