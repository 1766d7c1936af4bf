#include "case/profiles.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "read/codes.hpp"
#include "read/reading.hpp"
#include "rules/smoke_settings.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::array<std::string, 3> profiles_in(const Setting& table) {
    std::array<std::string, 3> profiles;
    std::size_t portion = 0;
    for (const char* key : {"process", "flare", "reboiler"}) {
        const std::string& id = profiles.at(portion++) = table.text_or(key);
        if (id.size() > 10 || id.find_first_of(" ,;!\"'#\t\n") != std::string::npos) {
            table.at(key).fail("this is not a profile ID", "Use at most 10 letters and digits.");
        }
    }
    return profiles;
}

SpeciationChoices speciation_choices(const Setting& settings) {
    SpeciationChoices choices{.gspro = paths_of(settings, "gspro"),
                              .gscnv = paths_of(settings, "gscnv"),
                              .mechanism = mechanism_of(settings)};
    if (choices.mechanism != nullptr && !choices.mechanism->has_profiles) {
        throw UsageError{fmt::format("no profiles come with {}; give yours with {} alone", choices.mechanism->name,
                                     setting_name("gspro"))};
    }
    if (choices.gspro.empty() && !choices.gscnv.empty()) {
        throw UsageError{
            fmt::format("{} needs the {} that it was made with", setting_name("gscnv"), setting_name("gspro"))};
    }
    const Setting* table = settings.find("speciation");
    if (table == nullptr) { return choices; }
    table->allow({"process", "flare", "reboiler", "scc", "pollutant"});
    choices.profiles[""] = profiles_in(*table);
    for (const auto& entry : table->entries_of("scc")) {
        entry.allow({"process", "flare", "reboiler"});
        choices.profiles[entry.key] = profiles_in(entry);
    }
    // GSREF names the inventory's pollutant, whichever of the two names the case uses.
    const Setting* pollutant = table->find("pollutant");
    choices.integrates_haps = pollutant != nullptr &&
                              lower(pollutant->one_of({"voc", "tog", "nonhapvoc", "nonhaptog"})).starts_with("nonhap");
    return choices;
}

/// Their text, by logical name.
std::map<std::string, std::string> own_files(const Setting& settings) {
    std::map<std::string, std::string> files;
    for (const auto& entry : settings.entries_of("logical_file")) {
        if (!has(replaceable_files(), upper(entry.key))) {
            throw UsageError{fmt::format("{} is not a file that a set can take from you. {}", in_quotes(entry.key),
                                         suggestion(entry.key, replaceable_files()))};
        }
        files[upper(entry.key)] = text_for_smoke(entry.path());
    }
    return files;
}

/// The faults of the user's INVTABLE are left to the check of the finished set.
std::map<std::string, std::vector<std::string>> users_names(const Setting& settings) {
    SmokeInputs inputs;
    for (const auto& entry : settings.entries_of("logical_file")) { inputs.files[upper(entry.key)] = entry.path(); }
    ProblemLog ignored;
    std::map<std::string, std::vector<std::string>> names;
    for (const InvtableRow& row : read_invtable(inputs, ignored).value_or(std::vector<InvtableRow>{})) {
        // EPA's tables also copy a code under a name that ends in _INV, which is for reports.
        const bool is_copy = row.name.ends_with("_INV") && row.name != row.code;
        if (row.kept && row.factor > 0 && !is_copy && !has(names[row.code], row.name)) {
            names[row.code].push_back(row.name);
        }
    }
    return names;
}

Winter winter_of(const Setting& settings) {
    Winter winter = usual_winter();
    const Setting* table = settings.find("winter");
    if (table == nullptr) { return winter; }
    table->allow({"months", "heaters", "pumps"});
    if (table->find("months") != nullptr) { winter.months.clear(); }
    for (const auto& month : table->items_of("months")) { winter.months.push_back(month.integer(1, 12)); }
    if (const Setting* share = table->find("heaters")) { winter.heaters = share->number(0, 1); }
    if (const Setting* share = table->find("pumps")) { winter.pumps = share->number(0, 1); }
    return winter;
}

}  // namespace

const Mechanism* mechanism_of(const Setting& settings) {
    const Setting* name = settings.find("mechanism");
    if (name == nullptr) { return nullptr; }
    std::vector<std::string> names;
    for (const Mechanism& mechanism : mechanisms()) { names.push_back(mechanism.name); }
    return mechanism_named(name->one_of(names));
}

NetcdfForm netcdf_form_of(const Setting& settings) {
    return is_on(settings, "compress") ? NetcdfForm::compressed : NetcdfForm::classic;
}

SmokeCase smoke_case_of(const Setting& settings, bool makes_months, bool may_have_points) {
    SmokeCase smoke{.speciation = speciation_choices(settings),
                    .own_files = own_files(settings),
                    .users_names = users_names(settings)};
    for (const char* name : {"GSREF", "GSPRO", "GSCNV"}) {
        if (smoke.speciation.mechanism == nullptr || !smoke.own_files.contains(name)) { continue; }
        throw UsageError{
            fmt::format("{} writes GSREF, GSPRO and GSCNV to suit one another, so your {} cannot replace one. Choose "
                        "profiles under "
                        "[speciation] in a case file, give your own with {}, or give all three files and no mechanism",
                        setting_name("mechanism"), name, setting_name("gspro"))};
    }
    if (makes_months) { smoke.winter = winter_of(settings); }
    if (may_have_points && settings.find("pstk") != nullptr) { smoke.pstk = text_for_smoke(path_of(settings, "pstk")); }
    return smoke;
}

}  // namespace wellgrid
