// Which columns hold the year's volumes: one a product (long), or one a product and period (wide).
#include <fmt/core.h>

#include <utility>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool holds_numbers(const TableMap& map, std::size_t column) {
    return mostly(map, column, [](auto cell) { return parse_number(cell) || parse_number(cell, DecimalMark::comma); });
}

void note_column(const Column& column, const FindingKind& kind, std::string why, TableMap& map) {
    map.findings.push_back(kind.at(map.place(map.header_row, column), "", Action::noted, std::move(why)));
}

/// A column such as `Gas unit`; else one named only `Unit` or `UOM` that holds this product's units. Of several such,
/// only the one right beside the volume counts.
std::size_t unit_column_of(const Column& column, const TableMap& map) {
    for (const char* suffix : {"unit", "units", "uom"}) {
        const std::size_t index = find_column(map.header, std::string{name_of(column.role)} + suffix);
        if (index != no_column) { return index; }
    }
    std::vector<Column> units = candidates_in(map.header, map.layout);
    std::erase_if(units, [](const Column& other) { return other.role != Role::unit; });
    for (const Column& unit : units) {
        if (column.unit.empty() && (units.size() == 1 || unit.index == column.index + 1) &&
            mostly(map, unit.index, [&](auto cell) { return unit_size(column.role, cell).has_value(); })) {
            return unit.index;
        }
    }
    return no_column;
}

/// The unit must be the same all the way down.
void take_unit_from_column(Column& column, const TableMap& map) {
    column.units = unit_column_of(column, map);
    for (const auto cell : sample_of(map, column.units)) {
        const auto size = unit_size(column.role, cell);
        if (!size && kind_of_word(cell, map.layout) != Word::ordinary) { continue; }
        if (!size || (!column.unit.empty() && *size != column.unit_size)) {
            refuse_unit(column, cell, map.place(map.header_row, {{}, column.units}));
        }
        column.unit = cell;
        column.unit_size = *size;
    }
}

/// A title such as "Gas in MMcf" may or may not speak of this column.
void refuse_unit_in_title(const Column& column, const TableMap& map) {
    for (std::size_t i = 0; map.table.sample[i].number < map.header_row; ++i) {
        for (const auto& word : words_of(join(map.table.sample[i].cells, " "))) {
            if (word.size() < 3 || unit_size(column.role, word).value_or(1) == 1) { continue; }
            throw InputError{
                map.place(map.header_row, column),
                fmt::format("the column states no unit, and row {} speaks of {}", map.table.sample[i].number,
                            in_quotes(word)),
                fmt::format("State its unit with {} ({}).", setting_entry("unit", name_of(column.role), "UNIT"),
                            known_units(column.role))};
        }
    }
}

/// Flared gas that states no unit has that of the gas beside it.
void take_unit_of_gas(Column& flared, const TableMap& map) {
    for (const auto& group : map.groups) {
        for (const auto& gas : group.columns) {
            if (gas.role == Role::gas) { std::tie(flared.unit, flared.unit_size) = std::tie(gas.unit, gas.unit_size); }
        }
    }
}

/// `Oil and condensate` holds the condensate already, and `Total gas` the casinghead gas.
bool is_within_sum(const Column& part, TableMap& map) {
    if (part.role == summed_as(part.role) || map.layout.columns.contains(std::string{name_of(part.role)})) {
        return false;
    }
    for (const auto& group : map.groups) {
        for (const auto& sum : group.columns) {
            const std::string name = fold(map.header[sum.index]);
            const bool total = contains(name, "tot") && !contains(fold(map.header[part.index]), "tot");
            if (sum.role == summed_as(part.role) && (total || contains(name, "cond") || contains(name, "liquid"))) {
                note_column(part, found::volume_not_read,
                            fmt::format("{} is taken to include it; {} adds it", in_quotes(map.header[sum.index]),
                                        setting_entry("column", name_of(part.role), "NAME")),
                            map);
                return true;
            }
        }
    }
    return false;
}

/// Where a product has no column, or only one for a part of it, points to one that might serve, such as `GasSold`.
void note_unread_volume(Role product, const std::vector<Column>& candidates, TableMap& map) {
    const std::string name{name_of(product)};
    if (map.layout.columns.contains(name)) { return; }
    const bool has_part = std::any_of(candidates.begin(), candidates.end(),
                                      [&](const Column& c) { return summed_as(c.role) == product; });
    Column best;
    for (std::size_t index = 0; index < map.header.size(); ++index) {
        const bool taken =
            std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.index == index; });
        const std::string folded = fold(map.header[index]);
        const bool is_code = folded.ends_with("no") || folded.ends_with("id") || folded.ends_with("code");
        const bool is_better =
            !best || (denies_production(map.header[best.index]) && !denies_production(map.header[index]));
        if (!taken && !is_code && is_better && contains(folded, name) && holds_numbers(map, index)) {
            best.index = index;
        }
    }
    if (!best || (has_part && denies_production(map.header[best.index]))) { return; }
    const std::string& header = map.header[best.index];
    note_column(
        best, has_part ? found::volume_read_in_part : found::volume_not_read,
        denies_production(header)
            ? fmt::format("the table has no {0} column, and this is not a period's production; add a file that has it",
                          name)
            : fmt::format("the table has no {0} column; if this is the year's {0}, give {1}", name,
                          setting_entry("column", name, in_quotes(header))),
        map);
}

/// Where a product has its column, points to any other that may hold more of it, such as `CBM Gas`.
void note_further_volumes(Role product, const std::vector<Column>& candidates, TableMap& map) {
    const std::string name{name_of(product)};
    const std::string_view part = name_of(product == Role::oil ? Role::condensate : Role::casinghead);
    for (std::size_t index = 0; index < map.header.size() && !map.is_named(product); ++index) {
        const std::string& header = map.header[index];
        const std::string folded = fold(header);
        const bool is_code =
            folded.ends_with("no") || folded.ends_with("id") || folded.ends_with("num") || folded.ends_with("number");
        const auto cells = sample_of(map, index);
        if (std::ranges::any_of(candidates, [&](const Column& c) { return c.index == index; }) || is_code ||
            !has_clue(header, "more_" + name) || has_clue(header, "dispositions") || denies_production(header) ||
            header.find_first_of("$%") != std::string::npos || !holds_numbers(map, index) ||
            std::ranges::none_of(cells, [](auto cell) { return parse_number(cell) > 0; })) {
            continue;
        }
        note_column({{}, index}, found::volume_read_in_part,
                    fmt::format("if this is more {} than is read, {} adds it; naming the {} column says that it is not",
                                name, setting_entry("column", part, in_quotes(header)), name),
                    map);
    }
}

std::vector<Column> columns_of(Role product, const std::vector<Column>& candidates, const TableMap& map) {
    std::vector<Column> columns;
    std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(columns),
                 [&](const Column& c) { return c.role == product; });
    const bool numbered_months =
        std::count_if(columns.begin(), columns.end(), [](const Column& c) { return c.period_is_number; }) > 4;
    for (auto& column : columns) {
        if (column.period_is_number && !numbered_months) { column.period.reset(); }
    }
    const bool named = map.layout.columns.contains(std::string{name_of(product)});
    if (named) { return columns; }
    for (std::size_t index = 0; columns.empty() && index < map.header.size(); ++index) {
        const auto meaning =
            product_with_unknown_unit(map.header[index], map.layout.units.contains(std::string{name_of(product)}));
        const bool taken =
            std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return c.index == index; });
        if (meaning && meaning->role == product && !taken && holds_numbers(map, index)) {
            columns.push_back({*meaning, index});
        }
    }
    return columns;
}

/// Volumes whose product is not in their name: a `volume` column, or columns named only for their period.
std::vector<Column> unnamed_volumes(int year, TableMap& map) {
    std::vector<Column> columns;
    for (std::size_t index = 0; index < map.header.size(); ++index) {
        if (const auto period =
                bare_period(map.header[index], date_style(year, map.layout.day_first.value_or(false)))) {
            columns.push_back({{.role = Role::volume, .period = period}, index});
        }
    }
    if (columns.size() < 2 && map[Role::volume]) { columns = {map[Role::volume]}; }
    if (columns.empty() || map[Role::product]) { return columns; }
    if (map.layout.product.empty()) {
        throw InputError{map.place(map.header_row, columns.front()), "nothing says whether this is oil, gas or water",
                         fmt::format("Give {} (or gas, water), add a product column, or rule the column out with {}",
                                     setting_with("product", "oil"), setting_entry("column", "volume", ""))};
    }
    for (auto& column : columns) {
        const auto period = column.period;
        static_cast<Meaning&>(column) =
            meaning_as(role_named(map.layout.product), period ? "" : map.header[column.index]);
        column.period = period;
    }
    return columns;
}

/// Months displace the quarters and the year that sum them up.
void add_product(const std::vector<Column>& columns, int year, TableMap& map) {
    const auto in_year = [&](const Column& c) {
        return !c.period || year == 0 || c.period->start.year == 0 || c.period->start.year == year;
    };
    const bool wide = std::any_of(columns.begin(), columns.end(), [](const Column& c) { return c.period; });
    int finest = 12;
    for (const auto& column : columns) {
        if (column.period && in_year(column)) { finest = std::min(finest, column.period->months); }
    }
    std::map<Date, std::vector<Column>> by_period;
    for (const auto& column : columns) {
        if (!wide || (column.period && column.period->months == finest && in_year(column))) {
            by_period[wide ? column.period->start : Date{}].push_back(column);
        }
    }
    if (wide && by_period.empty()) {
        map.findings.push_back(found::no_column_for_year.at(
            map.place(map.header_row, columns.front()), "", Action::noted,
            fmt::format("the {} columns are all for other years than {}", name_of(columns.front().role), year)));
    }
    for (const auto& [start, alike] : by_period) {
        Column column = choose(alike, map);
        if (is_product(column.role) && !map.layout.units.contains(std::string{name_of(column.role)})) {
            take_unit_from_column(column, map);
            if (column.unit.empty() && is_production(column.role)) { refuse_unit_in_title(column, map); }
            if (column.unit.empty() && column.role == Role::flared) { take_unit_of_gas(column, map); }
        }
        if (const auto stand_in = map.layout.stand_ins.find(std::string{name_of(column.role)});
            stand_in != map.layout.stand_ins.end() && !wide) {
            column.stand_in = find_column(map.header, stand_in->second);
        }
        const auto same = [&](const VolumeGroup& group) {
            return group.period.has_value() == wide &&
                   (!wide || (group.period->start == column.period->start && group.period->months == finest));
        };
        auto group = std::find_if(map.groups.begin(), map.groups.end(), same);
        if (group == map.groups.end()) { group = map.groups.insert(group, {column.period, {}}); }
        group->columns.push_back(column);
    }
}

}  // namespace

void refuse_unit(const Column& volume, std::string_view cell, const Place& at) {
    const std::string product{name_of(volume.role)};
    throw InputError{at,
                     in_quotes(cell) + (unit_size(volume.role, cell) ? " is not the unit of the rows before it"
                                                                     : " is not a known unit of " + product),
                     fmt::format("Convert the volumes to one unit, and state it with {} ({}).",
                                 setting_entry("unit", product, "UNIT"), known_units(volume.role))};
}

void map_volumes(const std::vector<Column>& candidates, int year, TableMap& map) {
    bool any = false;
    std::vector<Role> lacking;
    for (const Role product : product_roles) {
        auto columns = columns_of(product, candidates, map);
        // With a row for each product, a column of flaring would be counted once for each.
        if (product == Role::flared && !map.is_named(product) && map.groups.empty() && map[Role::volume]) {
            columns.clear();
        }
        any = any || (!columns.empty() && is_production(product));
        if (!columns.empty() && !is_within_sum(columns.front(), map)) { add_product(columns, year, map); }
        if (product != Role::oil && product != Role::gas) { continue; }
        columns.empty() ? lacking.push_back(product) : note_further_volumes(product, candidates, map);
    }
    if (!any) { add_product(unnamed_volumes(year, map), year, map); }
    if (any || !map.has_production()) { map[Role::product] = map[Role::unit] = {}; }
    map[Role::volume] = {};
    if (any || map.groups.empty()) {
        for (const Role product : lacking) { note_unread_volume(product, candidates, map); }
    }
    if (!map[Role::date]) {
        map[Role::date] = std::exchange(map[Role::end_date], {});
        map[Role::date].role = Role::date;
    }
    if (map.groups.empty()) {
        map[Role::date] = map[Role::end_date] = map[Role::year] = map[Role::month] = map[Role::quarter] = {};
        map[Role::row_kind] = {};
    }
}

}  // namespace wellgrid
