// The names and codes of states and counties, from data/places.
#include "places/gazetteer.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "findings/well_findings.hpp"
#include "places/api_number.hpp"
#include "places/countries.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"
#include "wellgrid/counties.hpp"

namespace wellgrid {
namespace {

struct States {
    std::map<std::string, int> by_name;
    std::array<std::string, 100> abbreviation;
    std::array<int, 100> of_api{};  // -1 marks an offshore code
    std::array<int, 100> api_of{};
};

const States& states() {
    const auto& table = read_once([] {
        States result;
        NamedTable{shipped("data/places/states.csv"), {"fips", "api", "postal", "name"}}.for_each([&](const auto& row) {
            const auto fips = static_cast<std::size_t>(row.maybe_number("fips").value_or(0));
            const auto api = static_cast<std::size_t>(row.maybe_number("api").value_or(0));
            if (api != 0) { result.of_api.at(api) = fips == 0 ? -1 : static_cast<int>(fips); }
            if (fips == 0) { return; }
            result.api_of.at(fips) = static_cast<int>(api);
            result.abbreviation.at(fips) = row["postal"];
            result.by_name[fold(row["postal"])] = result.by_name[fold(row["name"])] = static_cast<int>(fips);
        });
        return result;
    });
    return table;
}

/// `St. Mary's Parish` and `SAINT MARYS` have one key.
std::string name_key(std::string_view name) {
    std::vector<std::string> words = words_of(name);
    for (const std::string_view suffix : {"offshore", "county", "co", "cnty", "parish", "par", "area", "census",
                                          "borough", "municipality", "municipio", "region", "planning"}) {
        if (words.size() > 1 && words.back() == suffix) { words.pop_back(); }
    }
    if (words.size() > 2 && words.back() == "and") { words.resize(words.size() - 2); }  // City and Borough
    if (words.size() > 2 && words[0] == "city" && words[1] == "of") {
        words.erase(words.begin(), words.begin() + 2);
        words.emplace_back("city");
    }
    for (auto& word : words) {
        if (word == "saint" || word == "sainte") { word = word == "saint" ? "st" : "ste"; }
    }
    return join(words, "");
}

struct Counties {
    std::unordered_map<std::uint32_t, std::string> names;
    std::multimap<std::uint32_t, Fips> counterparts;
    std::map<Fips, Fips> renamed;  // each way
};

Fips fips_in(const NamedTable::Record& row, std::string_view column) {
    return {static_cast<std::uint32_t>(row.number(column))};
}

const Counties& counties() {
    const auto& table = read_once([] {
        Counties result;
        NamedTable{shipped("data/places/counties.csv"), {"fips", "name"}}.for_each(
            [&](const auto& row) { result.names[fips_in(row, "fips").code] = row["name"]; });
        NamedTable{shipped("data/places/county-changes.csv"), {"old", "old_name", "new"}}.for_each(
            [&](const auto& row) {
                result.names.emplace(fips_in(row, "old").code, row["old_name"]);
                result.counterparts.emplace(fips_in(row, "old").code, fips_in(row, "new"));
                result.counterparts.emplace(fips_in(row, "new").code, fips_in(row, "old"));
                if (row["renamed"] == "yes") {
                    result.renamed[fips_in(row, "old")] = fips_in(row, "new");
                    result.renamed[fips_in(row, "new")] = fips_in(row, "old");
                }
            });
        return result;
    });
    return table;
}

/// A county's own name comes before a city's name without "city": Baltimore is the county.
const std::multimap<std::string, Fips>& counties_by_name() {
    const auto& table = read_once([] {
        const std::map<std::uint32_t, std::string> sorted{counties().names.begin(), counties().names.end()};
        std::multimap<std::string, Fips> result;
        for (const auto& [code, name] : sorted) { result.emplace(name_key(name), Fips{code}); }
        for (const auto& [code, name] : sorted) {
            if (name.ends_with(" city")) { result.emplace(name_key(name.substr(0, name.size() - 5)), Fips{code}); }
        }
        return result;
    });
    return table;
}

const std::map<std::uint32_t, Fips>& api_county_exceptions() {
    const auto& table = read_once([] {
        std::map<std::uint32_t, Fips> result;
        NamedTable{shipped("data/places/api-counties.csv"), {"api", "fips"}}.for_each(
            [&](const auto& row) { result[fips_in(row, "api").code] = fips_in(row, "fips"); });
        return result;
    });
    return table;
}

}  // namespace

std::string Fips::text() const {
    std::string digits = std::to_string(code);
    return digits.size() < 5 ? std::string(5 - digits.size(), '0') + digits : digits;
}

std::optional<Fips> parse_fips(std::string_view text) {
    if (const std::size_t us = text.find("US"); us != std::string_view::npos) { text.remove_prefix(us + 2); }
    const auto code = whole_number(without_zero_decimals(text));
    if (!code || *code < 1000 || *code > 99999) { return std::nullopt; }
    return Fips{static_cast<std::uint32_t>(*code)};
}

int find_state(std::string_view text) {
    if (const auto code = whole_number(without_zero_decimals(text))) {
        return *code < 100 && !states().abbreviation.at(static_cast<std::size_t>(*code)).empty()
                   ? static_cast<int>(*code)
                   : 0;
    }
    const auto found = states().by_name.find(fold(text));
    return found == states().by_name.end() ? 0 : found->second;
}

std::string state_abbreviation(int state) {
    if (is_foreign({static_cast<std::uint32_t>(state) * 1000})) { return foreign_state_name(state); }
    const std::string& known = states().abbreviation.at(static_cast<std::size_t>(state));
    return known.empty() ? fmt::format("{:02}", state) : known;
}

int state_of_api_code(int api_state) { return std::max(0, states().of_api.at(static_cast<std::size_t>(api_state))); }
int api_code_of_state(int state) { return states().api_of.at(static_cast<std::size_t>(state)); }
bool is_api_state_code(int api_state) { return states().of_api.at(static_cast<std::size_t>(api_state)) != 0; }

std::optional<Fips> find_county(std::string_view name, int state) {
    // "Weld County, CO" and "WELD (CO)" name their own state.
    if (const std::size_t comma = name.find_last_of(",("); comma != std::string_view::npos) {
        if (const int own = find_state(trim(name.substr(comma + 1))); own != 0) {
            state = own;
            name = name.substr(0, comma);
        }
    }
    const auto [first, last] = counties_by_name().equal_range(name_key(name));
    if (state == 0) { return first != last && std::next(first) == last ? std::optional{first->second} : std::nullopt; }
    const auto found = std::find_if(first, last, [&](const auto& entry) { return entry.second.state() == state; });
    return found == last ? std::nullopt : std::optional{found->second};
}

std::optional<Fips> find_abbreviated_county(std::string_view name, int state) {
    constexpr std::size_t fewest_letters = 5;
    const std::string brief = name_key(name);
    const auto is_short_for = [&](const std::string& whole) {
        std::size_t matched = 0;
        for (const char letter : whole) { matched += matched < brief.size() && brief[matched] == letter ? 1 : 0; }
        return matched == brief.size() && whole.front() == brief.front() && 5 * brief.size() >= 3 * whole.size();
    };
    std::set<Fips> found;
    for (const auto& [whole, county] : counties_by_name()) {
        if (brief.size() >= fewest_letters && county.state() == state && is_short_for(whole)) { found.insert(county); }
    }
    return found.size() == 1 ? std::optional{*found.begin()} : std::nullopt;
}

std::string county_name(Fips county) {
    if (is_foreign(county)) { return foreign_state_name(county.state()); }
    const auto found = counties().names.find(county.code);
    return found == counties().names.end() ? "" : found->second + ", " + state_abbreviation(county.state());
}

std::vector<Fips> counterparts_of(Fips county) {
    std::vector<Fips> result;
    for (auto [at, last] = counties().counterparts.equal_range(county.code); at != last; ++at) {
        result.push_back(at->second);
    }
    return result;
}

Fips other_code_of(Fips county) {
    const auto found = counties().renamed.find(county);
    return found == counties().renamed.end() ? county : found->second;
}

Fips code_in_outlines(Fips county, const CountyMap& outlines) {
    if (is_foreign(county) || outlines.has_outline(county)) { return county; }
    for (const Fips other : counterparts_of(county)) {
        if (outlines.has_outline(other)) { return other; }
    }
    return county;
}

Finding finding_of_changed_code(Fips stated, Fips used, const Place& at) {
    return found::changed_county_code.at(
        at, "", Action::changed,
        fmt::format("the outlines have {} in place of {}", place_name(used), place_name(stated)));
}

std::string_view waters_of_api(std::string_view digits) {
    struct Waters {
        double first;
        double last;
        std::string name;
    };
    const auto& all = read_once([] {
        std::vector<Waters> rows;
        NamedTable{shipped("data/places/federal-waters.csv"), {"first", "last", "waters"}}.for_each(
            [&](const auto& row) {
                rows.push_back({row.number("first"), row.number("last"), row.text("waters")});
            });
        return rows;
    });
    const auto prefix = static_cast<double>(whole_number(digits.substr(0, 5)).value_or(0));
    const auto found = std::find_if(
        all.begin(), all.end(), [&](const Waters& waters) { return prefix >= waters.first && prefix <= waters.last; });
    return found == all.end() ? std::string_view{} : found->name;
}

Fips county_of_api(std::string_view digits) {
    const auto prefix = static_cast<std::uint32_t>(whole_number(digits.substr(0, 5)).value_or(0));
    const auto& exceptions = api_county_exceptions();
    for (const std::uint32_t key : {prefix, prefix / 1000 * 1000}) {
        if (const auto found = exceptions.find(key); found != exceptions.end()) { return found->second; }
    }
    const auto state = static_cast<std::uint32_t>(state_of_api_code(static_cast<int>(prefix / 1000)));
    return {state == 0 ? 0 : state * 1000 + prefix % 1000};
}

}  // namespace wellgrid
