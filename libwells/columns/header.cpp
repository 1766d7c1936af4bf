// Which row is the header, and what its cells could mean.
#include <set>

#include "columns/table_map.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t rows_searched = 100;

Layout layout_for(const std::vector<std::string>& header, const Layout& users, const std::vector<Layout>& layouts) {
    const auto fits = [&](const Layout& layout) {
        return std::all_of(layout.match.begin(), layout.match.end(), [&](const std::string& spellings) {
            const auto names = split(spellings, '|');
            return std::any_of(names.begin(), names.end(),
                               [&](auto name) { return find_column(header, name) != no_column; });
        });
    };
    Layout result;
    for (const auto* list : {&layouts, &shipped_layouts()}) {
        if (const auto found = std::find_if(list->begin(), list->end(), fits); found != list->end()) {
            result = *found;
            break;
        }
    }
    result.overlay(users);
    return result;
}

struct Score {
    bool names_wells = false;
    std::size_t roles = 0;
    friend auto operator<=>(const Score&, const Score&) = default;
};

Score score_of(const std::vector<std::string>& cells, const Layout& layout) {
    std::set<Role> roles;
    for (const auto& column : candidates_in(cells, layout)) { roles.insert(column.role); }
    const auto is_period = [](const std::string& cell) { return bare_period(cell, {}).has_value(); };
    if (roles.contains(Role::api) || roles.contains(Role::id)) {
        if (std::count_if(cells.begin(), cells.end(), is_period) > 1) { roles.insert(Role::volume); }
    }
    return {roles.size() > 1 && *roles.begin() <= Role::y, roles.size()};
}

/// A row of units under the names becomes part of them.
void join_unit_row(const SampleRow& row, TableMap& map) {
    const auto is_unit = [](const std::string& cell) {
        return unit_size(Role::oil, cell) || unit_size(Role::gas, cell) || unit_size(Role::depth, cell);
    };
    const auto is_value = [](const std::string& cell) { return parse_number(cell).has_value(); };
    if (std::none_of(row.cells.begin(), row.cells.end(), is_unit) ||
        std::any_of(row.cells.begin(), row.cells.end(), is_value)) {
        return;
    }
    for (const auto& column : candidates_in(map.header, map.layout)) {
        if (column.role <= Role::id && column.index < row.cells.size() &&
            std::any_of(row.cells[column.index].begin(), row.cells[column.index].end(), is_digit)) {
            return;
        }
    }
    for (std::size_t i = 0; i < std::min(row.cells.size(), map.header.size()); ++i) {
        const auto meaning = meaning_of(map.header[i]);
        if (meaning && !own_unit(meaning->role).empty() && !fold(row.cells[i]).empty()) {
            const bool bracketed = row.cells[i].starts_with('(') || row.cells[i].starts_with('[');
            map.header[i] += bracketed ? " " + row.cells[i] : " (" + row.cells[i] + ")";
        }
    }
    map.last_header_row = row.number;
}

/// Merged cells above the names become part of them: `Oil` over `2015` and `2016`, or `Jan` over `Oil` and `Gas`.
void join_group_row(const SampleRow& row, TableMap& map) {
    const std::vector<std::string> names = map.header;
    std::string group;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i < row.cells.size() && !row.cells[i].empty()) { group = row.cells[i]; }
        const std::string joined = group + " " + names[i];
        const auto meaning = group.empty() || names[i].empty() ? std::nullopt : meaning_of(joined);
        if (meaning && meaning->period &&
            (!meaning_of(names[i]) || std::count(names.begin(), names.end(), names[i]) > 1)) {
            map.header[i] = joined;
        }
    }
}

}  // namespace

std::size_t find_column(const std::vector<std::string>& header, std::string_view name) {
    auto found = std::find(header.begin(), header.end(), name);
    if (const std::string folded = fold(name); found == header.end() && !folded.empty()) {
        found =
            std::find_if(header.begin(), header.end(), [&](const std::string& cell) { return fold(cell) == folded; });
    }
    return found == header.end() || name.empty() ? no_column : static_cast<std::size_t>(found - header.begin());
}

std::vector<std::size_t> find_columns(const std::vector<std::string>& header, std::string_view names) {
    if (const std::size_t whole = find_column(header, names); whole != no_column) { return {whole}; }
    std::vector<std::size_t> columns;
    for (const auto name : split(names, '+')) { columns.push_back(find_column(header, name)); }
    return has(columns, no_column) ? std::vector<std::size_t>{} : columns;
}

std::vector<Column> candidates_in(const std::vector<std::string>& header, const Layout& layout) {
    std::vector<Column> candidates;
    std::set<Role> settled;
    std::set<std::size_t> taken;
    for (const auto& [role_name, names] : layout.columns) {
        const Role role = role_named(role_name);
        for (const auto& name : names) {
            const auto parts = role == Role::id ? find_columns(header, name) : std::vector<std::size_t>{};
            const std::size_t index = parts.empty() ? find_column(header, name) : parts.back();
            if (index == no_column && !name.empty()) { continue; }
            settled.insert(role);
            if (index != no_column) {
                candidates.push_back({meaning_as(role, header[index]), index});
                candidates.back().bottom_hole = false;
                if (!parts.empty()) { candidates.back().more.assign(parts.begin(), parts.end() - 1); }
                if (role != Role::id) { taken.insert(index); }  // a key may be a county code as well
            }
            break;
        }
    }
    for (std::size_t index = 0; index < header.size(); ++index) {
        const auto meaning = taken.contains(index) ? std::nullopt : meaning_of(header[index]);
        const bool is_key =
            std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.index == index; });
        if (meaning && !settled.contains(meaning->role) && (!is_key || meaning->role == Role::fips)) {
            candidates.push_back({*meaning, index});
        }
    }
    return candidates;
}

TableMap find_header(Table table, const Layout& users, const std::vector<Layout>& layouts) {
    TableMap map{.table = std::move(table), .layout = users};
    const auto& sample = map.table.sample;
    const std::size_t rows = std::min(sample.size(), map.table.has_geometry ? 1 : rows_searched);
    Score best;
    std::size_t found = 0;
    for (std::size_t i = 0; i < rows && !(best.names_wells && best.roles > 2); ++i) {
        Layout layout = layout_for(sample[i].cells, users, layouts);
        const Score score = score_of(sample[i].cells, layout);
        if (score > best || map.table.has_geometry) {
            best = score;
            found = i;
            map.layout = std::move(layout);
            map.header = sample[i].cells;
            map.header_row = map.last_header_row = sample[i].number;
        }
    }
    if (found > 0) { join_group_row(sample[found - 1], map); }
    if (map.header_row != 0 && found + 1 < sample.size()) { join_unit_row(sample[found + 1], map); }
    return map;
}

std::vector<std::string_view> sample_of(const TableMap& map, std::size_t column) {
    std::vector<std::string_view> cells;
    for (const auto& row : map.table.sample) {
        if (row.number > map.last_header_row && column < row.cells.size() && !row.cells[column].empty()) {
            cells.emplace_back(row.cells[column]);
        }
    }
    return cells;
}

bool mostly(const TableMap& map, std::size_t column, const std::function<bool(std::string_view)>& test) {
    const auto cells = sample_of(map, column);
    return 2 * static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), test)) > cells.size();
}

}  // namespace wellgrid
