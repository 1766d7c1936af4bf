#include "platform/platform.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "places/gazetteer.hpp"
#include "values/text.hpp"

namespace wellgrid {

int Platform::code_for(Fips county, std::string_view scc) const {
    for (const CrossReference* rows : {&users_xref, &xref}) {
        const Fips other = other_code_of(county);
        const auto* row = rows->match(
            rows->find(other.code, scc) != nullptr && rows->find(county.code, scc) == nullptr ? other : county, scc);
        if (row != nullptr && listed.contains(row->code)) { return row->code; }
    }
    return 0;
}

const RegionWeights* Platform::rows_for(Fips county, std::string_view scc) const {
    const int code = surrogates.surrogates.empty() ? 0 : code_for(county, scc);
    for (const Surrogate& surrogate : surrogates.surrogates) {
        if (surrogate.code != code) { continue; }
        const RegionWeights* own = surrogate.find(county.text());
        return own != nullptr ? own : surrogate.find(other_code_of(county).text());
    }
    return nullptr;
}

Platform read_platform(const std::filesystem::path& srgdesc, const std::filesystem::path& agref,
                       CrossReference users_xref) {
    Platform platform{.srgdesc_file = srgdesc, .agref_file = agref, .users_xref = std::move(users_xref)};
    if (!srgdesc.empty()) {
        platform.srgdesc_text = read_text(srgdesc);
        platform.srgdesc = read_srgdesc(srgdesc);
    }
    if (!agref.empty()) {
        for_each_line(agref, [&](std::string_view line, std::size_t) { platform.agref_text.append(line) += '\n'; });
        platform.xref = read_agref(agref);
    }
    for (const SrgdescEntry& entry : platform.srgdesc.entries) { platform.listed.insert(entry.code); }
    platform.taken = platform.listed;
    for (const auto& row : platform.xref.rows()) { platform.taken.insert(row.code); }
    return platform;
}

void load_surrogates(Platform& platform, const Inventory& sources, Remarks& remarks) {
    std::set<int> codes;
    for (const Emission& source : sources) { codes.insert(platform.code_for(source.county, source.scc)); }
    std::vector<SrgdescEntry> found;
    std::vector<const SrgdescEntry*> missing;
    for (const SrgdescEntry& entry : platform.srgdesc.entries) {
        if (!codes.contains(entry.code)) { continue; }
        if (is_input_there(entry.file)) {
            found.push_back(entry);
        } else {
            missing.push_back(&entry);
        }
    }
    if (!missing.empty()) {
        remarks.warn(WarningKind::placement,
                     fmt::format("{} of the platform's surrogates cannot be used, such as {}, which is not there ({}). "
                                 "Put the files beside their SRGDESC, or give their paths in it.",
                                 counted(missing.size(), "file"), in_quotes(missing.front()->file.filename().string()),
                                 missing.front()->place.text()));
    }
    platform.surrogates = read_listed_surrogates(found);
    if (!platform.surrogates.polygons.empty()) {
        throw InputError{Place{platform.srgdesc_file.string()}, "its surrogates are for polygons, and not for a grid",
                         "Give the SRGDESC of one of the platform's grids."};
    }
}

}  // namespace wellgrid
