// The rows that are no wells: notes, repeated headers and totals.
#include "findings/well_findings.hpp"
#include "rows/row_reader.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Month -1, as in Kansas's `-1-1987`, holds all that was produced before the records began.
bool is_opening_balance(std::string_view period) { return period.size() == 7 && period.starts_with("-1-"); }

}  // namespace

void RowReader::pass_over_text(const Row& row) {
    const auto text =
        *std::find_if(row.cells.begin(), row.cells.end(), [](std::string_view cell) { return !cell.empty(); });
    const bool is_header = row[m_key_column] == m_map.header[m_key_column];
    const auto doubt = is_header ? std::nullopt : doubt_in_note(text, row.number, m_year, m_map);
    m_batch.findings.push_back(doubt.value_or(found::row_of_text.at(
        m_map.place(row.number), "", Action::noted, in_quotes(text) + " is a note or a header, not a well")));
}

/// A footer or a subtitle: prose in the first filled cell, and nothing that a well would have.
bool RowReader::is_note(const Row& row) const {
    const auto first =
        std::find_if(row.cells.begin(), row.cells.end(), [](std::string_view cell) { return !cell.empty(); });
    const bool alone = std::all_of(first + 1, row.cells.end(), [](std::string_view cell) { return cell.empty(); });
    const auto is_value = [&](const Column& column) {
        return parse_degrees(row[column.index], DecimalMark::unknown) || parse_number(row[column.index]);
    };
    const auto is_rule = [](std::string_view cell) {
        return cell.find_first_not_of("-=_+ ") == std::string_view::npos;
    };
    if (!is_digit(first->back()) && std::all_of(first, row.cells.end(), is_rule)) { return true; }
    if (alone && m_map.header.size() > 1 && !is_digit(first->front())) { return true; }
    if (std::find(first->begin(), first->end(), ' ') == first->end() && first->front() != '#') { return false; }
    if (parse_api(row[m_map[Role::api].index]).status == ApiNumber::Status::valid) { return false; }
    if (alone || first->front() == '#') { return alone || row.cells.size() != m_map.header.size(); }
    const auto filled =
        std::count_if(row.cells.begin(), row.cells.end(), [](std::string_view cell) { return !cell.empty(); });
    const bool has_volume = std::any_of(m_map.groups.begin(), m_map.groups.end(), [&](const VolumeGroup& group) {
        return std::any_of(group.columns.begin(), group.columns.end(), is_value);
    });
    const bool has_position = !m_map.positions.empty() && is_value(m_map.positions.front().x);
    const bool has_date =
        parse_period(row[m_map[Role::spud_date].index]) || parse_period(row[m_map[Role::completion_date].index]);
    return first == row.cells.begin() && row.cells.size() != m_map.header.size() && filled <= 4 && !has_volume &&
           !has_position && !has_date;
}

bool RowReader::repeats_header(const Row& row) const {
    if (row[m_key_column] != m_map.header[m_key_column]) { return false; }
    if (m_map.header_row != m_map.last_header_row) { return true; }
    for (std::size_t i = 0; i < m_map.header.size(); ++i) {
        if (!row[i].empty() && !contains(fold(m_map.header[i]), fold(row[i]))) {
            throw InputError{m_map.place(row.number), "another table begins here, with other columns",
                             "Save it as a file of its own."};
        }
    }
    return true;
}

/// A well may be run by Total E&P, so the word counts only where the row has no identifier of its own.
bool RowReader::is_total(const Row& row, const Record& record) {
    if (m_has_periods) {  // a well's own subtotal has the word in place of its period
        for (const Role role : {Role::date, Role::month}) {
            const std::string_view cell = row[m_map[role].index];
            if (is_opening_balance(cell)) { return true; }
            if (cell.size() >= 5 && is_letter(cell[cell.size() - 3]) &&
                m_totals.get(cell, [&] { return means_total(cell); })) {
                return true;
            }
        }
    }
    if (record.has_api()) { return false; }
    if (!m_map.positions.empty() && !row[m_map.positions.front().x.index].empty() &&
        !row[m_map.positions.front().y.index].empty()) {  // a spreadsheet sums the coordinates too
        const std::string_view label = record.id.empty() ? row[0] : record.id;
        return !label.empty() && !is_digit(label.back()) && is_total_word(label);
    }
    if (!record.id.empty()) { return !is_digit(record.id.back()) && means_total(record.id); }
    return std::any_of(row.cells.begin(), row.cells.end(), means_total);
}

void RowReader::set_aside_total(const Row& row) {
    const auto label = *std::find_if(row.cells.begin(), row.cells.end(), [](std::string_view cell) {
        return means_total(cell) || is_total_word(cell) || is_opening_balance(cell);
    });
    for (const std::string& word : words_of(std::string{label}.append(" ").append(row[m_map[Role::year].index]))) {
        const auto year = static_cast<int>(word.size() == 4 ? whole_number(word).value_or(0) : 0);
        if (m_year != 0 && m_has_periods && year >= 1900 && year < 2100 && year != m_year) {
            return count_other_year(year, row.number, {});
        }
    }
    m_batch.findings.push_back(found::total_row.at(m_map.place(row.number), "", Action::set_aside,
                                                   in_quotes(label) + " is a sum, not a well", stated_volumes(row)));
}

/// Of a row that is set aside, as far as they can be read.
Volumes RowReader::stated_volumes(const Row& row) const {
    Volumes volumes;
    for (const auto& group : m_map.groups) {
        for (const auto& column : group.columns) {
            const auto product =
                column.role == Role::volume ? product_of(row[m_map[Role::product].index]) : column.role;
            if (product) {
                add_to(volumes, *product, parse_number(row[column.index], column.mark).value_or(0) * column.unit_size);
            }
        }
    }
    return volumes;
}

}  // namespace wellgrid
