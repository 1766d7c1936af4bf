#include "tables/named_table.hpp"

#include <fmt/core.h>

#include <numeric>

#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::optional<std::size_t> find_name(const std::vector<std::string>& cells, std::string_view alternatives) {
    for (const auto name : split(alternatives, '|')) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (fold(cells[i]) == fold(name)) { return i; }
        }
    }
    return std::nullopt;
}

std::size_t count_found(const SampleRow& row, const std::vector<std::string>& required) {
    return static_cast<std::size_t>(std::count_if(required.begin(), required.end(),
                                                  [&](const std::string& name) { return find_name(row.cells, name); }));
}

/// The first row with most of the required names.
const SampleRow* best_header(const Table& table, const std::vector<std::string>& required) {
    const SampleRow* best = nullptr;
    for (const auto& row : table.sample) {
        if (best == nullptr || count_found(row, required) > count_found(*best, required)) { best = &row; }
        if (count_found(*best, required) == required.size()) { break; }
    }
    return best;
}

/// `#1 Station`, in a full row, is a name, and `#N/A` is a spreadsheet's error in place of a value.
bool is_comment(const Row& row, std::size_t columns) {
    constexpr std::array errors{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"};
    if (!row[0].starts_with('#') || has(errors, row[0])) { return false; }
    const std::size_t end = row[0].find_first_not_of("0123456789", 1);
    const auto blanks = static_cast<std::size_t>(std::count(row.cells.begin(), row.cells.end(), ""));
    return end == 1 || end == std::string_view::npos || row[0][end] != ' ' || row.cells.size() < columns ||
           row.cells.size() - blanks < 3;
}

Table table_with(const std::filesystem::path& file, const std::vector<std::string>& required) {
    auto tables = open_tables(file);
    const auto fitting = [&](const Table& table) { return NamedTable::fits(table, required); };
    if (std::count_if(tables.begin(), tables.end(), fitting) > 1) {
        throw InputError{Place{file.string()}, "several of its sheets or files have the columns " + join(required),
                         "Save the one you mean by itself."};
    }
    const auto found = std::find_if(tables.begin(), tables.end(), fitting);
    return std::move(found == tables.end() ? tables.front() : *found);
}

}  // namespace

DecimalMark proven_decimal_mark(const Table& table, std::size_t header_row, const std::vector<std::size_t>& columns) {
    bool point = false;
    bool comma = false;
    for (const auto& row : table.sample) {
        for (const std::size_t column : columns) {
            if (row.number <= header_row || column >= row.cells.size()) { continue; }
            const DecimalMark mark = decimal_mark_of(row.cells[column]);
            point = point || mark == DecimalMark::point;
            comma = comma || mark == DecimalMark::comma;
        }
    }
    if (point == comma) { return DecimalMark::unknown; }
    return point ? DecimalMark::point : DecimalMark::comma;
}

bool NamedTable::fits(const Table& table, const std::vector<std::string>& required) {
    const SampleRow* header = best_header(table, required);
    return header != nullptr && count_found(*header, required) == required.size();
}

NamedTable::NamedTable(const std::filesystem::path& file, const std::vector<std::string>& required)
    : NamedTable{table_with(file, required), required} {}

NamedTable::NamedTable(Table table, const std::vector<std::string>& required) : m_table{std::move(table)} {
    const SampleRow* header = best_header(m_table, required);
    if (header == nullptr) {
        throw InputError{Place{name()}, "the table is empty", "It needs the columns " + join(required) + "."};
    }
    m_header_row = header->number;
    m_header = header->cells;
    for (const auto& cell : m_header) {
        if (!fold(cell).empty() && has(m_folded, fold(cell))) {
            throw InputError{Place{name(), m_header_row, cell}, "two columns have this name", "Remove or rename one."};
        }
        m_folded.push_back(fold(cell));
    }
    for (const auto& names : required) {
        const std::string_view own = split(names, '|').front();
        const auto column = find_name(m_header, names);
        if (!column) {
            throw InputError{Place{name(), m_header_row}, fmt::format("the column {} is missing", in_quotes(own)),
                             fmt::format("Add it. The header has: {}.", join(m_header))};
        }
        m_folded[*column] = fold(own);
    }
    std::vector<std::size_t> all(m_header.size());
    std::iota(all.begin(), all.end(), 0);
    m_mark = m_table.delimiter == 0 ? DecimalMark::point : proven_decimal_mark(m_table, m_header_row, all);
    if (m_mark == DecimalMark::unknown && m_table.delimiter != ';') { m_mark = DecimalMark::point; }
    m_table.sample.clear();
}

std::optional<std::size_t> NamedTable::column_of(std::string_view name) const {
    const std::uint32_t asked = m_asked.add(name);
    if (asked == m_answers.size()) {
        auto found = std::find(m_folded.begin(), m_folded.end(), fold(name));
        if (found == m_folded.end()) {
            found = m_folded.begin() + (std::find(m_header.begin(), m_header.end(), name) - m_header.begin());
        }
        m_answers.push_back(
            found == m_folded.end() ? std::nullopt : std::optional{static_cast<std::size_t>(found - m_folded.begin())});
    }
    return m_answers[asked];
}

std::vector<std::string> NamedTable::columns_other_than(const std::vector<std::string>& known) const {
    std::vector<std::string> others;
    for (std::size_t i = 0; i < m_header.size(); ++i) {
        if (!m_folded[i].empty() && !find_name(known, m_folded[i])) { others.push_back(m_header[i]); }
    }
    return others;
}

void NamedTable::allow(const std::vector<std::string>& known) const {
    if (const std::vector<std::string> unknown = columns_other_than(known); !unknown.empty()) {
        throw InputError{Place{name(), m_header_row, unknown.front()}, "the column is not known",
                         suggestion(unknown.front(), known)};
    }
}

void NamedTable::for_each(const std::function<void(const Record&)>& use) const {
    m_table.for_each_row([&](const Row& row) {
        if (row.number <= m_header_row || is_comment(row, m_header.size())) { return; }
        for (std::size_t i = m_header.size(); i < row.cells.size(); ++i) {
            if (!row[i].empty()) {
                throw InputError{Place{name(), row.number}, "the row has more cells than the header",
                                 "Put a cell that holds the delimiter in double quotes."};
            }
        }
        use(Record{*this, row});
    });
}

std::string_view NamedTable::Record::operator[](std::string_view column) const {
    const auto at = m_table.column_of(column);
    return at ? m_row[*at] : std::string_view{};
}

std::string NamedTable::Record::with_decimal_point(std::string_view column) const {
    const std::string_view cell = (*this)[column];
    const auto value =
        m_table.m_mark == DecimalMark::point || all_digits(cell) ? std::nullopt : parse_number(cell, m_table.m_mark);
    return value ? fmt::format("{}", *value) : std::string{cell};
}

std::optional<double> NamedTable::Record::maybe_number(std::string_view column, double percent_as) const {
    std::string_view cell = (*this)[column];
    if (cell.empty()) { return std::nullopt; }
    const bool percent = percent_as != 0 && cell.ends_with('%');
    const std::string_view digits = percent ? trim(cell.substr(0, cell.size() - 1)) : cell;
    if (const auto value = parse_number(digits, m_table.m_mark)) {
        return percent ? *value * percent_as / 100 : *value;
    }
    if (m_table.m_mark == DecimalMark::unknown && parse_number(digits)) {
        fail(column, fmt::format("in {} the mark could set off decimals or thousands", in_quotes(cell)),
             "Save the table with commas between cells and a decimal point.");
    }
    fail(column, fmt::format("{} is not a number", in_quotes(cell)), "Write the number alone, without a unit.");
}

double NamedTable::Record::number(std::string_view column) const {
    const auto value = maybe_number(column);
    if (!value) { fail(column, "the cell is blank", "Give a number."); }
    return *value;
}

double NamedTable::Record::amount(std::string_view column) const {
    const double value = number(column);
    if (value < 0) { fail(column, fmt::format("{} is negative", value), "Give zero or more."); }
    return value;
}

Place NamedTable::Record::place(std::string_view column) const {
    const auto at = column.empty() ? std::nullopt : m_table.column_of(column);
    return {m_table.name(), m_row.number, at ? m_table.m_header[*at] : std::string{column}};
}

void NamedTable::Record::fail(std::string_view column, std::string_view problem, std::string_view mend) const {
    throw InputError{place(column), problem, mend};
}

}  // namespace wellgrid
