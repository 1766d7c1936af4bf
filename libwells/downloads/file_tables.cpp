#include "downloads/file_tables.hpp"

#include <utility>

#include "tables/open_tables.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::vector<const Layout*> fixed_width_layouts(const std::vector<Layout>& users) {
    std::vector<const Layout*> found;
    for (const auto* list : {&users, &shipped_layouts()}) {
        for (const Layout& layout : *list) {
            if (layout.shape && layout.shape->fixed) { found.push_back(&layout); }
        }
    }
    return found;
}

bool has_delimited_header(std::string_view text) {
    auto lines = split(text, '\n');
    lines.resize(std::min<std::size_t>(lines.size(), 10));
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        return std::ranges::any_of(std::string_view{",\t|;}^~"}, [&](char delimiter) {
            const auto cells = split(line, delimiter);
            return is_well_header({cells.begin(), cells.end()}, {}, {});
        });
    });
}

/// By its mark for a group, or by the file's name. A layout with neither takes every text that has no header.
bool is_of_shape(const LayoutShape& shape, const std::string& name, std::string_view first_text) {
    const std::string& group = shape.fixed->group;
    if (!has_name_like(name, shape.files)) { return false; }
    if (!group.empty()) { return first_text.starts_with(group) || contains(first_text, '\n' + group); }
    return !shape.files.empty() || !has_delimited_header(first_text);
}

/// The rows below the table's own header that are the header of another table.
std::vector<std::size_t> later_headers(const TableMap& map, const Layout& users, const std::vector<Layout>& layouts) {
    constexpr std::size_t most_tried = 200;
    std::vector<std::size_t> found;
    std::vector<std::string> header;
    std::size_t previous = 0;
    std::size_t tried = 0;
    const auto look_at = [&](std::size_t number, const auto& cells) {
        const bool after_gap = number > std::exchange(previous, number) + 1;
        if (number == map.header_row) { header = {cells.begin(), cells.end()}; }
        const auto is_value = [](std::string_view cell) { return !cell.empty() && is_digit(cell.front()); };
        if (number <= map.last_header_row + 1 || (!after_gap && std::any_of(cells.begin(), cells.end(), is_value)) ||
            ++tried > most_tried) {
            return;
        }
        std::vector<std::string> names{cells.begin(), cells.end()};
        if (fold(join(names, "x")) != fold(join(header, "x")) && is_well_header(names, users, layouts)) {
            found.push_back(number);
            header = std::move(names);
        }
    };
    if (map.table.delimiter == 0) {  // a sheet is in memory already
        map.table.for_each_row([&](const Row& row) { look_at(row.number, row.cells); });
    } else {
        for (const SampleRow& row : map.table.sample) { look_at(row.number, row.cells); }
    }
    return found;
}

XmlRules xml_rules_for(const Layout& users) {
    const auto is_amount = [users](const std::string& field) {
        const auto columns = candidates_in({field}, users);
        const auto is_named_otherwise = [&](Role role) {
            const auto named = users.columns.find(std::string{name_of(role)});
            return named != users.columns.end() &&
                   std::none_of(named->second.begin(), named->second.end(),
                                [&](const std::string& name) { return fold(name) == fold(field); });
        };
        return std::any_of(columns.begin(), columns.end(), [&](const Column& column) {
            return (is_product(column.role) || column.role == Role::volume) && !is_named_otherwise(column.role);
        });
    };
    const auto is_other_matter = [](const std::string& element) {
        const std::string name = fold(element);
        return contains(name, "inject") || std::ranges::any_of(clues("not_production"), [&](const std::string& start) {
                   return name.starts_with(start);
               });
    };
    return {is_amount, is_other_matter, users.sheets};
}

void end_before(std::size_t next_header, Table& table) {
    std::erase_if(table.sample, [&](const SampleRow& row) { return row.number >= next_header; });
}

}  // namespace

std::vector<TableMap> tables_in(const WellFile& file, const std::vector<Layout>& layouts,
                                const MoreFields& more_fields) {
    const auto fixed = fixed_width_layouts(layouts);
    TableHints hints{.more_xml_fields = more_fields, .xml = xml_rules_for(file.layout)};
    for (const Layout* layout : fixed) { hints.fixed_widths.push_back(*layout->shape->fixed); }
    hints.is_of_shape = [&](std::size_t i, const std::string& name, std::string_view text) {
        return is_of_shape(*fixed[i]->shape, name, text);
    };
    std::vector<TableMap> maps;
    for (auto& table : open_tables(file.path, hints)) {
        if (table.fixed_width == 0) {
            maps.push_back(find_header(std::move(table), file.layout, layouts));
            continue;
        }
        TableMap& map =
            maps.emplace_back(TableMap{.layout = *fixed[table.fixed_width - 1], .header = table.sample.front().cells});
        map.layout.overlay(file.layout);
        map.table = std::move(table);
        map.table.file += '/' + map.layout.name;  // each is a table of its own, not one of several sheets
    }
    return maps;
}

std::vector<TableMap> unstacked(TableMap map, const Layout& users, const std::vector<Layout>& layouts) {
    const bool can_stack = map.header_row != 0 && has(std::array{"text", "XLSX", "XLS", "ODS"}, map.table.format);
    const auto headers = can_stack ? later_headers(map, users, layouts) : std::vector<std::size_t>{};
    std::vector<TableMap> maps;
    maps.push_back(std::move(map));
    for (std::size_t i = 0; i < headers.size(); ++i) {
        Table below = maps.back().table;
        maps.back().last_row = headers[i] - 1;
        end_before(headers[i], maps.back().table);
        take_sample(below, headers[i]);
        if (i + 1 < headers.size()) { end_before(headers[i + 1], below); }
        maps.push_back(find_header(std::move(below), users, layouts));
    }
    return maps;
}

}  // namespace wellgrid
