#pragma once

#include <unordered_map>

#include "read/sources.hpp"

// GSREF and GSPRO_COMBO, and which profiles they give each source.
namespace wellgrid {

/// The rows of one key and pollutant.
struct Assignment {
    std::vector<std::pair<std::string, double>> profiles;  ///< with their fractions
    bool has_fractions = false;
    Place place;
};

struct SpeciationReferences {
    /// By match key, then by pollutant.
    std::unordered_map<std::string, std::map<std::string, Assignment>> rows;
    /// GSPRO_COMBO, by pollutant and region.
    std::map<std::pair<std::string, std::uint32_t>, Assignment> combinations;
    std::map<std::string, std::set<std::string>> profiles;  ///< that the rows name, by pollutant
    std::set<std::string, std::less<>> other_pollutants;    ///< that rows name, and that are no name in the sector
    bool full_scc_only = false;
    Place place;
};

SpeciationReferences read_gsref(const std::filesystem::path& file, const SmokeInputs& inputs, const Sector& sector,
                                ProblemLog& log);

/// The rows that could serve a source, in SMOKE's order.
struct SourceReferences {
    std::vector<const std::map<std::string, Assignment>*> specific;
    /// The county's rows without an SCC, or else the state's. They hide the default even from pollutants that they
    /// lack.
    const std::map<std::string, Assignment>* regional = nullptr;
};
/// By source.
std::vector<SourceReferences> references_of(const Sector& sector, const SpeciationReferences& references);

/// Null if nothing matches. An assignment of the profile COMBO gives way to its county's combination.
const Assignment* assignment_of(const SourceReferences& own, const std::string& pollutant, std::uint32_t region,
                                const SpeciationReferences& references);
const Assignment* default_assignment(const std::string& pollutant, const SpeciationReferences& references);

}  // namespace wellgrid
