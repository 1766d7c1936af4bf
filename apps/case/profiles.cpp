#include "case/profiles.hpp"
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

}  // namespace

Winter winter_of(const Setting& settings) {
    Winter winter{{11, 12, 1, 2, 3}};
    const Setting* table = settings.find("winter");
    if (table == nullptr) { return winter; }
    table->allow({"months", "heaters", "pumps"});
    if (table->find("months") != nullptr) { winter.months.clear(); }
    for (const auto& month : table->items_of("months")) { winter.months.push_back(month.integer(1, 12)); }
    if (const Setting* share = table->find("heaters")) { winter.heaters = share->number(0, 1); }
    if (const Setting* share = table->find("pumps")) { winter.pumps = share->number(0, 1); }
    return winter;
}

std::string gsref_of(const Setting& settings, const Inventory& inventory) {
    const Setting* table = settings.find("speciation");
    if (table == nullptr) { return {}; }
    table->allow({"process", "flare", "reboiler", "scc", "pollutant"});
    SpeciationProfiles profiles{{"", profiles_in(*table)}};
    for (const auto& entry : table->entries_of("scc")) {
        entry.allow({"process", "flare", "reboiler"});
        profiles[entry.key] = profiles_in(entry);
    }
    return gsref_text(inventory, profiles,
                      table->find("pollutant") == nullptr
                          ? "VOC"
                          : upper(table->at("pollutant").one_of({"voc", "tog", "nonhaptog"})));
}

}  // namespace wellgrid
