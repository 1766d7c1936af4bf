#include "write/coarse_particles.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

void warn_of_pm10_alone(const SmokeSet& set, Remarks& remarks) {
    const auto names = set.smoke_names();
    std::map<std::pair<Fips, std::string_view>, std::pair<double, bool>> sources;  // PM10, and whether it has PM2.5
    std::map<std::string_view, bool> is_fine;                                      // by the codes of those two
    for (const auto& [code, own] : names) {
        if (has(own, "PM10") || has(own, "PM2_5")) { is_fine[code] = has(own, "PM2_5"); }
    }
    const auto add = [&](const auto& row) {
        const auto kind = is_fine.find(row.pollutant);
        if (kind == is_fine.end()) { return; }
        auto& [pm10, has_fine] = sources[{row.county, row.scc}];
        pm10 += kind->second ? 0 : row.tons;
        has_fine = has_fine || kind->second;
    };
    for (const SourceRow& row : set.sources) { add(row); }
    for (const PointSource& point : set.points) { add(point.emission); }
    double tons = 0;
    for (const auto& [key, source] : sources) { tons += source.second ? 0 : source.first; }
    if (tons == 0) { return; }
    remarks.warn(WarningKind::setup,
                 fmt::format("{} is at sources with no PM2.5, so the model gets it all as coarse particles, though "
                             "those of engines and heaters are fine. Give the sources their PM2.5.",
                             tons_in_words({{"PM10-PRI", tons}})));
}

}  // namespace

void add_coarse(const SmokeSet& set, SetSpeciation& result, Remarks& remarks) {
    const auto names = set.smoke_names();
    std::array<std::set<std::string>, 2> codes{set.other_pollutants};
    for (const SourceRow& row : set.sources) { codes[0].insert(row.pollutant); }
    for (const PointSource& point : set.points) { codes[1].insert(point.emission.pollutant); }
    for (const std::set<std::string>& of_sector : codes) {
        for (const char* name : {"PM10", "PM2_5"}) {
            const auto gives_it = [&](const std::string& code) { return has(names.at(code), name); };
            if (of_sector.empty() || std::ranges::any_of(of_sector, gives_it)) { continue; }
            const std::pair<std::string, std::string> zero{name, *of_sector.begin()};
            if (!has(result.zero_names, zero)) { result.zero_names.push_back(zero); }
        }
    }
    const auto names_coarse = [](const auto& entry) { return has(entry.second, "PMC"); };
    result.has_coarse =
        set.users_names.empty() || (result.zero_names.empty() && std::ranges::any_of(set.users_names, names_coarse));
    if (result.has_coarse) {
        warn_of_pm10_alone(set, remarks);
    } else {
        remarks.warn(
            WarningKind::setup,
            "the model gets no coarse particles: with your INVTABLE, that needs the name PMC in it, and both PM10 and "
            "PM2.5 among the county sources and among the points.");
    }
}

}  // namespace wellgrid
