#include "rules/mechanisms.hpp"

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "settings/settings.hpp"
#include "tables/named_table.hpp"

namespace wellgrid {
namespace {

Setting mechanisms_file() { return read_settings(shipped("data/mechanisms/mechanisms.toml")); }

std::map<std::string, std::string> texts_by_key(const Setting& table) {
    std::map<std::string, std::string> texts;
    for (const Setting& entry : table.entries()) { texts[entry.key] = entry.text(); }
    return texts;
}

}  // namespace

const std::vector<Mechanism>& mechanisms() {
    const auto& all = read_once([] {
        const Setting root = mechanisms_file();
        std::vector<Mechanism> read;
        for (const Setting& entry : root.items_of("mechanism")) {
            const Setting* has_profiles = entry.find("has_profiles");
            read.push_back({entry.at("name").text(), entry.at("model").text(), entry.at("format").text(),
                            has_profiles == nullptr || has_profiles->flag()});
        }
        return read;
    });
    return all;
}

const Mechanism* mechanism_named(std::string_view name) {
    const auto found = std::ranges::find(mechanisms(), name, &Mechanism::name);
    return found == mechanisms().end() ? nullptr : &*found;
}

const std::map<std::string, ModelSpecies>& species_read_in(const Mechanism& mechanism) {
    const auto& by_mechanism = read_once([] {
        std::map<std::string, std::map<std::string, ModelSpecies>> read;
        NamedTable{shipped("data/mechanisms/species.csv"), {"mechanism", "species", "unit"}}.for_each(
            [&](const NamedTable::Record& row) {
                read[row.text("mechanism")][row.text("species")] = {row["unit"] == "moles",
                                                                    row.maybe_number("grams_per_mole").value_or(0)};
            });
        return read;
    });
    return by_mechanism.at(mechanism.name);
}

const SpeciesNames& species_names() {
    const auto& names = read_once([] {
        const Setting root = mechanisms_file();
        return SpeciesNames{root.texts_of("tallies"),          texts_by_key(root.at("within")),
                            root.texts_of("left_out"),         root.texts_of("propene"),
                            root.texts_of("ethene"),           root.texts_of("propane"),
                            texts_by_key(root.at("same_part"))};
    });
    return names;
}

}  // namespace wellgrid
