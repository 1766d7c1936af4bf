// Which row is the header, and what its cells could mean.
#include <fnmatch.h>

#include <set>

#include "columns/table_map.hpp"
#include "places/api_number.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t rows_searched = 100;

Layout layout_for(const std::vector<std::string>& header, const Layout& users, const std::vector<Layout>& layouts) {
    const auto fits = [&](const Layout& layout) {
        return !layout.shape &&
               std::all_of(layout.match.begin(), layout.match.end(), [&](const std::string& spellings) {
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

/// The column that `#6` names; no_column for any other text.
std::size_t place_named(std::string_view name) {
    const auto place = name.starts_with('#') ? whole_number(name.substr(1)).value_or(0) : 0;
    return place > 0 ? static_cast<std::size_t>(place - 1) : no_column;
}

bool names_places(const std::vector<std::string>& names) {
    return std::any_of(names.begin(), names.end(),
                       [](const auto& name) { return place_named(split(name, '+').front()) != no_column; });
}

/// A wide table's columns may be named for years and days, but not for wells or positions.
bool is_plainly_value(const std::string& cell) {
    constexpr std::size_t shortest_api = 10;
    if (cell.empty() || (!is_digit(cell.front()) && cell.front() != '-') || bare_period(cell, {})) { return false; }
    return (cell.size() >= shortest_api && parse_api(cell).status == ApiNumber::Status::valid) ||
           (contains(cell, ".") && parse_number(cell));
}

/// A column that is named by its place is in every row, and so says nothing of which is the header.
Score score_of(const std::vector<std::string>& cells, Layout layout) {
    std::erase_if(layout.columns, [](const auto& entry) { return names_places(entry.second); });
    if (std::any_of(cells.begin(), cells.end(), is_plainly_value)) { return {}; }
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
        if (column.role <= Role::lease && column.index < row.cells.size() &&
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

/// Takes the table for one without a header, whose columns `layout` names by their places. Rows of names or titles
/// above its first number are passed over.
TableMap without_header(const Table& table, Layout layout) {
    TableMap map{.table = table, .layout = std::move(layout)};
    const auto is_number = [](const std::string& cell) {
        return parse_number(cell) || (!cell.empty() && is_digit(cell.front()));
    };
    for (const auto& row : table.sample) {
        const bool has_values = std::any_of(row.cells.begin(), row.cells.end(), is_number);
        if (!has_values && map.header.empty()) {
            map.last_header_row = row.number;
            continue;
        }
        while (map.header.size() < row.cells.size()) {
            map.header.push_back("#" + std::to_string(map.header.size() + 1));
        }
    }
    return map;
}

/// The layout's count of cells is the table's, and the API numbers and the dates are where it says.
bool fits_shape(const TableMap& map, const LayoutShape& shape) {
    const auto holds = [&](const Column& column) {
        if (column.role == Role::api) {
            return mostly(map, column.index,
                          [](auto cell) { return parse_api(cell).status != ApiNumber::Status::not_api; });
        }
        return column.role != Role::date ||
               mostly(map, column.index, [](auto cell) { return parse_period(cell).has_value(); });
    };
    std::size_t filled = map.header.size();
    while (filled > shape.cells && sample_of(map, filled - 1).empty()) { --filled; }
    const bool has_lost_blanks =
        map.table.delimiter == 0 && filled < shape.cells && 4 * filled > 3 * shape.cells;  // a sheet does
    if ((filled != shape.cells && !has_lost_blanks) || !has_name_like(map.table.name, shape.files)) { return false; }
    const auto columns = candidates_in(map.header, map.layout);
    return std::all_of(columns.begin(), columns.end(), holds);
}

std::optional<TableMap> headless_reading(const TableMap& map, const Layout& users, const std::vector<Layout>& layouts) {
    for (const auto* list : {&layouts, &shipped_layouts()}) {
        for (Layout layout : *list) {
            if (!layout.shape || layout.shape->fixed) { continue; }
            layout.overlay(users);
            if (TableMap tried = without_header(map.table, layout); fits_shape(tried, *layout.shape)) { return tried; }
        }
    }
    const Layout layout = layout_for({}, users, layouts);
    const auto by_place = [](const auto& entry) { return names_places(entry.second); };
    return std::any_of(layout.columns.begin(), layout.columns.end(), by_place)
               ? std::optional{without_header(map.table, layout)}
               : std::nullopt;
}

}  // namespace

bool has_name_like(const std::string& file, const std::string& pattern) {
    return pattern.empty() ||
           ::fnmatch(pattern.c_str(), std::filesystem::path{file}.filename().c_str(), FNM_CASEFOLD) == 0;
}

bool is_well_header(const std::vector<std::string>& cells, const Layout& users, const std::vector<Layout>& layouts) {
    const Layout layout = layout_for(cells, users, layouts);
    const auto columns = candidates_in(cells, layout);
    const auto names_wells = [](const Column& column) { return column.role <= Role::lease; };
    return score_of(cells, layout).names_wells && std::any_of(columns.begin(), columns.end(), names_wells);
}

std::size_t find_column(const std::vector<std::string>& header, std::string_view name) {
    auto found = std::find(header.begin(), header.end(), name);
    if (const std::size_t place = place_named(name); found == header.end() && place != no_column) {
        return place < header.size() ? place : no_column;
    }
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
            const auto parts = is_key(role) ? find_columns(header, name) : std::vector<std::size_t>{};
            const std::size_t index = parts.empty() ? find_column(header, name) : parts.back();
            if (index == no_column && !name.empty()) { continue; }
            settled.insert(role);
            if (index != no_column) {
                candidates.push_back({meaning_as(role, header[index]), index});
                candidates.back().bottom_hole = false;
                if (!parts.empty()) { candidates.back().more.assign(parts.begin(), parts.end() - 1); }
                if (!is_key(role)) { taken.insert(index); }  // a key may be a county code as well
            }
            break;
        }
    }
    for (std::size_t index = 0; index < header.size(); ++index) {
        const auto meaning = taken.contains(index) ? std::nullopt : meaning_of(header[index]);
        const bool is_named =
            std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.index == index; });
        if (meaning && !settled.contains(meaning->role) && (!is_named || meaning->role == Role::fips)) {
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
    if (auto headless =
            best.names_wells || map.table.has_geometry ? std::nullopt : headless_reading(map, users, layouts)) {
        return std::move(*headless);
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
