#include "places/countries.hpp"

#include <fmt/core.h>

#include <map>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Countries {
    std::vector<std::string> names;
    std::map<std::string, std::uint32_t, std::less<>> by_spelling;
};

const Countries& countries() {
    const auto& table = read_once([] {
        Countries result;
        NamedTable{shipped("data/places/countries.csv"), {"name", "other_spellings"}}.for_each([&](const auto& row) {
            const auto digit = static_cast<std::uint32_t>(result.names.size());
            result.by_spelling[fold(result.names.emplace_back(row["name"]))] = digit;
            for (const auto spelling : split(row["other_spellings"], ';')) {
                result.by_spelling[fold(spelling)] = digit;
            }
        });
        return result;
    });
    return table;
}

}  // namespace

const std::vector<std::string>& country_names() { return countries().names; }

std::optional<std::uint32_t> find_country(std::string_view text) {
    if (text == "US") { return 0; }  // nearly every row of an inventory
    const auto found = countries().by_spelling.find(fold(text));
    return found == countries().by_spelling.end() ? std::nullopt : std::optional{found->second};
}

std::string foreign_state_name(int state) {
    const auto& names = read_once([] {
        std::map<int, std::string> rows;
        NamedTable{shipped("data/places/foreign-states.csv"), {"code", "name"}}.for_each(
            [&](const auto& row) { rows[static_cast<int>(row.number("code"))] = row["name"]; });
        return rows;
    });
    return fmt::format("{}, {}", names.contains(state) ? names.at(state) : fmt::format("{:02}", state % 100),
                       country_names().at(static_cast<std::size_t>(state / 100)));
}

std::string place_name(Fips region) {
    const std::string name = county_name(region);
    return name.empty() ? region.text() : fmt::format("{} ({})", region.text(), name);
}

}  // namespace wellgrid
