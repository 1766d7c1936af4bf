#include "write/speciation.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/pollutants.hpp"
#include "read/profiles/speciation_files.hpp"
#include "tables/named_table.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "write/coarse_particles.hpp"
#include "write/profile_library.hpp"
#include "write/stated_organics.hpp"

namespace wellgrid {
namespace {

/// Lists the HAPs to take out of VOC, which SMOKE calls integrating: those of integrated-haps.csv that the set has. If
/// the set has none, the table's first is returned, since SMOKE integrates nothing unless some HAP is present.
std::vector<std::string> haps_to_integrate(const std::vector<std::string>& pollutants, Remarks& remarks) {
    std::vector<std::string> codes;
    std::vector<std::string> lacking;
    NamedTable{shipped("data/speciation/integrated-haps.csv"), {"code", "name"}}.for_each([&](const auto& row) {
        codes.push_back(row.text("code"));
        if (!has(pollutants, codes.back())) { lacking.push_back(row.text("name")); }
    });
    if (!lacking.empty()) {
        remarks.warn(WarningKind::setup,
                     fmt::format("the model will get no {}: NONHAPTOG's profiles leave them out, and the inventory has "
                                 "none. Profiles for TOG would supply them.",
                                 join(lacking)));
    }
    const std::string first = codes.front();
    std::erase_if(codes, [&](const std::string& code) { return !has(pollutants, code); });
    return codes.empty() ? std::vector{first} : codes;
}

/// How one pollutant of the set is turned into the model's species.
struct Route {
    std::string code;
    std::string name;                       ///< the pollutant's name in GSREF
    const ProfileRows* profiles = nullptr;  ///< null if there are none
    const PollutantConversion* conversion = nullptr;
};

Route route_of(const std::string& code, const std::string& name, const ProfileLibrary& library) {
    Route route{code, name};
    const auto conversion = library.conversions.find(name);
    if (conversion != library.conversions.end() && library.profiles.contains(conversion->second.to)) {
        route.conversion = &conversion->second;
        route.profiles = &library.profiles.at(conversion->second.to);
    } else if (library.profiles.contains(name)) {
        route.profiles = &library.profiles.at(name);
    } else if (gas_profiles().contains(name)) {
        route.profiles = &gas_profiles().at(name);
    } else if (code == "VOC" && (library.profiles.contains("TOG") || library.profiles.contains("NONHAPTOG"))) {
        const std::string total = name == "VOC" ? "TOG" : "NONHAPTOG";
        throw InputError{library.place,
                         library.profiles.contains(total)
                             ? fmt::format("its profiles are for {}, and no GSCNV converts {} to that", total, name)
                             : fmt::format("it has no profiles for {}, which the case asks for", total),
                         fmt::format("Give the GSPRO and the GSCNV that were made together, with {} and {}.",
                                     setting_name("gspro"), setting_name("gscnv"))};
    }
    return route;
}

/// Lists the IDs of the profiles that would suit a source, with the best first.
std::vector<std::string> wishes_for(const Route& route, const Emission& source, const SpeciationProfiles& stated) {
    if (route.code == "VOC") {
        if (std::string id = stated_profile(source, stated); !id.empty()) { return {id}; }
    }
    if (const auto gas = gas_profiles().find(route.name); gas != gas_profiles().end()) {
        return {gas->second.begin()->first};
    }
    std::vector<std::string> ids = usual_profiles(route.code == "VOC" ? "VOC" : route.name, source);
    return ids.empty() ? std::vector<std::string>{"0000"} : ids;
}

std::string profile_for(const Route& route, const Emission& source, const SpeciationProfiles& stated,
                        const Place& gspro, Remarks& remarks) {
    const auto wishes = wishes_for(route, source, stated);
    if (route.profiles == nullptr) { return wishes.front(); }
    const auto found =
        std::find_if(wishes.begin(), wishes.end(), [&](auto& id) { return route.profiles->contains(id); });
    if (found == wishes.end() && route.code == "VOC") {
        throw InputError{gspro, fmt::format("it has no profile {} for {}", join(wishes, " or "), route.name),
                         "Give a GSPRO that has it, or name profiles of this one under [speciation] in a case file."};
    }
    const std::string& id = found == wishes.end() ? route.profiles->begin()->first : *found;
    if (id != wishes.front() && (route.profiles->size() > 1 || found != wishes.end())) {
        remarks.warn(WarningKind::setup, fmt::format("GSPRO has no profile {} for {}, so {} is used in its place.",
                                                     wishes.front(), route.name, id));
    }
    if (route.conversion != nullptr && !route.conversion->factors.contains(id)) {
        throw InputError{
            fmt::format("GSCNV has no factor from {} to {} for the profile {}", route.name, route.conversion->to, id),
            "Give the GSCNV that was made with this GSPRO."};
    }
    return id;
}

/// Lists one pollutant's emissions: the rows of `detailed`, which splits county sources into portions, and then the
/// county and point sources whose county and SCC it lacks. Their tons count as the portion "process".
Inventory emissions_of(const SmokeSet& set, const Inventory& detailed, const std::string& code) {
    Inventory emissions;
    std::set<std::pair<Fips, std::string_view>> known;
    for (const Emission& row : detailed) {
        if (row.pollutant != code || row.tons <= 0) { continue; }
        emissions.push_back(row);
        known.insert({row.county, row.scc});
    }
    const auto is_wanted = [&](const auto& row) {
        return row.pollutant == code && !known.contains({row.county, row.scc});
    };
    for (const SourceRows* rows : {&set.sources, &set.unplaced}) {
        for (const SourceRow& row : *rows) {
            if (is_wanted(row)) { emissions.push_back(emission_of(row)); }
        }
    }
    for (const PointSource& point : set.points) {
        if (is_wanted(point.emission)) { emissions.push_back(point.emission); }
    }
    return emissions;
}

std::string gspro_rows(const Route& route, const std::set<std::string>& used) {
    std::string text;
    for (const std::string& id : used) {
        if (route.profiles == nullptr) {
            text += fmt::format("{0},{1},{1},1,1,1\n", id, route.name);
            continue;
        }
        for (const GsproRow& row : route.profiles->at(id)) {
            text += fmt::format("{},{},{},{},{},{}\n", id, row.pollutant, row.species, row.split, row.divisor,
                                row.mass_fraction);
        }
    }
    return text;
}

std::set<std::string> species_of(const ProfileRows* profiles) {
    std::set<std::string> species;
    if (profiles == nullptr) { return species; }
    for (const auto& [id, rows] : *profiles) {
        for (const GsproRow& row : rows) { species.insert(row.species); }
    }
    return species;
}

double tons_of(const SmokeSet& set, const std::string& code) {
    double tons = 0;
    for (const SourceRow& row : set.sources) { tons += row.pollutant == code ? row.tons : 0; }
    for (const PointSource& point : set.points) { tons += point.emission.pollutant == code ? point.emission.tons : 0; }
    return tons;
}

std::string with_tons(const Route& route, double tons) {
    return fmt::format("{} ({}{} t)", route.name, route.name == route.code ? "" : route.code + ", ",
                       with_commas(tons, tons < 10 ? 3 : 1));
}

/// Drops methane or a HAP if VOC's profiles give its species already, since the model would get that species twice.
void drop_within_voc(std::vector<Route>& routes, const SmokeSet& set, const std::vector<std::string>& integrated,
                     Remarks& remarks) {
    std::set<std::string> from_voc;
    for (const Route& route : routes) { from_voc.merge(species_of(route.code == "VOC" ? route.profiles : nullptr)); }
    std::vector<std::string> within;
    std::erase_if(routes, [&](const Route& route) {
        const auto species = species_of(route.profiles);
        const bool is_organic = is_within_voc(route.code) || route.code == "CH4";
        const bool is_within = is_organic && !from_voc.empty() && !has(integrated, route.code) &&
                               (species.empty() || std::any_of(species.begin(), species.end(),
                                                               [&](auto& name) { return from_voc.contains(name); }));
        if (const double tons = is_within ? tons_of(set, route.code) : 0; tons > 0) {
            within.push_back(with_tons(route, tons));
        }
        return is_within;
    });
    if (within.empty()) { return; }
    remarks.warn(WarningKind::setup,
                 fmt::format("no profile is written for {}: the model gets methane and HAPs from VOC's profiles, "
                             "in those profiles' proportions.",
                             join(within)));
}

void drop_without_profiles(std::vector<Route>& routes, const SmokeSet& set, const Mechanism* mechanism,
                           Remarks& remarks) {
    std::vector<std::string> lacking;
    std::erase_if(routes, [&](const Route& route) {
        if (const double tons = route.profiles == nullptr ? tons_of(set, route.code) : 0; tons > 0) {
            lacking.push_back(with_tons(route, tons));
        }
        return route.profiles == nullptr;
    });
    if (lacking.empty()) { return; }
    if (mechanism != nullptr) {
        remarks.notes.push_back(fmt::format("{} has no species of its own for {}.", mechanism->name, join(lacking)));
        return;
    }
    remarks.warn(WarningKind::setup,
                 fmt::format("GSPRO has no profile for {}, which SMOKE will leave out. Another {} adds a file.",
                             join(lacking), setting_name("gspro")));
}

void warn_of_voc_without_haps(const SmokeSet& set, const std::vector<std::string>& haps, Remarks& remarks) {
    std::map<std::pair<Fips, std::string_view>, std::pair<double, bool>> sources;  // VOC, and whether it has HAPs
    const auto add = [&](const auto& row) {
        auto& [voc, has_haps] = sources[{row.county, row.scc}];
        voc += row.pollutant == "VOC" ? row.tons : 0;
        has_haps = has_haps || has(haps, row.pollutant);
    };
    for (const SourceRow& row : set.sources) { add(row); }
    for (const PointSource& point : set.points) { add(point.emission); }
    double tons = 0;
    for (const auto& [key, source] : sources) { tons += source.second ? 0 : source.first; }
    if (tons == 0) { return; }
    remarks.warn(
        WarningKind::setup,
        fmt::format("{} t of VOC is at sources that have none of the HAPs that NONHAPTOG's profiles leave out, "
                    "so the model gets none from them. SMK_PROCESS_HAPS=ALL would stop on such sources, so "
                    "INVTABLE gives each 0 t. Profiles for TOG would supply the HAPs.",
                    with_commas(tons, 1)));
}

/// One for each name that SMOKE gives the set's pollutants. The user's INVTABLE may give several codes one name.
std::vector<Route> bare_routes(const SmokeSet& set, const SetSpeciation& speciation) {
    std::vector<Route> routes;
    const auto names = set.smoke_names();
    for (const std::string& code : set.pollutants) {
        for (const std::string& own : names.at(code)) {
            const std::string name =
                code == "VOC" && own == "VOC" && !speciation.integrated_haps.empty() ? "NONHAPVOC" : own;
            if (std::ranges::find(routes, name, &Route::name) == routes.end()) { routes.push_back({code, name}); }
        }
    }
    return routes;
}

/// Adds one pollutant to the three files.
void add_route(const Route& route, const Inventory& emissions,
               const std::function<std::string(const Emission&)>& profile_of, SetSpeciation& result) {
    std::set<std::string> used;
    result.gsref += gsref_rows(emissions, route.name,
                               [&](const Emission& source) { return *used.insert(profile_of(source)).first; });
    result.gspro += gspro_rows(route, used);
    if (route.conversion == nullptr) { return; }
    for (const std::string& id : used) {
        result.gscnv += fmt::format("{}{},{},{},{}\n", result.gscnv.empty() ? "#BY PROFILE\n" : "", route.name,
                                    route.conversion->to, id, route.conversion->factors.at(id));
    }
}

/// Adds VOC by the mechanism's own profiles, and returns the codes of the HAPs that stay within it.
std::vector<std::string> add_stated_organics(const SmokeSet& set, const Inventory& detailed,
                                             const SpeciationChoices& choices, const MechanismProfiles& own,
                                             SetSpeciation& result, Remarks& remarks) {
    const StatedOrganics organics{set, detailed, own, set.users_names.empty()};
    ProfileRows ids;
    for (const std::string& id : own.organic_ids()) { ids[id]; }
    const Route route{"VOC", "VOC", &ids};
    const Place table{shipped("data/mechanisms/" + choices.mechanism->name + ".csv").string()};
    const SetSpeciation files = organics.files(
        emissions_of(set, detailed, "VOC"),
        [&](const Emission& source) { return profile_for(route, source, choices.profiles, table, remarks); }, remarks);
    result.gsref += files.gsref;
    result.gspro += files.gspro;
    result.gscnv += files.gscnv;
    result.integrated_haps = organics.integrated_haps();
    std::vector<std::string> within;
    for (const std::string& code : set.pollutants) {
        if (!is_within_voc(pollutant_named(code).code) || has(result.integrated_haps, code)) { continue; }
        within.push_back(code);
    }
    if (!within.empty() && !set.users_names.empty()) {
        remarks.warn(WarningKind::setup,
                     "with your INVTABLE, the model gets its HAPs in the proportions of VOC's profiles, and not as the "
                     "inventory "
                     "states them. The set's own INVTABLE would take them out of VOC.");
    } else if (!within.empty()) {
        std::vector<std::string> names;
        for (const std::string& code : within) { names.push_back(label_of(code)); }
        remarks.notes.push_back(fmt::format(
            "The mechanism's tables lack {}, whose tons stay within VOC and follow its profiles.", join(names)));
    }
    return within;
}

void note_lacking_particles(const Inventory& emissions, const MechanismProfiles& own, Remarks& remarks) {
    double tons = 0;
    for (const Emission& source : emissions) {
        tons += source.tons * own.particles_lacking(usual_profiles("PM2_5", source).front());
    }
    if (tons == 0) { return; }
    remarks.notes.push_back(
        fmt::format("The mechanism has no species for {}: the organic matter other than carbon, and minerals.",
                    tons_in_words({{"PM25-PRI", tons}})));
}

// These texts are the files' content, and no messages. A flag stays literal, so that every caller gets the same file.
SetSpeciation headers_for(const SpeciationChoices& choices) {
    const bool by_mass = choices.gspro.empty() && choices.mechanism == nullptr;
    SetSpeciation files{"# SCC,profile,pollutant,region,,,,,,,,,fraction\n"};
    if (by_mass) {
        files.gspro = "# Each pollutant is carried through by mass. --mechanism gives a model's species.\n";
    }
    if (choices.mechanism != nullptr) {
        files.gspro = fmt::format("{}{}\n", mechanism_mark, choices.mechanism->name);
        files.gsref += "/POINT DEFN/ 4 4\n";
    }
    files.gspro += "# profile,pollutant,species,split,divisor,mass fraction\n";
    files.is_stated = !by_mass;
    files.has_stated_profiles = !choices.profiles.empty();
    return files;
}

}  // namespace

SetSpeciation speciation_of(const SmokeSet& set, const Inventory& detailed, const SpeciationChoices& choices,
                            Remarks& remarks) {
    SetSpeciation result = headers_for(choices);
    ProfileLibrary library = read_library(choices);
    const auto own = choices.mechanism == nullptr ? std::nullopt : std::optional<MechanismProfiles>{*choices.mechanism};
    if (own && has(set.pollutants, "NONHAPVOC")) {
        throw InputError{"the inventory has rows of NONHAPVOC, which a mechanism's set leaves to SMOKE to work out",
                         "Write each as VOC, with its source's HAPs added to it."};
    }
    const bool has_voc = has(set.pollutants, "VOC");
    const bool takes_own_voc = own && has_voc && !library.has_any({"VOC", "TOG", "NONHAPVOC", "NONHAPTOG"});
    const bool only_nonhap = !library.has_any({"VOC", "TOG"}) && library.has_any({"NONHAPVOC", "NONHAPTOG"});
    std::vector<std::string> within_voc;  // the codes that need no route of their own
    if (takes_own_voc) {
        within_voc = add_stated_organics(set, detailed, choices, *own, result, remarks);
        within_voc.emplace_back("VOC");
    } else if ((choices.integrates_haps || only_nonhap) && has_voc) {
        result.integrated_haps = haps_to_integrate(set.pollutants, remarks);
        warn_of_voc_without_haps(set, result.integrated_haps, remarks);
    }
    std::vector<Route> routes = bare_routes(set, result);
    std::erase_if(routes, [&](const Route& route) { return has(within_voc, route.code); });
    const auto route_named = [&](const char* name) { return std::ranges::find(routes, name, &Route::name); };
    if (own && route_named("PM10") != routes.end() && !library.has_any({"PM10"}) &&
        !own->profiles_of("PMC", "PMC").empty()) {
        if (route_named("PMC") == routes.end()) {
            add_coarse(set, result, remarks);
        } else {
            remarks.warn(WarningKind::setup,
                         "the inventory states PMC, so only the sources that state it give coarse particles. Without "
                         "those rows, each source's would be its PM10 less its PM2.5.");
        }
        if (result.has_coarse) { *route_named("PM10") = {"PMC", "PMC"}; }
    }
    for (Route& route : routes) {
        if (auto profiles = own && !library.profiles.contains(route.name) ? own->profiles_of(route.code, route.name)
                                                                          : ProfileRows{};
            !profiles.empty()) {
            library.profiles[route.name] = std::move(profiles);
            if (route.name == "PM2_5") {
                note_lacking_particles(emissions_of(set, detailed, route.code), *own, remarks);
            }
        }
        if (result.is_stated) { route = route_of(route.code, route.name, library); }
    }
    if (result.is_stated) {
        drop_within_voc(routes, set, result.integrated_haps, remarks);
        drop_without_profiles(routes, set, choices.mechanism, remarks);
    }
    for (const Route& route : routes) {
        const bool varies = route.code == "VOC" || !usual_profiles(route.name, {}).empty();
        add_route(
            route, varies ? emissions_of(set, detailed, route.code) : Inventory{},
            [&](const Emission& source) {
                return profile_for(route, source, choices.profiles, library.place, remarks);
            },
            result);
    }
    return result;
}

}  // namespace wellgrid
