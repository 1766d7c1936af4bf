#include "steps/platform.hpp"

#include <fmt/core.h>

#include "inventories/oil_gas_sccs.hpp"
#include "inventories/pollutants.hpp"
#include "places/countries.hpp"
#include "sets/activities.hpp"
#include "values/by_name.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "write/joining.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind foreign_rows{"rows of another country", Notice::explained};

/// SMOKE stops if the files of one SRGDESC differ in their headers.
void judge_grids(const Job& job, const Platform& platform, Remarks& remarks) {
    const auto fits = [&](const Target& target) { return has_header_of(platform, target); };
    if (platform.srgdesc_file.empty() || std::any_of(job.targets.begin(), job.targets.end(), fits)) { return; }
    const std::string name = platform.surrogates.grid.name.empty() ? platform.srgdesc.grid.value_or(Grid{}).name
                                                                   : platform.surrogates.grid.name;
    const std::string problem =
        fmt::format("it is for the grid {}, and no grid of this run has that name and those numbers", name);
    if (!job.wants_inventory) {
        throw InputError{Place{platform.srgdesc_file.string()}, problem,
                         "Run on that grid, under that name: SMOKE stops if the listed files differ."};
    }
    remarks.warn(WarningKind::setup,
                 fmt::format("{}: {}. The set is whole by itself, but has no SRGDESC_MERGED; for that, run on {} too.",
                             platform.srgdesc_file.string(), problem, name));
}

struct RegionTons {
    Place place;
    std::map<std::string, double> tons;
};

void tell_of_set_aside(const std::map<Fips, RegionTons>& regions, bool has_platform, Remarks& remarks) {
    const std::string why =
        has_platform ? "the platform has no surrogate for them"
                     : fmt::format("only a platform's surrogates can place them; give its files with {} and {}",
                                   setting_name("add_to_srgdesc"), setting_name("add_to_agref"));
    std::map<std::uint32_t, std::map<std::string, double>> by_country;
    for (const auto& [region, its] : regions) {
        remarks.findings.push_back(
            foreign_rows.at(its.place, region.text(), Action::set_aside,
                            fmt::format("{} in {}: {}", tons_in_words(its.tons), place_name(region), why)));
        for (const auto& [pollutant, tons] : its.tons) { by_country[country_of(region)][pollutant] += tons; }
    }
    for (const auto& [country, tons] : by_country) {
        remarks.warn(WarningKind::records,
                     fmt::format("county rows of {} are SET ASIDE ({}): {}.", country_names().at(country),
                                 tons_in_words(tons), why),
                     &foreign_rows);
    }
}

void add_tons_by_file(const GivenInventory& given, const std::vector<double>& kept, std::vector<FileTons>& by_file) {
    std::vector<std::array<ByName<double>, 2>> sums(
        by_file.size());  // of the rows that are set aside, and of the others
    for (std::size_t i = 0; i < kept.size(); ++i) {
        const GivenRow& row = given.rows[i];
        sums[row.file].at(kept[i] > 0 ? 1 : 0)[given.labels[row.pollutant]] += row.tons;
    }
    for (std::size_t file = 0; file < sums.size(); ++file) {
        by_file[file].set_aside = sums[file][0].sorted();
        for (const auto& [pollutant, tons] : sums[file][1].sorted()) { by_file[file].kept[pollutant] += tons; }
    }
}

/// Whether one of the job's own surrogates has this code, once the user's changes are made.
bool is_own_code(const Job& job, int code) {
    bool is_given_up = false;
    for (const auto& [reference, new_code] : job.placing.code_changes) {
        if (new_code == code) { return true; }
        const auto changed = job.surrogates.find(reference);
        is_given_up = is_given_up || (changed && job.surrogates.surrogates[*changed].code == code);
    }
    return !is_given_up && has_code(job.surrogates, code);
}

}  // namespace

bool is_for_platform(const Job& job, const PlacedWells& wells, const Platform& platform, const Emission& source) {
    if (!wells.counties_with_wells.contains(source.county)) { return true; }
    const auto* users = job.placing.own_agref ? job.placing.own_agref->match(source.county, source.scc) : nullptr;
    if (users != nullptr) { return !is_own_code(job, users->code) && platform.listed.contains(users->code); }
    return !may_be_oil_and_gas(source.scc) && job.surrogates.xref.find(0, source.scc) == nullptr;
}

std::shared_ptr<const Platform> platform_for(const Job& job, const PlacedWells& wells, const Emissions& emissions,
                                             Remarks& remarks) {
    const PlacingCase& asked = job.placing;
    if (asked.platform_srgdesc.empty() && asked.platform_agref.empty()) { return nullptr; }
    Platform platform =
        read_platform(asked.platform_srgdesc, asked.platform_agref, asked.own_agref.value_or(CrossReference{}));
    Inventory sources;
    Emission previous;
    emissions.for_each_county_row([&](const Emission& row) {
        if (row.county == previous.county && row.scc == previous.scc) { return; }
        previous = {row.county, row.scc};
        if (job.wants_inventory && is_for_platform(job, wells, platform, row)) { sources.push_back(previous); }
    });
    if (!sources.empty() && (asked.platform_srgdesc.empty() || (asked.platform_agref.empty() && !asked.own_agref))) {
        remarks.warn(
            WarningKind::placement,
            fmt::format(
                "the platform's surrogates can place the counties without wells only if both {} and {} are given.",
                setting_name("add_to_srgdesc"), setting_name("add_to_agref")));
    }
    load_surrogates(platform, sources, remarks);
    judge_grids(job, platform, remarks);
    return std::make_shared<const Platform>(std::move(platform));
}

Emissions without_unplaced_countries(Emissions emissions, const Job& job, const Platform* platform, Remarks& remarks) {
    if (!emissions.given) { return emissions; }
    const GivenInventory& given = *emissions.given;
    std::vector<double> kept(given.rows.size(), 1);
    std::map<Fips, RegionTons> regions;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        const GivenRow& row = given.rows[i];
        if (!is_foreign(row.county) || !job.wants_surrogates ||
            (platform != nullptr && platform->rows_for(row.county, given.labels[row.scc]) != nullptr)) {
            continue;
        }
        kept[i] = 0;
        regions.try_emplace(row.county, RegionTons{given.place_of(row)})
            .first->second.tons[std::string{given.labels[row.pollutant]}] += row.tons;
    }
    add_tons_by_file(given, kept, emissions.tons_by_file);
    if (regions.empty()) { return emissions; }
    tell_of_set_aside(regions, platform != nullptr && !platform->listed.empty(), remarks);
    GivenInventory rest = part_of(given, kept);
    if (rest.rows.empty() && emissions.points.empty() && job.only_allocates) {
        throw InputError{regions.begin()->second.place, "no row is left to place: " + remarks.warnings.back().text,
                         "Give the files of a platform that has surrogates for them."};
    }
    emissions.given = rest.rows.empty() ? nullptr : std::make_shared<const GivenInventory>(std::move(rest));
    return emissions;
}

}  // namespace wellgrid
