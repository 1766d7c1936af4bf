#include "platform/borrowing.hpp"

#include <fmt/core.h>

#include "platform/regridder.hpp"

namespace wellgrid {
namespace {

std::string name_of(const Platform& platform, int code) {
    const auto& entries = platform.srgdesc.entries;
    const auto entry =
        std::find_if(entries.begin(), entries.end(), [&](const SrgdescEntry& listed) { return listed.code == code; });
    return fmt::format("The platform's {}, {}", code, entry->name);
}

}  // namespace

Assignments borrow_surrogates(const Platform& platform, const Inventory& sources, std::span<const Target> targets,
                              std::set<int> taken, std::vector<TargetSurrogates>& surrogates, Remarks* remarks) {
    if (sources.empty()) { return {}; }
    std::map<int, std::map<std::string, const RegionWeights*>> wanted;  // by the platform's code, then by county
    for (const Emission& source : sources) {
        wanted[platform.code_for(source.county, source.scc)][source.county.text()] =
            platform.rows_for(source.county, source.scc);
    }
    std::map<int, int> own_codes;
    for (const auto& [code, regions] : wanted) { own_codes[code] = *taken.insert(free_code(code, taken)).first; }
    for (std::size_t t = 0; t < targets.size(); ++t) {
        Regridder regridder{platform.surrogates.grid, targets[t]};
        if (remarks != nullptr && !targets[t].polygons && !regridder.covers_target()) {
            remarks->warn(
                WarningKind::placement,
                fmt::format("{} reaches beyond the platform's grid {}. Where the platform's surrogates place a "
                            "county, its tons beyond that edge count as off the grid.",
                            targets[t].grid.name, platform.surrogates.grid.name));
        }
        for (const auto& [code, regions] : wanted) {
            Surrogate& copy = surrogates[t].filled.emplace_back(Surrogate{own_codes[code], name_of(platform, code)});
            for (const auto& [county, rows] : regions) {
                copy.regions.emplace_back(regridder.moved(*rows)).region = county;
            }
        }
    }
    Assignments assignments;
    for (const Emission& source : sources) {
        assignments[{source.county, source.scc}] = own_codes[platform.code_for(source.county, source.scc)];
    }
    return assignments;
}

}  // namespace wellgrid
