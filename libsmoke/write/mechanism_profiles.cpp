#include "write/mechanism_profiles.hpp"

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "tables/named_table.hpp"

namespace wellgrid {
namespace {

std::string part_of(const std::string& code) {
    const std::string own = pollutant_named(code).code;  // an inventory may spell benzene out
    const auto same = species_names().same_part.find(own);
    return same == species_names().same_part.end() ? own : same->second;
}

}  // namespace

MechanismProfiles::MechanismProfiles(const Mechanism& mechanism) {
    NamedTable{shipped("data/mechanisms/" + mechanism.name + ".csv"), {"profile", "part", "species", "grams"}}.for_each(
        [&](const NamedTable::Record& row) {
            const std::string profile = row.text("profile");
            const std::string part = row.text("part");
            auto& shares = profile.empty() ? m_pure[part] : (part == "PM2_5" ? m_particles : m_organics)[profile];
            shares.push_back(
                {part, row.text("species"), row.amount("grams"), row.maybe_number("grams_per_mole").value_or(0)});
        });
    for (const auto& [part, shares] : m_pure) {
        if (part == "CH4" || is_within_voc(part)) { m_compounds.emplace(part, Compounds{1} << m_compounds.size()); }
    }
}

Compounds MechanismProfiles::compound_of(const std::string& code) const {
    const auto found = m_compounds.find(part_of(code));
    return found == m_compounds.end() ? 0 : found->second;
}

std::string MechanismProfiles::names_of(Compounds compounds) const {
    std::vector<std::string> names;
    for (const auto& [part, bit] : m_compounds) {
        if ((compounds & bit) != 0) { names.push_back(pollutant_named(part).name); }
    }
    return join(names);
}

std::vector<std::string> MechanismProfiles::organic_ids() const {
    std::vector<std::string> ids;
    for (const auto& [id, shares] : m_organics) { ids.push_back(id); }
    return ids;
}

MechanismProfiles::Organics MechanismProfiles::organics(const std::string& id, Compounds without) const {
    std::map<std::string, Share> by_species;
    double all = 0;
    double voc = 0;
    double methane = 0;
    for (const Share& share : m_organics.at(id)) {
        const auto compound = m_compounds.find(share.part);
        if (compound != m_compounds.end() && (compound->second & without) != 0) { continue; }
        all += share.grams;
        voc += share.part == "CH4" || share.part == "exempt" ? 0 : share.grams;
        methane += share.part == "CH4" ? share.grams : 0;
        by_species.try_emplace(share.species, Share{.grams_per_mole = share.grams_per_mole}).first->second.grams +=
            share.grams;
    }
    Organics rest{{}, all / voc, methane / voc, by_species[""].grams / voc};
    by_species.erase("");
    for (const auto& [species, share] : by_species) {
        rest.rows.push_back({"", "", species, share.grams / all, share.grams_per_mole, share.grams / all});
    }
    return rest;
}

ProfileRows MechanismProfiles::profiles_of(const std::string& code, const std::string& name) const {
    ProfileRows profiles;
    const auto add = [&](const std::string& id, const std::vector<Share>& shares) {
        for (const auto& [part, species, grams, grams_per_mole] : shares) {
            if (!species.empty()) { profiles[id].push_back({id, name, species, grams, grams_per_mole, grams}); }
        }
    };
    if (name == "PM2_5") {
        for (const auto& [id, shares] : m_particles) { add(id, shares); }
    } else if (const auto pure = m_pure.find(part_of(code)); pure != m_pure.end()) {
        add("0000", pure->second);
    }
    return profiles;
}

double MechanismProfiles::particles_lacking(const std::string& id) const {
    double lacking = 0;
    for (const Share& share : m_particles.at(id)) { lacking += share.species.empty() ? share.grams : 0; }
    return lacking;
}

}  // namespace wellgrid
