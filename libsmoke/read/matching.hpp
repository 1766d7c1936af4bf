#pragma once

#include <span>

#include "read/sources.hpp"

// These functions make the keys by which rows of the temporal and speciation cross-references are matched to sources.
namespace wellgrid {

/// Each of these two keys is blank if the field stands for any value. An SCC loses its leading zeros.
std::string scc_key(std::string_view field);
std::string pollutant_key(std::string_view field);
/// The region's code, which is 0 for any region; empty if the field is not a code.
std::optional<std::uint32_t> region_key(std::string_view field);

/// The key under which a row is filed, and which a source looks up. `ids` are a point source's identifiers.
std::string match_key(std::uint32_t region, std::string_view scc, std::span<const std::string> ids = {});

/// The SCC that stands for the family of `scc`. It keeps the first 7 of 10 digits, or the first 3 of 8, and the rest
/// become 0. If `digits` is not 0, that many are kept of the SCC padded to 10 digits.
std::string scc_family(std::string_view scc, std::size_t digits = 0);

/// The source's keys for its county, state and nation: each with its SCC and then, unless that is blank, with `family`.
std::vector<std::string> scc_keys(const AuditedSource& source, const std::string& family);
/// The source's keys for its county, state and nation, with no SCC.
std::vector<std::string> region_keys(const AuditedSource& source);

/// The codes that a sector holds. SMOKE passes over a row that names any other, whatever else is wrong with it.
struct SectorCodes {
    std::set<std::uint32_t> regions{0};
    std::set<std::string> sccs{""};  ///< the sources' SCCs and those SCCs' families
    std::set<std::string> pollutants{""};

    explicit SectorCodes(const Sector& sector);
};

}  // namespace wellgrid
