#include "read/profiles/model_fit.hpp"

#include <fmt/core.h>

namespace wellgrid {
namespace {

struct SpeciesTons {
    Species species;
    double tons = 0;
};
using TonsBySpecies = std::map<std::string, SpeciesTons>;

std::vector<double> tons_by_blend(const Sector& sector, const SectorSpeciation& speciation) {
    std::vector<double> tons(speciation.blends.size());
    std::size_t next = 0;
    for (const AuditedSource& source : sector.sources) {
        for (const Emitted& emitted : source.emitted) {
            const int blend = speciation.of_emitted[next++];
            if (blend != SectorSpeciation::none) { tons[static_cast<std::size_t>(blend)] += emitted.tons; }
        }
    }
    return tons;
}

/// The tons of propene in a blend that has far more of it than burning gives, and less propane than that.
double doubtful_propene(const std::vector<SpeciesYield>& blend, const std::vector<Species>& species) {
    const auto grams_of = [&](const std::vector<std::string>& names) {
        double grams = 0;
        for (const SpeciesYield& yield : blend) { grams += has(names, species[yield.species].name) ? yield.grams : 0; }
        return grams;
    };
    const SpeciesNames& names = species_names();
    const double propene = grams_of(names.propene);
    return propene > 3 * grams_of(names.ethene) && propene > grams_of(names.propane) ? propene : 0;
}

bool reads(const Mechanism& mechanism, const Species& species) {
    const auto found = species_read_in(mechanism).find(species.name);
    return found != species_read_in(mechanism).end() && found->second.in_moles == species.in_moles;
}

/// Null if none reads any of them.
const Mechanism* best_reader(const TonsBySpecies& all, const std::function<bool(const Mechanism&)>& is_wanted) {
    const Mechanism* best = nullptr;
    double most = 0;
    for (const Mechanism& mechanism : mechanisms()) {
        double read = 0;
        for (const auto& [name, own] : all) { read += reads(mechanism, own.species) ? own.tons : 0; }
        if (is_wanted(mechanism) && read > most) { std::tie(best, most) = std::pair{&mechanism, read}; }
    }
    return best;
}

bool counts_again(const std::string& name, const TonsBySpecies& all, const Mechanism& mechanism) {
    const auto holder = species_names().within.find(name);
    return has(species_names().tallies, name) ||
           (holder != species_names().within.end() && all.contains(holder->second) &&
            reads(mechanism, all.at(holder->second).species));
}

std::string listed(const TonsBySpecies& some) {
    std::vector<std::string> names;
    double tons = 0;
    for (const auto& [name, own] : some) {
        names.push_back(name);
        tons += own.tons;
    }
    return fmt::format("{} ({} t a year)", join(names), with_commas(tons, tons < 1 ? 3 : 1));
}

void judge(const TonsBySpecies& all, ModelFit& fit) {
    const Mechanism& mechanism = *fit.mechanism;
    TonsBySpecies unread;
    TonsBySpecies misread;
    for (const auto& [name, own] : all) {
        if (reads(mechanism, own.species) || counts_again(name, all, mechanism)) { continue; }
        fit.ignored.insert(name);
        if (own.tons == 0 || has(species_names().left_out, name)) { continue; }
        (species_read_in(mechanism).contains(name) ? misread : unread)[name] = own;
    }
    if (fit.is_by_mass) { return; }
    if (unread.contains("CH4") && species_read_in(mechanism).contains("ECH4")) {
        fit.doubts.push_back(fmt::format("{} with {} would ignore {}: it calls emitted methane ECH4", mechanism.model,
                                         mechanism.name, listed({*unread.find("CH4")})));
        unread.erase("CH4");
    }
    if (!unread.empty()) {
        const Mechanism* other = best_reader(unread, [&](const Mechanism& one) { return &one != &mechanism; });
        fit.doubts.push_back(fmt::format(
            "{} with {} would ignore {}{}", mechanism.model, mechanism.name, listed(unread),
            other == nullptr ? "" : fmt::format("; some profiles may be for {} with {}", other->model, other->name)));
    }
    if (!misread.empty()) {
        fit.doubts.push_back(fmt::format(
            "{} would take {} in the wrong unit: a gas needs its molar mass as the divisor, and a particle 1",
            mechanism.model, listed(misread)));
    }
}

}  // namespace

ModelFit fit_to_model(const std::array<Sector, 2>& sectors,
                      const std::array<std::optional<SectorSpeciation>, 2>& speciation, const Mechanism* stated,
                      const std::string& format) {
    TonsBySpecies all;
    double propene = 0;
    for (std::size_t s = 0; s < sectors.size(); ++s) {
        const auto& own = speciation.at(s);
        if (!own) { continue; }
        for (const Species& species : own->species) { all.try_emplace(species.name, SpeciesTons{species}); }
        const std::vector<double> tons = tons_by_blend(sectors.at(s), *own);
        for (std::size_t blend = 0; blend < tons.size(); ++blend) {
            for (const SpeciesYield& yield : own->blends[blend]) {
                all[own->species[yield.species].name].tons += tons[blend] * yield.grams;
            }
            propene += tons[blend] * doubtful_propene(own->blends[blend], own->species);
        }
    }
    const auto has_format = [&](const Mechanism& mechanism) { return format.empty() || mechanism.format == format; };
    ModelFit fit{stated != nullptr ? stated : best_reader(all, has_format)};
    if (fit.mechanism == nullptr) { fit.mechanism = &*std::ranges::find_if(mechanisms(), has_format); }
    fit.is_by_mass = !all.empty() && std::ranges::all_of(all, [&](const auto& entry) {
        const Species& species = entry.second.species;
        return !species.in_moles && species.name == species.first_pollutant && !reads(*fit.mechanism, species);
    });
    judge(all, fit);
    if (propene > 0) {
        fit.doubts.push_back(fmt::format(
            "some profiles give {} t a year of propene ({}), with little ethene and less propane. Produced gas holds "
            "no propene, so "
            "this is likely propane under the wrong name, as in EPA's SAPRC07 files of 2026; there it should be ALK2",
            with_commas(propene, propene < 1 ? 3 : 1), species_names().propene.front()));
    }
    return fit;
}

}  // namespace wellgrid
