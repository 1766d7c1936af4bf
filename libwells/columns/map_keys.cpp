// Which columns say whose row it is.
#include <fmt/core.h>

#include <set>
#include <utility>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "places/api_number.hpp"
#include "places/gazetteer.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Ten bare digits could be any serial number; `30-015-12345` could not.
bool is_dashed_api(std::string_view cell) {
    return cell.size() >= 12 && cell[2] == '-' && cell[6] == '-' && parse_api(cell).status == ApiNumber::Status::valid;
}

/// Twelve or fourteen digits that begin with a county's five are no serial number. Ten could be, unless the table's
/// own counties agree.
bool holds_api_numbers(const TableMap& map, const Column& id) {
    const auto is_api = [&](std::string_view cell) {
        const ApiNumber api = all_digits(cell) && cell.size() >= 9 ? parse_api(cell) : ApiNumber{};
        const Fips county = api.status == ApiNumber::Status::valid ? county_of_api(api.well()) : Fips{};
        if (county_name(county).empty()) { return false; }
        const auto names = sample_of(map, map[Role::county].index);
        return (cell.size() > 10 && api.sidetrack < 10 && api.event < 10) ||
               std::any_of(names.begin(), names.end(),
                           [&](auto name) { return find_county(name, county.state()) == county; });
    };
    return mostly(map, id.index, is_dashed_api) || mostly(map, id.index, is_api);
}

bool is_well_digits(std::string_view cell) { return plain_id(cell).size() <= 5 || ungrouped(cell).size() == 5; }

/// 3.30531E+13, saved again as 33053100000000, looks like an API number. A column of them does not.
void refuse_rounded_numbers(const TableMap& map) {
    const Column& column = map[Role::api] ? map[Role::api] : map[Role::id];
    const std::string mend = fmt::format(
        "Download the file again, and import the column as text or do not save the file from Excel. If another column "
        "tells the wells apart, {} rules this one out.",
        setting_entry("column", name_of(column.role), ""));
    if (mostly(map, column.index, [](auto cell) { return parse_api(cell).status == ApiNumber::Status::rounded; })) {
        throw InputError{
            map.place(map.header_row, column),
            fmt::format("{} is an identifier that Excel rounded to scientific notation; its last digits are lost",
                        in_quotes(sample_of(map, column.index).front())),
            mend};
    }
    const auto is_rounded = [](std::string_view cell) {
        return cell.size() >= 12 && all_digits(cell) && cell.find_first_not_of('0', 6) == std::string_view::npos;
    };
    const auto cells = sample_of(map, column.index);
    const std::set<std::string_view> distinct{cells.begin(), cells.end()};
    if (map[Role::api] && distinct.size() > 2 && std::all_of(cells.begin(), cells.end(), is_rounded)) {
        throw InputError{
            map.place(map.header_row, column),
            fmt::format(
                "the API numbers, such as {}, have only six digits left: Excel rounded them to scientific notation",
                in_quotes(cells.front())),
            mend};
    }
}

std::string hint_for_unnamed_wells(const TableMap& map) {
    if (std::any_of(map.header.begin(), map.header.end(),
                    [](const auto& name) { return contains(fold(name), "lease") || contains(fold(name), "unit"); })) {
        return fmt::format(
            " If a row is a lease's or a unit's, name its key with {}, or {} where numbers repeat.",
            setting_entry("column", "lease", "NAME"),
            names_flags() ? "lease=DISTRICT+NUMBER" : setting_entry("column", "lease", "DISTRICT+NUMBER"));
    }
    const Column& county = map[Role::fips] ? map[Role::fips] : map[Role::county];
    return !county ? ""
                   : fmt::format(
                         " If a row is a county's, {} counts it as one well, which is right only for "
                         "sources that go by volume; {} takes county totals with their well counts.",
                         setting_entry("column", "id", in_quotes(map.header[county.index])), setting_name("activity"));
}

}  // namespace

void map_keys(TableMap& map) {
    if (!map[Role::api] && !map.layout.columns.contains("api") && !map.layout.columns.contains("id") &&
        holds_api_numbers(map, map[Role::id])) {
        map[Role::api] = std::exchange(map[Role::id], {});
        map[Role::api].role = Role::api;
    }
    const bool names_county = !map[Role::api] && map[Role::api_state] && map[Role::api_county];
    if (!names_county && (!map[Role::api_county] || !mostly(map, map[Role::api].index, is_well_digits))) {
        map[Role::api_county] = {};
    }
    if (!map[Role::api]) { map[Role::sidetrack] = {}; }
    if (!map[Role::api] && !names_county) { map[Role::api_state] = {}; }
    refuse_rounded_numbers(map);
}

void map_leases(const std::vector<Column>& candidates, TableMap& map) {
    for (const Column& column : candidates) {  // a well stops at the first of its dates
        if (column.role == Role::shut_in_date && column.index != map[column.role].index) {
            map[column.role].more.push_back(column.index);
        }
    }
    if (!map.has_production()) {
        map[Role::well_count] = map[Role::api_list] = map[Role::filed] = {};
        return;
    }
    if (!map[Role::lease]) { return; }
    const bool counts_wells = map[Role::well_count] || map[Role::api_list];
    const bool is_named = map.is_named(Role::lease);
    if (!map[Role::api] && !map[Role::id] && !counts_wells && !is_named) {
        if (!map.positions.empty() && !map[Role::date] && !map[Role::month] && !map[Role::quarter]) {
            return;
        }  // a well a row
        for (const char* name : {"well no", "well number", "well num"}) {
            if (const std::size_t number = find_column(map.header, name); number != no_column) {
                map[Role::id] = {{.role = Role::id}, number};
                map[Role::id].more = {map[Role::lease].index};
            }
        }
    }
    const bool names_wells = map[Role::api] || (map[Role::id] && !is_named);
    map.by_lease =
        !names_wells || (counts_wells && (map[Role::id].index == map[Role::lease].index || !map[Role::id] || is_named));
    if (map.by_lease) { map[Role::id] = {}; }
}

void require_wells(const TableMap& map) {
    if (map[Role::api] || map[Role::id] || map.by_lease) { return; }
    if (map.positions.empty() || map[Role::date] || map[Role::month] || map[Role::quarter]) {
        throw InputError{
            map.place(map.header_row),
            R"(the column "api" or "id" is missing, so rows cannot be told to be one well's)",
            fmt::format("Name it with {} or {}.{} The header has: {}.", setting_entry("column", "api", "NAME"),
                        setting_entry("column", "id", "NAME"), hint_for_unnamed_wells(map), join(map.header))};
    }
}

void share_state(std::vector<TableMap>& tables) {
    if (tables.size() < 2) { return; }
    std::set<int> states;
    std::vector<TableMap*> lacking;
    for (auto& map : tables) {
        std::size_t whole = 0;
        std::size_t stateless = 0;
        for (const auto& column : candidates_in(map.header, map.layout)) {
            if (column.role != Role::api && column.role != Role::api_county) { continue; }
            for (const auto cell : sample_of(map, column.index)) {
                const ApiNumber api = parse_api(cell);
                stateless += api.status == ApiNumber::Status::needs_state || column.role == Role::api_county ? 1 : 0;
                if (api.status != ApiNumber::Status::valid) { continue; }
                ++whole;
                states.insert(state_of_api_code(api.api_state()));
            }
        }
        if (stateless > 2 * whole && map.layout.state.empty()) { lacking.push_back(&map); }
    }
    if (states.size() != 1 || *states.begin() == 0) { return; }
    for (TableMap* map : lacking) {
        map->layout.state = state_abbreviation(*states.begin());
        map->findings.push_back(found::state_of_another_file.at(
            map->place(map->header_row), "", Action::changed,
            fmt::format("its API numbers lack the state, and the other files' are all in {}", map->layout.state)));
    }
}

}  // namespace wellgrid
