#include "columns/table_map.hpp"

#include <fmt/core.h>

#include <chrono>

#include "findings/well_findings.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

template <typename Map, typename Use>
void for_each_used_column(Map& map, const Use& use) {
    for (auto& column : map.columns) {
        if (column) { use(column); }
    }
    for (auto& pair : map.positions) {
        use(pair.x);
        use(pair.y);
    }
    for (auto& group : map.groups) {
        for (auto& column : group.columns) { use(column); }
    }
}

bool holds_numbers(Role role) {
    return is_coordinate(role) || is_product(role) || role == Role::volume || role == Role::depth;
}

/// A workbook's true numbers come with a point, and never end in a zero after it; text may have thousands points. So
/// `1.200` is text, and `1.234` may be either.
void doubt_points(const Column& column, TableMap& map) {
    std::vector<std::string_view> cells = sample_of(map, column.index);
    std::erase_if(cells, [](std::string_view cell) { return !contains(cell, ".") || !parse_number(cell); });
    const bool is_text =
        std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.ends_with('0'); });
    if (cells.empty() || is_text == (column.mark == DecimalMark::comma)) { return; }
    map.findings.push_back(found::thousands_points.at(
        map.place(map.header_row, column), "", Action::noted,
        fmt::format("{} is read as {}; if the point sets off {}, give {}", in_quotes(cells.front()),
                    plain_number(parse_number(cells.front(), column.mark).value_or(0)),
                    is_text ? "thousands" : "decimals", setting_with("decimal", is_text ? "comma" : "point"))));
}

/// Fixed decimals would make `30` into `30.000`, so beside it `7.000` is likely seven thousand.
bool has_bare_numbers(const TableMap& map, const Column& column) {
    const auto cells = sample_of(map, column.index);
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return whole_number(cell) > 0; });
}

/// A column's own cells decide; else the other number columns; else the delimiter, of which only `;` leaves doubt.
void settle_decimal_marks(TableMap& map) {
    std::vector<std::size_t> all;
    for_each_used_column(map, [&](const Column& column) {
        if (holds_numbers(column.role)) { all.push_back(column.index); }
    });
    DecimalMark shared = proven_decimal_mark(map.table, map.last_header_row, all);
    const bool is_assumed = shared == DecimalMark::unknown && map.table.delimiter != ';';
    if (is_assumed) { shared = DecimalMark::point; }
    for_each_used_column(map, [&](Column& column) {
        if (!holds_numbers(column.role)) { return; }
        column.mark = map.layout.decimal;
        if (column.mark == DecimalMark::unknown) {
            column.mark = proven_decimal_mark(map.table, map.last_header_row, {column.index});
        }
        if (column.mark != DecimalMark::unknown) { return; }
        column.mark = shared;
        const bool may_be_thousands = map.table.delimiter == 0 || (is_assumed && has_bare_numbers(map, column));
        if (may_be_thousands && !is_coordinate(column.role)) { doubt_points(column, map); }
    });
}

/// 01/02/2016, 01/03/2016 and so on are the firsts of the months, and not the first twelve days of January.
bool are_firsts_of_months(const TableMap& map, const Column& column) {
    std::set<int> months;
    for (const auto cell : sample_of(map, column.index)) {
        const Date by_month = parse_period(cell, {false}).value_or(Period{}).start;
        const Date by_day = parse_period(cell, {true}).value_or(Period{}).start;
        if (by_day && (by_day.day != 1 || by_month.month != 1)) { return false; }
        if (by_day) { months.insert(by_day.month); }
    }
    return months.size() > 1;
}

std::optional<bool> proven_day_first(const TableMap& map, const Column& column) {
    const std::string name = fold(map.header[column.index]);
    if (contains(name, "ddmm") || contains(name, "mmddyy")) { return contains(name, "ddmm"); }
    for (const auto cell : sample_of(map, column.index)) {
        const bool by_month = parse_period(cell, {false}).has_value();
        if (by_month != parse_period(cell, {true}).has_value()) { return !by_month; }
    }
    return column.role == Role::date && are_firsts_of_months(map, column) ? std::optional{true} : std::nullopt;
}

/// Dates are month first, unless a cell proves otherwise or the file was saved with European settings.
void settle_date_order(TableMap& map) {
    std::optional<bool> shared = map.layout.day_first;
    bool european = map.table.delimiter == ';';
    for_each_used_column(map, [&](Column& column) {
        european = european || column.mark == DecimalMark::comma;
        if (!is_date(column.role) || is_optional(column.role)) { return; }
        column.day_first = map.layout.day_first ? map.layout.day_first : proven_day_first(map, column);
        if (!shared) { shared = column.day_first; }
    });
    if (!shared && !european) { shared = false; }
    for_each_used_column(map, [&](Column& column) {
        if (!column.day_first) { column.day_first = shared; }
    });
}

std::string detail_of(const Column& column) {
    std::vector<std::string> parts;
    if (const std::string_view own = own_unit(column.role); !own.empty()) {
        parts.push_back(column.unit_size == 1 ? std::string{own}
                                              : fmt::format("{}, converted to {}", column.unit, own));
    }
    if (column.period) {
        const Date start = column.period->start;
        parts.push_back(start.year == 0 ? fmt::format("from month {}", start.month) : "for " + start.text());
    }
    if (column.mark == DecimalMark::comma) { parts.emplace_back("decimal comma"); }
    if (is_date(column.role) && column.day_first.value_or(false)) { parts.emplace_back("day first"); }
    if (column.role != summed_as(column.role)) {
        parts.push_back(fmt::format("added to {}", name_of(summed_as(column.role))));
    }
    if (column.bottom_hole) { parts.emplace_back("bottom hole"); }
    return join(parts);
}

std::string purpose_of(const TableMap& map) {
    std::vector<std::string> parts;
    if (map.has_production()) {
        parts.emplace_back(!map.by_lease ? "production by well"
                                         : (map.layout.lease_by_county && (map[Role::county] || map[Role::fips])
                                                ? "production by lease and county"
                                                : "production by lease"));
    } else if (!map.groups.empty()) {
        parts.emplace_back("flared gas");
    }
    if (!map.by_lease && (map[Role::lease] || map[Role::gas_lease])) { parts.emplace_back("the wells of each lease"); }
    if (!map.positions.empty()) { parts.emplace_back("positions"); }
    if (map[Role::spud_date] || map[Role::completion_date]) { parts.emplace_back("drilling"); }
    return parts.empty() ? "describing wells" : join(parts);
}

/// Its lines are of several kinds, so neither a header nor columns named by place would read it rightly.
void refuse_delimited_ihs(const Table& table) {
    for (const SampleRow& row : table.sample) {
        if (row.cells.size() > 1 && row.cells.front() == "START_US_PROD") {
            throw InputError{Place{table.name, row.number}, "this is IHS's format 298 with commas, which is not read",
                             "Export it as format 298 of fixed width, or as a table with a header."};
        }
    }
}

}  // namespace

DateStyle date_style(int year, bool day_first) {
    using namespace std::chrono;
    constexpr int years_ahead = 10;  // a well list is often newer than the year that is modeled
    if (year != 0) { return {day_first, year + years_ahead}; }
    return {day_first, static_cast<int>(year_month_day{floor<days>(system_clock::now())}.year())};
}

bool TableMap::has_periods() const {
    const auto& self = *this;
    return self[Role::date] || self[Role::year] || self[Role::month] || self[Role::quarter] ||
           std::any_of(groups.begin(), groups.end(), [](const VolumeGroup& group) { return group.period; });
}

bool TableMap::has_production() const {
    return std::any_of(groups.begin(), groups.end(), [](const VolumeGroup& group) {
        return std::any_of(group.columns.begin(), group.columns.end(),
                           [](const Column& c) { return c.role != Role::flared; });
    });
}

bool TableMap::has_flaring() const {
    return std::any_of(groups.begin(), groups.end(), [](const VolumeGroup& group) {
        return std::any_of(group.columns.begin(), group.columns.end(),
                           [](const Column& c) { return c.role == Role::flared; });
    });
}

Column choose(std::vector<Column> candidates, TableMap& map) {
    if (candidates.empty()) { return {}; }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Column& a, const Column& b) { return a.rank < b.rank; });
    Column best = candidates.front();
    const std::string role{name_of(best.role)};
    if (const auto stated = map.layout.units.find(role); stated != map.layout.units.end()) {
        best.unit = stated->second;
        best.unit_size = unit_size(best.role, stated->second).value_or(1);
    } else if (best.unit_unknown) {
        throw InputError{map.place(map.header_row, best),
                         fmt::format("{} is not a known unit of {}", in_quotes(best.unit), role),
                         fmt::format("Name another column with {}, rule this one out with {} or convert it. Only if "
                                     "its numbers are in one of these units already, say which with {}: {}.",
                                     setting_entry("column", role, "NAME"), setting_entry("column", role, ""),
                                     setting_entry("unit", role, "UNIT"), known_units(best.role))};
    }
    for (const auto& other : candidates) {
        if (other.index != best.index && other.rank == best.rank) { map.twins.emplace_back(best, other); }
    }
    return best;
}

void map_columns(TableMap& map, int year, const Reprojector& reprojector) {
    refuse_delimited_ihs(map.table);
    if (map.header.empty()) {
        throw InputError{
            Place{map.table.name},
            map.table.sample.empty() ? "the table is empty" : "no row looks like the header of a well table",
            fmt::format("It needs a header with names such as api, lat, lon, oil and gas. Add one, or name other "
                        "spellings with {}. Without a header, name the columns by their places, like {} {}; for "
                        "fixed-width text, give a layout file with {}.",
                        setting_entry("column", "oil", "NAME"), setting_entry("column", "api", "#1"),
                        setting_entry("column", "oil", "#6"), setting_name("layout"))};
    }
    auto candidates = candidates_in(map.header, map.layout);
    weigh_by_cells(candidates, map);
    add_known_by_cells(candidates, map);
    drop_injected_volumes(candidates, map);
    for (std::size_t role = 0; role < role_names.size(); ++role) {
        if (is_product(static_cast<Role>(role)) || is_coordinate(static_cast<Role>(role))) { continue; }
        std::vector<Column> alike;
        std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(alike),
                     [&](const Column& c) { return index_of(c.role) == role; });
        map.columns.at(role) = choose(alike, map);
    }
    map_keys(map);
    map_volumes(candidates, year, map);
    map_positions(candidates, reprojector, map);
    map[Role::row_number] = {};
    map_leases(candidates, map);
    require_wells(map);
    for (VolumeGroup& group : map.groups) {
        std::erase_if(group.columns,
                      [&](const Column& column) { return map.only_flaring && column.role != Role::flared; });
    }
    settle_twins(map);
    settle_decimal_marks(map);
    settle_date_order(map);

    std::vector<bool> used(map.header.size());
    for_each_used_column(map, [&](const Column& column) { used[column.index] = true; });
    std::erase_if(map.twins, [&](const auto& pair) { return !used[pair.first.index] && !used[pair.second.index]; });
    for_each_used_column(map, [&](const Column& column) { used[column.index] = !is_optional(column.role); });
    for (const auto& column : candidates) {
        used[column.index] = used[column.index] || column.role == Role::row_number;
    }
    for (std::size_t index = 0; index < used.size(); ++index) {
        if (!used[index] && !map.header[index].empty() && !lower(map.header[index]).starts_with("unnamed")) {
            map.others.push_back(index);
        }
    }
    for (const Role role :
         {Role::id, Role::product, Role::field, Role::operator_name, Role::owner, Role::report_key, Role::row_kind}) {
        if (map[role] && !map.groups.empty() && (role != Role::id || map[Role::api])) {
            map.splits.push_back(map[role].index);
            if (role == Role::report_key) {
                map.splits.insert(map.splits.end(), map[role].more.begin(), map[role].more.end());
            }
        }
    }
    map.has_produced_rows = std::ranges::any_of(sample_of(map, map[Role::row_kind].index),
                                                [](auto cell) { return row_kind_of(cell) == RowKind::produced; });
    check_unread_periods(year, map);
    heed_titles(year, map);
    name_likely_columns(map);
    if (map.table.dates_from_1904) {
        map.findings.push_back(found::workbook_from_1904.at(
            map.place(0), "", Action::noted, "the workbook counts its days from 1904, and its dates are read so"));
    }
}

TableReport report_of(const TableMap& map) {
    const Table& table = map.table;
    TableReport report{table.name,      table.format,   table.encoding, table.sheet,
                       table.delimiter, map.header_row, map.layout.name};
    report.purpose = purpose_of(map);
    std::map<std::size_t, ColumnUse> uses;
    for_each_used_column(map, [&](const Column& column) {
        const std::string role{name_of(column.role)};
        uses[column.index] = {map.header[column.index], role, detail_of(column)};
        if (column.stand_in != no_column) {
            uses[column.stand_in] = {map.header[column.stand_in], "stand_in", "where " + role + " is withheld"};
        }
        for (const std::size_t part : column.more) {
            uses.try_emplace(part, ColumnUse{map.header[part], role, "a part of it"});
        }
        if (column.minutes != no_column) {
            uses[column.minutes] = {map.header[column.minutes], "minutes", "of " + role};
        }
        if (column.seconds != no_column) {
            uses[column.seconds] = {map.header[column.seconds], "seconds", "of " + role};
        }
    });
    for (const auto& pair : map.positions) {
        if (pair.in_one_column()) {
            uses[pair.x.index] = {map.header[pair.x.index], "point", pair.degrees ? "degrees" : "projected"};
            continue;
        }
        for (const std::size_t index : {pair.x.index, pair.y.index}) {
            std::string& detail = uses[index].detail;
            detail = (pair.degrees ? "degrees" : "projected") + (detail.empty() ? "" : ", " + detail);
            if (&pair != map.positions.data()) { detail += ", only where the position before is blank"; }
        }
    }
    for (std::size_t index = 0; index < map.header.size(); ++index) {
        if (const auto use = uses.find(index); use != uses.end()) {
            report.columns.push_back(use->second);
        } else if (!map.header[index].empty()) {
            report.unused_columns.push_back(map.header[index]);
        }
    }
    return report;
}

}  // namespace wellgrid
