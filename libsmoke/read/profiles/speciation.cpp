#include "read/profiles/speciation.hpp"

#include <fmt/core.h>

#include <utility>

#include "inventories/pollutants.hpp"
#include "read/profiles/speciation_files.hpp"
#include "read/profiles/speciation_references.hpp"
#include "values/text.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {
namespace {

struct Profile {
    std::vector<SpeciesYield> yields;
    std::optional<Fault> fault;  ///< applies to all the tons that use this profile
};

/// What GSPRO and GSCNV hold for one of the inventory's pollutants.
struct PollutantProfiles {
    std::string in_gspro;
    std::map<std::string, Profile> profiles;
    std::optional<std::map<std::string, double>> factors;  ///< empty without a conversion
    bool may_lack_mass = false;  ///< the profiles are a mechanism's, which leave out what its model does not read

    /// With one profile and no conversion, SMOKE gives every source that profile, whatever GSREF says.
    [[nodiscard]] bool needs_no_reference() const { return profiles.size() == 1 && !factors; }
};

struct Profiles {
    std::vector<Species> species;
    std::map<std::string, PollutantProfiles> by_pollutant;
    bool is_of_mechanism = false;
};

/// SMOKE takes a species to be in moles if, in its first row, split / divisor differs from the mass fraction. It
/// compares them as 32-bit numbers.
bool is_in_moles(const std::string& species, const std::vector<GsproRow>& rows) {
    const auto first = std::find_if(rows.begin(), rows.end(), [&](const auto& row) { return row.species == species; });
    const float divisor = first->divisor == 0 ? 1 : static_cast<float>(first->divisor);
    return static_cast<float>(first->split) / divisor != static_cast<float>(first->mass_fraction);
}

void add_yield(Profile& profile, const GsproRow& row, std::size_t species, const std::string& file, ProblemLog& log) {
    const auto fault = [&](Effect effect, const char* text) {
        return Fault{effect, Place::at_line(file, row.line), text};
    };
    if (!row.has_numbers) {
        profile.fault = fault(Effect::loses, "the split, the divisor and the mass fraction must all be numbers");
    } else if (row.divisor == 0) {
        profile.fault = fault(Effect::loses, "SMOKE leaves out a row whose divisor is zero");
    } else if (row.split / row.divisor < 0) {
        profile.fault = fault(Effect::moves, "a negative factor gives negative emissions");
    }
    if (row.divisor == 0) { return; }
    const auto is_same = [&](const SpeciesYield& yield) { return yield.species == species; };
    if (std::any_of(profile.yields.begin(), profile.yields.end(), is_same)) {
        const Place at = Place::at_line(file, row.line);
        log.tally(at.text(), Effect::stops, at, "another row has the same profile, pollutant and species");
    }
    profile.yields.push_back({species, row.split / row.divisor, row.mass_fraction});
}

/// Spcmat sorts a profile's rows by 11 characters of their species, and the list of species by all of them. So it may
/// give one species the factors of another.
void doubt_long_names(const std::vector<GsproRow>& rows, const std::string& file, ProblemLog& log) {
    constexpr std::size_t sorted_on = 11;
    std::map<std::array<std::string, 3>, std::string> firsts;
    for (const GsproRow& row : rows) {
        if (row.species.size() < sorted_on) { continue; }
        const std::string& first =
            firsts.try_emplace({row.pollutant, row.profile, row.species.substr(0, sorted_on)}, row.species)
                .first->second;
        if (first == row.species) { continue; }
        log.tally(
            file, Effect::doubt, Place::at_line(file, row.line),
            fmt::format("{} and {} share their first 11 characters, so SMOKE may swap their emissions; rename one. "
                        "`wellgrid hourly` keeps them apart",
                        first, row.species));
    }
}

Profiles read_profiles(const std::filesystem::path& gspro, const SmokeInputs& inputs, const Sector& sector,
                       ProblemLog& log) {
    const auto* gscnv = file_of(inputs, "GSCNV");
    // Without a script, nothing says how POLLUTANT_CONVERSION will be set, so a GSCNV is assumed to be in use.
    const bool converts = is_on(inputs, "POLLUTANT_CONVERSION", inputs.script.empty() && gscnv != nullptr);
    if (converts && gscnv == nullptr) {
        log.tally("", Effect::stops, Place{inputs.script}, "POLLUTANT_CONVERSION is Y, and the set has no GSCNV");
    }
    const auto in_sector = [&](std::string_view name) { return has(sector.pollutants, name); };
    auto conversions = converts && gscnv != nullptr ? read_gscnv(*gscnv, in_sector, log)
                                                    : std::map<std::string, PollutantConversion>{};
    Profiles result{.is_of_mechanism = mechanism_of(gspro) != nullptr};
    std::set<std::string, std::less<>> wanted;
    for (const std::string& name : sector.pollutants) {
        PollutantProfiles& own = result.by_pollutant[name] = {name};
        if (conversions.contains(name)) { own = {conversions[name].to, {}, std::move(conversions[name].factors)}; }
        if (const std::size_t mode = own.in_gspro.find("__"); mode != std::string::npos) {
            own.in_gspro.erase(0, mode + 2);
        }
        wanted.insert(own.in_gspro);
        own.may_lack_mass = result.is_of_mechanism;
    }
    const auto rows = read_gspro(
        gspro, [&](std::string_view name) { return wanted.contains(name); }, log);
    if (rows.empty()) {
        log.report(Effect::stops, Place{gspro.string()}, "it has no profile for any of the pollutants");
    }
    doubt_long_names(rows, gspro.string(), log);
    std::map<std::string, std::size_t> numbers;
    for (const std::string& name : sector.pollutants) {
        PollutantProfiles& own = result.by_pollutant[name];
        for (const GsproRow& row : rows) {
            if (row.pollutant != own.in_gspro) { continue; }
            const auto [known, is_new] = numbers.try_emplace(row.species, result.species.size());
            if (is_new) { result.species.push_back({row.species, is_in_moles(row.species, rows), name}); }
            add_yield(own.profiles[row.profile], row, known->second, gspro.string(), log);
        }
    }
    return result;
}

struct Blend {
    std::vector<SpeciesYield> yields;
    std::optional<Fault> fault;
};

std::optional<Fault> fault_of_use(const std::string& id, const Assignment& assignment, const std::string& pollutant,
                                  const PollutantProfiles& own, const SpeciationReferences& references,
                                  const SmokeInputs& inputs) {
    const auto fault = [&](Effect effect, std::string text) {
        return Fault{effect, assignment.place.file.empty() ? references.place : assignment.place, std::move(text)};
    };
    const auto profile = own.profiles.find(id);
    if (profile == own.profiles.end()) {
        const Assignment* usual = assignment.has_fractions ? nullptr : default_assignment(pollutant, references);
        const bool falls_back =
            usual != nullptr && !usual->has_fractions && own.profiles.contains(usual->profiles[0].first);
        const std::string what =
            id.empty()
                ? fmt::format("a county's or state's row for another pollutant hides the default for {}", pollutant)
                : fmt::format("GSPRO has no profile {} for {}", in_quotes(id), own.in_gspro);
        return falls_back ? fault(id.empty() && !own.factors ? Effect::doubt : Effect::moves,
                                  what + ", so SMOKE takes the default profile" +
                                      (own.factors ? ", without that profile's factor from GSCNV" : ""))
                          : fault(Effect::stops, what);
    }
    if (own.factors && !own.factors->empty() && !own.factors->contains(id)) {
        return fault(is_on(inputs, "DEFAULT_CONV_FAC_ERROR") ? Effect::stops : Effect::loses,
                     fmt::format("GSCNV has no factor for the profile {}, so {} is taken for all of {}", in_quotes(id),
                                 pollutant, own.in_gspro));
    }
    if (own.factors && own.factors->contains(id) && own.factors->at(id) <= 0) {
        return fault(Effect::loses, fmt::format("GSCNV's factor for the profile {} is not above 0", in_quotes(id)));
    }
    const auto& yields = profile->second.yields;
    if (!profile->second.fault && std::all_of(yields.begin(), yields.end(), [](auto& y) { return y.amount == 0; })) {
        return fault(Effect::loses, fmt::format("the profile {} has only zeros", in_quotes(id)));
    }
    double mass = 0;
    for (const SpeciesYield& yield : yields) { mass += yield.grams; }
    if (!profile->second.fault && mass < 0.95 && !own.may_lack_mass) {
        return fault(Effect::doubt,
                     fmt::format("the mass fractions of the profile {} add up to {:.3f}", in_quotes(id), mass));
    }
    return profile->second.fault;
}

Blend blend_of(const Assignment& assignment, const std::string& pollutant, const PollutantProfiles& own,
               const SpeciationReferences& references, const SmokeInputs& inputs) {
    Blend blend;
    for (const auto& [id, fraction] : assignment.profiles) {
        auto fault = fault_of_use(id, assignment, pollutant, own, references, inputs);
        const bool by_default = id.empty() && fault && fault->effect == Effect::doubt;
        if (fault && (!blend.fault || fault->effect < blend.fault->effect)) { blend.fault = std::move(fault); }
        const auto profile =
            own.profiles.find(by_default ? default_assignment(pollutant, references)->profiles[0].first : id);
        if (profile == own.profiles.end()) { continue; }
        const double factor = fraction * (own.factors && own.factors->contains(id) ? own.factors->at(id) : 1);
        for (const SpeciesYield& yield : profile->second.yields) {
            blend.yields.push_back({yield.species, yield.amount * factor, yield.grams * factor});
        }
    }
    return blend;
}

double tons_of(const AuditedSource& source, const std::string& pollutant) {
    double tons = 0;
    for (const Emitted& emitted : source.emitted) { tons += emitted.name() == pollutant ? emitted.tons : 0; }
    return tons;
}

void report_for(const AuditedSource& source, const std::string& pollutant, const Fault& fault, ProblemLog& log) {
    Problem& problem = log.tally(fault.place.file, fault.effect, fault.place, fault.text);
    for (const Emitted& emitted : source.emitted) {
        if (emitted.name() == pollutant && emitted.tons > 0) { problem.tons[emitted.code()] += emitted.tons; }
    }
}

Fault no_match(const std::string& pollutant, const SpeciationReferences& references) {
    return {Effect::stops, references.place,
            fmt::format("some sources have no row for {0}, which each needs even if it emits none; add a default such "
                        "as 0,PROFILE,{0}",
                        pollutant)};
}

/// Checks GSREF in a set that has no GSPRO. Any GSPRO with several profiles for a pollutant makes SMOKE need a row for
/// every source. Where GSREF names only one, a source that emits none of the pollutant is let pass.
void check_matches_alone(const SpeciationReferences& references, const Sector& sector, bool skips_zeros,
                         ProblemLog& log) {
    const auto rows = references_of(sector, references);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const AuditedSource& source = sector.sources[i];
        for (const auto& [pollutant, ids] : references.profiles) {
            if (!ids.contains("COMBO") && !((skips_zeros || ids.size() == 1) && tons_of(source, pollutant) == 0) &&
                assignment_of(rows[i], pollutant, source.region, references) == nullptr) {
                report_for(source, pollutant, no_match(pollutant, references), log);
            }
        }
    }
}

void report_unspeciated(const Profiles& profiles, const SpeciationReferences& references, const Sector& sector,
                        const std::string& gspro, ProblemLog& log) {
    for (const auto& [name, own] : profiles.by_pollutant) {
        const TonsByPollutant tons = own.profiles.empty() ? tons_matching(sector, "", "", name) : TonsByPollutant{};
        for (const auto& [code, amount] : tons) {
            const bool is_meant = references.profiles.contains(name) || references.other_pollutants.contains(code);
            const bool is_lacking_in_model =
                profiles.is_of_mechanism && (code == "PM10-PRI" || !pollutant_named(code).is_criteria);
            if (!is_meant && (sector.parts.contains(code) || is_lacking_in_model)) { continue; }
            log.tally(is_meant ? Effect::loses : Effect::doubt, Place{gspro},
                      is_meant
                          ? fmt::format("GSREF gives {} profiles, but here is none for {}, so it is dropped; add "
                                        "them (TOG's need a GSCNV and POLLUTANT_CONVERSION=Y), or remove those rows",
                                        references.profiles.contains(name) ? name : code, own.in_gspro)
                          : "some pollutants have no profile, and are left out of the model's species",
                      code, amount);
        }
    }
}

/// One pollutant, and the blends that sources have needed for it so far.
struct PollutantBlends {
    const std::string& name;
    const PollutantProfiles& own;
    Assignment only;  ///< used if the pollutant needs no row of GSREF
    std::map<std::vector<std::pair<std::string, double>>, int> numbers;
    const Assignment* latest = nullptr;
    int latest_number = 0;
};

class Speciator {
public:
    Speciator(const Profiles& profiles, const SpeciationReferences& references, const SmokeInputs& inputs,
              ProblemLog& log)
        : m_references{references}, m_inputs{inputs}, m_log{log}, m_result{profiles.species, {}, {}} {
        for (const auto& [name, own] : profiles.by_pollutant) {
            if (own.profiles.empty()) { continue; }
            m_names.add(name);
            m_pollutants.push_back({name, own, {{{own.profiles.begin()->first, 1}}}});
        }
    }

    void add(const AuditedSource& source, const SourceReferences& rows) {
        const std::size_t unspeciated = m_pollutants.size();
        std::vector<std::size_t> places;  // each emitted pollutant's place in m_pollutants
        std::vector<double> tons(unspeciated + 1);
        for (const Emitted& emitted : source.emitted) {
            tons[places.emplace_back(m_names.find(emitted.name()).value_or(unspeciated))] += emitted.tons;
        }
        std::vector<int> blends(tons.size(), SectorSpeciation::none);
        for (std::size_t i = 0; i < unspeciated; ++i) {
            blends[i] = blend_for(source, rows, m_pollutants[i], tons[i] > 0);
        }
        for (const std::size_t place : places) { m_result.of_emitted.push_back(blends[place]); }
    }

    SectorSpeciation finish() { return std::move(m_result); }

private:
    int blend_for(const AuditedSource& source, const SourceReferences& rows, PollutantBlends& pollutant, bool emits) {
        const bool needs_reference = !pollutant.own.needs_no_reference();
        if (!emits && (m_skips_zeros || !needs_reference)) { return SectorSpeciation::none; }
        const Assignment* assignment =
            needs_reference ? assignment_of(rows, pollutant.name, source.region, m_references) : &pollutant.only;
        if (assignment == nullptr) {
            report_for(source, pollutant.name, no_match(pollutant.name, m_references), m_log);
            return SectorSpeciation::none;
        }
        if (std::exchange(pollutant.latest, assignment) != assignment) {
            pollutant.latest_number = number_of(*assignment, pollutant);
        }
        const auto& fault = m_faults[static_cast<std::size_t>(pollutant.latest_number)];
        if (fault && (emits || fault->effect == Effect::stops)) { report_for(source, pollutant.name, *fault, m_log); }
        return pollutant.latest_number;
    }

    int number_of(const Assignment& assignment, PollutantBlends& pollutant) {
        const auto [known, is_new] =
            pollutant.numbers.try_emplace(assignment.profiles, static_cast<int>(m_result.blends.size()));
        if (is_new) {
            Blend blend = blend_of(assignment, pollutant.name, pollutant.own, m_references, m_inputs);
            m_result.blends.push_back(std::move(blend.yields));
            m_faults.push_back(std::move(blend.fault));
        }
        return known->second;
    }

    const SpeciationReferences& m_references;
    const SmokeInputs& m_inputs;
    ProblemLog& m_log;
    bool m_skips_zeros = is_on(m_inputs, "NO_SPC_ZERO_EMIS");
    StringPool m_names;
    std::vector<PollutantBlends> m_pollutants;   // in the order of m_names
    std::vector<std::optional<Fault>> m_faults;  // by blend
    SectorSpeciation m_result;
};

}  // namespace

std::optional<SectorSpeciation> read_speciation(const SmokeInputs& inputs, const Sector& sector, ProblemLog& log) {
    const auto* gsref = file_of(inputs, "GSREF");
    const auto* gspro = file_of(inputs, "GSPRO");
    if (gsref == nullptr || sector.sources.empty()) { return std::nullopt; }
    const SpeciationReferences references = read_gsref(*gsref, inputs, sector, log);
    // Points need no GSREF of this set unless it takes them through Spcmat, which needs GSPRO.
    if (references.rows.empty() && (gspro != nullptr || !sector.of_points)) {
        log.report(
            Effect::stops, references.place,
            fmt::format("no row names a pollutant of the {} inventory; write VOC or NONHAPVOC, never the TOG that "
                        "GSCNV makes of it",
                        sector.of_points ? "point" : "nonpoint"),
            tons_matching(sector));
    }
    if (gspro == nullptr) {
        check_matches_alone(references, sector, is_on(inputs, "NO_SPC_ZERO_EMIS"), log);
        return std::nullopt;
    }
    const Profiles profiles = read_profiles(*gspro, inputs, sector, log);
    report_unspeciated(profiles, references, sector, gspro->string(), log);
    Speciator speciator{profiles, references, inputs, log};
    const auto rows = references_of(sector, references);
    for (std::size_t i = 0; i < rows.size(); ++i) { speciator.add(sector.sources[i], rows[i]); }
    return speciator.finish();
}

}  // namespace wellgrid
