#pragma once

#include <span>

#include "read/sources.hpp"

// How the rows of the temporal and speciation cross-references meet sources.
namespace wellgrid {

/// Blank for a field that stands for any value. An SCC loses its leading zeros.
std::string scc_key(std::string_view field);
std::string pollutant_key(std::string_view field);
/// Empty for text, which names no region.
std::optional<std::uint32_t> region_key(std::string_view field);

/// What a row and the sources that it names have in common.
std::string match_key(std::uint32_t region, std::string_view scc, std::span<const std::string> ids = {});

/// The SCC that stands for this one's family: 7 of 10 digits, or 3 of 8. `digits` of 10 overrides that.
std::string scc_family(std::string_view scc, std::size_t digits = 0);

/// County, state and nation, each with the SCC and then with `family`, unless that is blank.
std::vector<std::string> scc_keys(const AuditedSource& source, const std::string& family);
/// County, state and nation, with no SCC.
std::vector<std::string> region_keys(const AuditedSource& source);

/// The codes that a sector holds. SMOKE passes over a row that names any other, whatever else is wrong with it.
struct SectorCodes {
    std::set<std::uint32_t> regions{0};
    std::set<std::string> sccs{""};  ///< with their families
    std::set<std::string> pollutants{""};

    explicit SectorCodes(const Sector& sector);
};

}  // namespace wellgrid
