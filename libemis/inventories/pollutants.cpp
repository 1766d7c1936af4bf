#include "inventories/pollutants.hpp"

#include <map>
#include <set>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// INVTABLE's names start with a letter and have at most 11 characters.
std::string name_made_for(std::string_view code) {
    std::string name = upper(code);
    std::replace_if(
        name.begin(), name.end(), [](char c) { return !is_digit(c) && !is_letter(c); }, '_');
    return (name.empty() || is_letter(name.front()) ? name : "P" + name).substr(0, 11);
}

}  // namespace

const std::vector<Pollutant>& known_pollutants() {
    const auto& pollutants = read_once([] {
        std::vector<Pollutant> result;
        NamedTable{shipped("data/pollutants.csv"), {"code", "smoke_name", "name"}}.for_each([&](const auto& row) {
            result.push_back({row.text("code"), row.text("smoke_name"), row.text("name"), row["criteria"] == "yes"});
        });
        return result;
    });
    return pollutants;
}

bool is_sum_of_others(std::string_view code) {
    const auto& sums = read_once([] {
        std::vector<std::string_view> codes;
        for (const auto& known : known_pollutants()) {
            if (known.smoke_name.empty()) { codes.push_back(known.code); }
        }
        return codes;
    });
    return has(sums, code);
}

bool is_within_voc(std::string_view code) {
    const auto& haps = read_once([] {
        std::set<std::string, std::less<>> result;
        NamedTable{shipped("data/voc-haps.csv"), {"code", "smoke_name"}}.for_each([&](const auto& row) {
            result.insert({row.text("code"), row.text("smoke_name")});
        });
        result.erase("");
        return result;
    });
    return haps.contains(code);
}

Pollutant pollutant_named(std::string_view text) {
    for (const auto& known : known_pollutants()) {
        if (known.code == text) { return known; }
    }
    const auto& by_folded = read_once([] {
        std::vector<Pollutant> named = known_pollutants();
        NamedTable{shipped("data/voc-haps.csv"), {"code", "smoke_name", "name"}}.for_each([&](const auto& row) {
            named.push_back({row.text("code"),
                             row["smoke_name"].empty() ? name_made_for(row["code"]) : row.text("smoke_name"),
                             row.text("name")});
        });
        std::map<std::string, Pollutant> all;
        for (const auto& known : named) { all.insert({{fold(known.code), known}, {fold(known.name), known}}); }
        for (const auto& known : named) {
            if (!known.smoke_name.empty()) { all.emplace(fold(known.smoke_name), known); }
        }
        NamedTable{shipped("data/pollutants.csv"), {"code"}}.for_each([&](const auto& row) {
            if (!row["cas"].empty()) { all.emplace(row.text("cas"), all.at(fold(row["code"]))); }
        });
        return all;
    });
    if (const auto found = by_folded.find(fold(text)); found != by_folded.end()) { return found->second; }
    return {std::string{text}, name_made_for(text), std::string{text}};
}

std::string label_of(const std::string& code) { return all_digits(code) ? pollutant_named(code).name : code; }

std::string tons_in_words(const std::map<std::string, double>& by_code) {
    std::vector<std::string> parts;
    for (const std::string& code : in_usual_order(by_code)) {
        const double tons = by_code.at(code);
        if (tons > 0 && parts.size() < 3) {
            parts.push_back(with_commas(tons, tons < 1 ? 3 : 1) + " t " + pollutant_named(code).name);
        }
    }
    return parts.empty() ? "0 t" : join(parts);
}

std::vector<std::string> in_usual_order(const StringPool& present) {
    std::set<std::string_view> codes;
    for (std::uint32_t i = 0; i < present.size(); ++i) { codes.insert(present[i]); }
    std::vector<std::string> ordered;
    for (const auto& known : known_pollutants()) {
        if (codes.erase(known.code) > 0) { ordered.push_back(known.code); }
    }
    ordered.insert(ordered.end(), codes.begin(), codes.end());
    return ordered;
}

}  // namespace wellgrid
