// Columns whose names say nothing, or the wrong thing, and whose cells say what they are.
#include <fmt/core.h>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "places/api_number.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool is_claimed(const std::vector<Column>& candidates, std::size_t index) {
    return std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.index == index; });
}

bool has_candidate(const std::vector<Column>& candidates, Role role) {
    return std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.role == role; });
}

/// What one cell says for a column's being of some role.
enum class Evidence { against, fits, proves };

/// The share of the column's cells that prove it; 0 unless nearly all the others fit.
double strength_of(const TableMap& map, std::size_t index, Evidence (*judge)(std::string_view)) {
    std::map<std::string_view, std::size_t> counts;
    constexpr std::size_t most_codes = 60;
    for (const auto cell : sample_of(map, index)) {
        if (++counts[cell] == 1 && counts.size() > most_codes) { return 0; }
    }
    std::map<Evidence, double> cells;
    double all = 0;
    for (const auto& [cell, count] : counts) {
        if (kind_of_word(cell, map.layout) == Word::missing) { continue; }
        cells[judge(cell)] += static_cast<double>(count);
        all += static_cast<double>(count);
    }
    return all == 0 || cells[Evidence::against] > 0.2 * all ? 0 : cells[Evidence::proves] / all;
}

/// A company's name may hold the word "oil", so only a code counts.
Evidence as_type(std::string_view cell) {
    if (has(clues("types"), fold(cell))) { return Evidence::proves; }
    return is_type_code(cell) || kind_of_word(cell, {}) == Word::status ? Evidence::fits : Evidence::against;
}

Evidence as_direction(std::string_view cell) {
    const auto words = words_of(cell);
    if (words.empty() || words.size() > 3) { return Evidence::against; }
    if (has(clues("directions"), words.front())) { return Evidence::proves; }
    return has(clues("other_directions"), words.front()) ? Evidence::fits : Evidence::against;
}

/// Under a name that speaks of drilling, the letters are enough.
Evidence as_direction_letter(std::string_view cell) {
    return lower(cell) == "h" || lower(cell) == "v" ? Evidence::proves : as_direction(cell);
}

Evidence as_row_kind(std::string_view cell) {
    const std::optional<RowKind> kind = row_kind_of(cell);
    return !kind ? Evidence::against : (kind == RowKind::other ? Evidence::fits : Evidence::proves);
}

Evidence as_amendment(std::string_view cell) {
    return has(clues("amendments"), fold(cell)) ? Evidence::proves : Evidence::against;
}

/// Ten bare digits could be any serial number.
bool is_plainly_api(std::string_view cell) {
    const ApiNumber api = cell.size() >= 12 ? parse_api(cell) : ApiNumber{};
    return api.status == ApiNumber::Status::valid && !county_name(county_of_api(api.well())).empty() &&
           api.sidetrack < 10 && api.event < 10;
}

void add_strongest(Role role, const std::function<double(std::size_t)>& strength, std::vector<Column>& candidates,
                   TableMap& map) {
    if (has_candidate(candidates, role) || map.is_named(role)) { return; }
    constexpr double least_strength = 0.1;
    Column best{{.role = role}};
    double most = least_strength;
    for (std::size_t index = 0; index < map.header.size(); ++index) {
        const double its = is_claimed(candidates, index) || map.header[index].empty() ? 0 : strength(index);
        if (its > most) { std::tie(best.index, most) = std::pair{index, its}; }
    }
    if (!best) { return; }
    candidates.push_back(best);
    map.findings.push_back(
        found::column_by_cells.at(map.place(map.header_row, best), "", Action::noted,
                                  fmt::format("it is read as the {} for what its cells hold; {} rules that out",
                                              name_of(role), setting_entry("column", name_of(role), ""))));
}

/// In an analysis of water, COND is conductivity and BO3 is borate.
void drop_volumes_of_analyses(std::vector<Column>& candidates, TableMap& map) {
    const auto is_analyte = [&](const std::string& name) { return has(clues("analytes"), fold(name)); };
    if (std::count_if(map.header.begin(), map.header.end(), is_analyte) < 3) { return; }
    std::erase_if(candidates, [&](const Column& column) {
        constexpr std::size_t longest_symbol = 4;
        const std::string name = fold(map.header[column.index]);
        if (!is_product(column.role) || map.is_named(column.role) || name == name_of(column.role) ||
            name.size() > longest_symbol) {
            return false;
        }
        map.findings.push_back(found::volume_read_in_part.at(
            map.place(map.header_row, column), "", Action::noted,
            fmt::format("the table is a chemical analysis, so this is not taken for {}; if it is, give {}",
                        name_of(column.role),
                        setting_entry("column", name_of(column.role), in_quotes(map.header[column.index])))));
        return true;
    });
}

}  // namespace

void add_known_by_cells(std::vector<Column>& candidates, TableMap& map) {
    drop_volumes_of_analyses(candidates, map);
    if (!has_candidate(candidates, Role::id) && !has_candidate(candidates, Role::lease) &&
        !has_candidate(candidates, Role::api_list)) {
        add_strongest(
            Role::api, [&](std::size_t index) { return mostly(map, index, is_plainly_api) ? 1.0 : 0.0; }, candidates,
            map);
    }
    // Beside a column of volumes, oil and gas are the product of each row.
    if (!has_candidate(candidates, Role::volume)) {
        add_strongest(
            Role::type, [&](std::size_t index) { return strength_of(map, index, as_type); }, candidates, map);
    }
    const auto of_direction = [&](std::size_t index) {
        return strength_of(map, index, has_clue(map.header[index], "drilling") ? as_direction_letter : as_direction);
    };
    add_strongest(Role::direction, of_direction, candidates, map);
    if (std::ranges::any_of(candidates,
                            [](const Column& c) { return is_production(c.role) || c.role == Role::volume; })) {
        // One row in thousands may be of another kind, so any proof is enough. A status describes the well.
        const auto of_kind = [&](std::size_t index) {
            const bool is_of_well = contains(fold(map.header[index]), "well");
            return !is_of_well && strength_of(map, index, as_row_kind) > 0 ? 1.0 : 0.0;
        };
        add_strongest(Role::row_kind, of_kind, candidates, map);
        add_strongest(
            Role::amended, [&](std::size_t index) { return strength_of(map, index, as_amendment); }, candidates, map);
    }
}

void name_likely_columns(TableMap& map) {
    const auto is_day = [](std::string_view cell) { return cell.size() >= 6 && parse_period(cell).has_value(); };
    const auto is_amount = [](std::string_view cell) { return parse_number(cell).has_value(); };
    const auto name_first = [&](Role role, const std::function<bool(std::string_view)>& holds) {
        if (map.is_named(role)) { return; }
        for (const std::size_t index : map.others) {
            if (!has_clue(map.header[index], std::string{name_of(role)}) || !mostly(map, index, holds)) { continue; }
            return map.findings.push_back(found::column_not_read.at(
                map.place(map.header_row, {{}, index}), "", Action::noted,
                fmt::format("the table has no {} column; if this is it, give {}", name_of(role),
                            setting_entry("column", name_of(role), in_quotes(map.header[index])))));
        }
    };
    if (!map[Role::spud_date]) { name_first(Role::spud_date, is_day); }
    if (!map[Role::completion_date]) { name_first(Role::completion_date, is_day); }
    if (!map.has_flaring()) { name_first(Role::flared, is_amount); }
    for (const std::size_t index : map.others) {
        if (!map.has_production() || !has_clue(map.header[index], "vented") || !mostly(map, index, is_amount)) {
            continue;
        }
        map.findings.push_back(found::column_not_read.at(map.place(map.header_row, {{}, index}), "", Action::noted,
                                                         "vented gas is not read by itself, and the method estimates "
                                                         "it; a sum with the flared gas is read as flared"));
    }
}

}  // namespace wellgrid
