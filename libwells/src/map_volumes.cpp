// Which columns hold the year's volumes: one a product (long), or one a product and period (wide).
#include <fmt/core.h>

#include "src/table_map.hpp"
#include "support/text.hpp"

namespace wellgrid {
namespace {

bool holds_numbers(const TableMap& map, std::size_t column) {
    const auto cells = sample_of(map, column);
    const auto numbers = std::count_if(cells.begin(), cells.end(), [](std::string_view cell) {
        return parse_number(cell) || parse_number(cell, DecimalMark::comma);
    });
    return 2 * static_cast<std::size_t>(numbers) > cells.size();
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
    for (std::size_t index = 0; columns.empty() && !named && index < map.header.size(); ++index) {
        const auto meaning = product_with_unknown_unit(map.header[index]);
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
        throw InputError{
            map.place(map.header_row, columns.front()), "nothing says whether this is oil, gas or water",
            "Give --product oil (or gas, water), add a product column, or rule the column out with --column volume="};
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
        map.findings.push_back(
            {map.place(map.header_row, columns.front()), "", Action::noted, "no column for the year",
             fmt::format("the {} columns are all for other years than {}", name_of(columns.front().role), year)});
    }
    for (const auto& [start, alike] : by_period) {
        Column column = choose(alike, map);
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

void map_volumes(const std::vector<Column>& candidates, int year, TableMap& map) {
    bool any = false;
    for (const Role product : product_roles) {
        const auto columns = columns_of(product, candidates, map);
        any = any || !columns.empty();
        add_product(columns, year, map);
    }
    if (!any) { add_product(unnamed_volumes(year, map), year, map); }
    if (any || map.groups.empty()) { map[Role::product] = map[Role::unit] = {}; }
    map[Role::volume] = {};
    if (map.groups.empty()) { map[Role::date] = map[Role::year] = map[Role::month] = map[Role::quarter] = {}; }
}

}  // namespace wellgrid
