#include "read/profiles/speciation_references.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "machine/parallel.hpp"
#include "read/matching.hpp"
#include "read/profiles/speciation_files.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t most_in_blend = 10;

const Assignment* find_in(const std::map<std::string, Assignment>* rows, const std::string& pollutant) {
    if (rows == nullptr) { return nullptr; }
    const auto found = rows->find(pollutant);
    return found == rows->end() ? nullptr : &found->second;
}

const std::map<std::string, Assignment>* rows_of(const std::string& key, const SpeciationReferences& references) {
    const auto found = references.rows.find(key);
    return found == references.rows.end() ? nullptr : &found->second;
}

void check_sum(const Assignment& blend, double tolerance, bool stops, const std::function<TonsByPollutant()>& tons,
               ProblemLog& log) {
    double sum = 0;
    for (const auto& [profile, fraction] : blend.profiles) { sum += fraction; }
    const bool refused = blend.profiles.size() > most_in_blend || (stops && std::abs(sum - 1) > tolerance);
    if (!refused && std::abs(sum - 1) <= 1e-4) { return; }
    log.report(refused ? Effect::stops : (std::abs(sum - 1) > tolerance ? Effect::moves : Effect::doubt), blend.place,
               fmt::format("the {} fractions of this key add up to {:.4f}; up to 10 must add up to 1",
                           blend.profiles.size(), sum),
               tons());
}

void add_profile(Assignment& assignment, const Fields& f, const Place& at, ProblemLog& log) {
    const std::string profile{f[1].substr(0, longest_speciation_id)};
    const double fraction = fortran_number(f[12]).value_or(-1);
    if (assignment.profiles.empty()) { assignment = {{}, fraction >= 0, at}; }
    if (assignment.has_fractions != (fraction >= 0)) {
        log.report(Effect::stops, at, "of the rows with this key, some have a fraction and some have none");
    } else if (assignment.has_fractions || assignment.profiles.empty()) {
        assignment.profiles.emplace_back(profile, assignment.has_fractions ? fraction : 1);
    } else if (assignment.profiles.front().first != profile) {
        log.report(Effect::moves, at,
                   fmt::format("line {} gives this key another profile, and only one is used; a blend needs fractions",
                               assignment.place.row));
    }
}

/// Whether a row of GSREF applies to this sector. A row by MACT or SIC code, which wellgrid cannot match, does not.
bool concerns(const Fields& f, const Sector& sector, const SectorCodes& codes, const Place& at, ProblemLog& log) {
    if (!sector.of_points && !f[6].empty()) {
        if (pollutant_key(f[6]).empty()) {
            log.report(Effect::moves, at, "the seventh field is not empty, so a nonpoint run skips this row",
                       tons_matching(sector, f[3], f[0], f[2]));
        }
        return false;
    }
    if (pollutant_key(f[2]).empty()) {
        log.report(Effect::stops, at, "the third field must name a pollutant");
        return false;
    }
    if (!codes.sccs.contains(scc_key(f[0])) || !codes.pollutants.contains(std::string{f[2]}) || f[1].empty()) {
        return false;
    }
    const bool by_industry = !scc_key(f[4]).empty() || (!scc_key(f[5]).empty() && scc_key(f[0]).empty());
    if (by_industry && sector.has_industry_codes) { log.unsupported(at, "GSREF rows by MACT or SIC code"); }
    return !by_industry && region_key(f[3]);
}

void check_point_definition(const Fields& f, bool of_points, const Place& at, ProblemLog& log) {
    if (f[2].empty() || f[3].empty() || (of_points && (f[2] != "4" || f[3] != "4"))) {
        log.report(Effect::stops, at, "an FF10 inventory needs /POINT DEFN/ 4 4");
    }
}

std::map<std::pair<std::string, std::uint32_t>, Assignment> read_combinations(const std::filesystem::path& file,
                                                                              const SmokeInputs& inputs,
                                                                              const Sector& sector, ProblemLog& log) {
    const SectorCodes codes{sector};
    const int period = signed_number(setting_of(inputs, "SPCMAT_PERIOD")).value_or(1);
    std::map<std::pair<std::string, std::uint32_t>, Assignment> combinations;
    for_each_row(file, 512, 24, log, [&](const Fields& f, const Place& at) {
        const std::string pollutant{f[0]};
        const auto region = region_key(f[1]);
        const int stated = signed_number(f[2]).value_or(0);
        const auto count = static_cast<std::size_t>(whole_number(f[3]).value_or(0));
        if (!region || !codes.regions.contains(*region) || !codes.pollutants.contains(pollutant) || count == 0 ||
            (stated > 0 && stated != period)) {
            return;
        }
        const std::uint32_t last = *region == 0 ? 999'999 : (*region % 1000 == 0 ? *region + 999 : *region);
        if (combinations.lower_bound({pollutant, *region}) != combinations.upper_bound({pollutant, last}) ||
            count > most_in_blend) {
            log.report(Effect::stops, at, "rows must go default, state, county, each once, with up to 10 profiles");
            return;
        }
        Assignment& blend = combinations[{pollutant, *region}] = {{}, true, at};
        for (std::size_t i = 0; i < count; ++i) {
            blend.profiles.emplace_back(f[4 + 2 * i], fortran_number(f[5 + 2 * i]).value_or(0));
        }
        check_sum(
            blend, 0.001, is_on(inputs, "COMBO_CHKFRACS", true), [&] { return tons_matching(sector, f[1], "", f[0]); },
            log);
    });
    return combinations;
}

SourceReferences rows_serving(const AuditedSource& source, const SpeciationReferences& references) {
    std::vector<std::string> keys;
    if (source.point) {
        const auto key = [&](std::string_view scc, std::size_t ids) {
            return match_key(source.region, scc, std::span{source.point->ids}.first(ids));
        };
        keys = {key(source.scc, 4), key("", 4), key("", 3), key("", 2), key(source.scc, 1), key("", 1)};
    }
    const auto by_scc = scc_keys(source, references.full_scc_only ? "" : scc_family(source.scc));
    keys.insert(keys.end(), by_scc.begin(), by_scc.end());
    SourceReferences own;
    for (const std::string& key : keys) {
        if (const auto* rows = rows_of(key, references)) { own.specific.push_back(rows); }
    }
    const auto regions = region_keys(source);
    own.regional = rows_of(regions[0], references);
    if (own.regional == nullptr) { own.regional = rows_of(regions[1], references); }
    return own;
}

}  // namespace

SpeciationReferences read_gsref(const std::filesystem::path& file, const SmokeInputs& inputs, const Sector& sector,
                                ProblemLog& log) {
    const SectorCodes codes{sector};
    SpeciationReferences references{.full_scc_only = is_on(inputs, "FULLSCC_ONLY"), .place = Place{file.string()}};
    std::optional<Place> combo;
    std::vector<std::pair<const Assignment*, std::array<std::string, 3>>> blends;  // with region, SCC and pollutant
    for_each_row(file, 300, 15, log, [&](const Fields& f, const Place& at) {
        if (f[0] == "/POINT" && f[1] == "DEFN/") { return check_point_definition(f, sector.of_points, at, log); }
        if (!codes.pollutants.contains(std::string{f[2]})) { references.other_pollutants.emplace(f[2]); }
        if (!concerns(f, sector, codes, at, log)) { return; }
        const std::vector<std::string> ids(f.begin() + 6, f.begin() + 10);
        const std::string pollutant{f[2]};
        Assignment& assignment = references.rows[match_key(region_key(f[3]).value_or(0), f[0], ids)][pollutant];
        const bool is_new = assignment.profiles.empty();
        add_profile(assignment, f, at, log);
        if (is_new && assignment.has_fractions) {
            blends.push_back({&assignment, {std::string{f[3]}, std::string{f[0]}, pollutant}});
        }
        references.profiles[pollutant].emplace(f[1]);
        if (f[1] == "COMBO") { combo = at; }
    });
    for (const auto& blend : blends) {
        const auto& key = blend.second;
        check_sum(
            *blend.first, 0.01, is_on(inputs, "CMB_CHKFRACS", true),
            [&] { return tons_matching(sector, key[0], key[1], key[2]); }, log);
    }
    if (combo && !blends.empty()) {
        log.report(Effect::stops, *combo, "COMBO rows and rows with fractions cannot share a GSREF");
    }
    if (const auto* combinations = combo ? file_of(inputs, "GSPRO_COMBO") : nullptr) {
        references.combinations = read_combinations(*combinations, inputs, sector, log);
    }
    return references;
}

std::vector<SourceReferences> references_of(const Sector& sector, const SpeciationReferences& references) {
    std::vector<SourceReferences> by_source(sector.sources.size());
    parallel_for(by_source.size(), [&](std::size_t i) { by_source[i] = rows_serving(sector.sources[i], references); });
    return by_source;
}

const Assignment* default_assignment(const std::string& pollutant, const SpeciationReferences& references) {
    return find_in(rows_of(match_key(0, ""), references), pollutant);
}

const Assignment* assignment_of(const SourceReferences& own, const std::string& pollutant, std::uint32_t region,
                                const SpeciationReferences& references) {
    const Assignment* found = nullptr;
    for (const auto* rows : own.specific) { found = found != nullptr ? found : find_in(rows, pollutant); }
    if (found == nullptr && own.regional != nullptr) {
        static const Assignment hidden{{{"", 1}}};  // SMOKE then assigns a profile that does not exist
        found = own.regional->contains(pollutant) ? find_in(own.regional, pollutant) : &hidden;
    }
    if (found == nullptr) { found = default_assignment(pollutant, references); }
    if (found == nullptr || found->profiles.front().first != "COMBO") { return found; }
    for (const std::uint32_t wider : {region, region / 1000 * 1000, 0U}) {
        const auto combination = references.combinations.find({pollutant, wider});
        if (combination != references.combinations.end()) { return &combination->second; }
    }
    return nullptr;
}

}  // namespace wellgrid
