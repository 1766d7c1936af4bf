#include "read/matching.hpp"

#include "values/text.hpp"

namespace wellgrid {

std::string scc_key(std::string_view field) {
    return contains(field, "-9") ? "" : std::string{field.substr(std::min(field.find_first_not_of('0'), field.size()))};
}

std::string pollutant_key(std::string_view field) {
    return contains(field, "-9") || field == "0" ? "" : std::string{field};
}

std::optional<std::uint32_t> region_key(std::string_view field) {
    if (field.empty() || contains(field, "-9")) { return 0; }
    const auto code = whole_number(field);
    return code && *code < 1'000'000 ? std::optional{static_cast<std::uint32_t>(*code)} : std::nullopt;
}

std::string match_key(std::uint32_t region, std::string_view scc, std::span<const std::string> ids) {
    std::string key = std::to_string(region) + '\n' + scc_key(scc);
    while (!ids.empty() && ids.back().empty()) { ids = ids.first(ids.size() - 1); }
    for (const std::string& id : ids) { key.append("\n").append(id, 0, 20); }
    return key;
}

std::string scc_family(std::string_view scc, std::size_t digits) {
    std::string family = scc_key(scc);
    if (family.size() > 10) { return family; }
    family.insert(0, 10 - family.size(), '0');
    const std::size_t kept = digits > 0 ? digits : (family.starts_with("00") ? 5 : 7);
    return scc_key(family.replace(kept, 10 - kept, 10 - kept, '0'));
}

std::vector<std::string> scc_keys(const AuditedSource& source, const std::string& family) {
    std::vector<std::string> keys;
    for (const std::uint32_t region : {source.region, source.region / 1000 * 1000, 0U}) {
        keys.push_back(match_key(region, source.scc));
        if (!family.empty()) { keys.push_back(match_key(region, family)); }
    }
    return keys;
}

std::vector<std::string> region_keys(const AuditedSource& source) {
    return {match_key(source.region, ""), match_key(source.region / 1000 * 1000, ""), match_key(0, "")};
}

SectorCodes::SectorCodes(const Sector& sector) {
    for (const AuditedSource& source : sector.sources) {
        regions.insert({source.region, source.region / 1000 * 1000});
        if (const std::string scc = scc_key(source.scc); !sccs.contains(scc)) { sccs.insert({scc, scc_family(scc)}); }
    }
    pollutants.insert(sector.pollutants.begin(), sector.pollutants.end());
}

}  // namespace wellgrid
