// What a table's titles, footers and name say of its volumes.
#include <fmt/core.h>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::vector<std::string> titles_of(const TableMap& map) {
    std::vector<std::string> titles;
    for (const SampleRow& row : map.table.sample) {
        if (row.number < map.header_row) { titles.push_back(join(row.cells, " ")); }
    }
    return titles;
}

bool speaks_of_injection(std::string_view text) { return has_clue(text, "injection") && !contains(fold(text), "prod"); }

/// The years that a note names, unless it dates the download itself.
std::set<int> years_in(std::string_view note) {
    std::set<int> years;
    if (has_clue(note, "download")) { return years; }
    for (const std::string& word : words_of(note)) {
        const auto year = word.size() == 4 ? whole_number(word).value_or(0) : 0;
        if (year >= 1950 && year < 2100) { years.insert(static_cast<int>(year)); }
    }
    return years;
}

std::optional<Finding> doubt_of_years(std::string_view note, int year, const TableMap& map, const Place& at) {
    const std::set<int> years = year != 0 && map.lacks_year ? years_in(note) : std::set<int>{};
    if (years.empty() || years == std::set{year}) { return std::nullopt; }
    return found::period_not_read.at(
        at, "", Action::noted,
        fmt::format(
            "no column states the period, so every row counts in {}, though the title speaks of {}; {} confirms that",
            year,
            years.size() == 1 ? std::to_string(*years.begin())
                              : fmt::format("{} to {}", *years.begin(), *years.rbegin()),
            setting_entry("column", "year", "")));
}

std::optional<Finding> doubt_of_units(std::string_view note, const TableMap& map, const Place& at) {
    for (const Column& column : map.groups.front().columns) {
        if (!is_production(column.role) || !column.unit.empty()) { continue; }
        for (const std::string& word : words_of(note)) {
            if (word.size() < 3 || unit_size(column.role, word).value_or(1) == 1) { continue; }
            return found::doubtful_note.at(
                at, "", Action::noted,
                fmt::format("it speaks of {}, and {} is read as {}; {} states the unit", in_quotes(word),
                            in_quotes(map.header[column.index]), own_unit(column.role),
                            setting_entry("unit", name_of(column.role), "UNIT")));
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Finding> doubt_in_note(std::string_view note, std::size_t row, int year, const TableMap& map) {
    if (!map.has_production()) { return std::nullopt; }
    const Place at = map.place(row);
    const bool is_named = map.is_named(Role::oil) || map.is_named(Role::gas) || map.is_named(Role::volume);
    const bool has_days = map[Role::date] && contains(fold(note), "daily") && !contains(fold(note), "av");
    if (!is_named && (speaks_of_injection(note) || (has_clue(note, "rates") && !has_days))) {
        return found::doubtful_note.at(
            at, "", Action::noted,
            fmt::format("after {}, the volumes may not be a period's production, but they are counted as that; take "
                        "those rows out, or confirm them with {}",
                        in_quotes(trim(note)), setting_entry("column", "gas", "NAME")));
    }
    auto doubt = doubt_of_years(note, year, map, at);
    return doubt ? doubt : doubt_of_units(note, map, at);
}

void heed_titles(int year, TableMap& map) {
    for (const SampleRow& row : map.table.sample) {
        const auto doubt =
            row.number < map.header_row ? doubt_in_note(join(row.cells, " "), row.number, year, map) : std::nullopt;
        if (doubt) { return map.findings.push_back(*doubt); }
    }
}

void drop_injected_volumes(std::vector<Column>& candidates, TableMap& map) {
    std::vector<std::string> texts = titles_of(map);
    texts.insert(texts.end(), {std::filesystem::path{map.table.file}.filename(), map.table.sheet});
    const auto has_role = [&](Role role) {
        return std::ranges::any_of(candidates, [&](const Column& column) { return column.role == role; });
    };
    // Oil is not injected, so a table that has it is one of production, whatever else it holds.
    if (std::ranges::none_of(texts, speaks_of_injection) || has_role(Role::oil) || has_role(Role::row_kind)) { return; }
    std::erase_if(candidates, [&](const Column& column) {
        const std::string& name = map.header[column.index];
        if (!is_production(column.role) || map.is_named(column.role) || contains(fold(name), "prod")) { return false; }
        map.findings.push_back(found::volume_read_in_part.at(
            map.place(map.header_row, column), "", Action::noted,
            fmt::format("the table's name or title says that it is of injection; if this is produced {}, give {}",
                        name_of(column.role), setting_entry("column", name_of(column.role), in_quotes(name)))));
        return true;
    });
}

}  // namespace wellgrid
