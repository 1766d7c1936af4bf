// The rows that are a lease's production, and those that say which lease a well is on.
#include <fmt/core.h>

#include "places/gazetteer.hpp"
#include "rows/row_reader.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// What agencies write for "on no lease": ZZZZZZ, -999, 0.
bool is_placeholder(std::string_view key) {
    return key.find_first_not_of("Z/") == std::string_view::npos || key == "0" || key.starts_with('-');
}

}  // namespace

/// Its parts, each as a spreadsheet would leave it, with `/` between; empty if all are blank.
std::string_view RowReader::key_in(const Row& row, const Column& column) {
    const auto plain = [&](std::string_view cell) {
        if (cell.empty() || (!is_digit(cell.back()) && m_cells.word(cell) == Word::missing)) {
            return std::string_view{};
        }
        std::string digits = cell.size() > 4 && !is_digit(cell[cell.size() - 4]) ? ungrouped(cell) : "";
        return digits.empty() ? plain_id(cell) : std::string_view{m_batch.ids.emplace_back(std::move(digits))};
    };
    if (column.more.empty()) { return plain(row[column.index]); }
    std::string key;
    for (const std::size_t part : column.more) { key.append(plain_id(row[part])) += '/'; }
    key += plain(row[column.index]);
    return key.find_first_not_of('/') == std::string::npos ? std::string_view{}
                                                           : m_batch.ids.emplace_back(std::move(key));
}

/// A lease of another year describes no well, so decades of history cost no memory and little time.
bool RowReader::passes_over_other_year(const Row& row) {
    if (m_year == 0 || !m_has_periods || m_map.groups.size() != 1 || m_map.groups.front().period) { return false; }
    const int year = m_cells.year_of(row);
    if (year == 0 || year == m_year) { return false; }
    Record other = m_blank;
    m_counts_period = false;
    add_volumes(row, m_map.groups.front(), other);
    count_other_year(year, row.number, other.volumes);
    return true;
}

/// True if the row is the production of a lease, and not of one well.
bool RowReader::read_lease(const Row& row, Record& record) {
    const int api_state = m_cells.api_state(row);
    LeaseCells cells{.listed = parse_api_list(row[m_map[Role::api_list].index], api_state)};
    cells.state = state_of_api_code(api_state);
    if (cells.listed.empty() && !m_map[Role::api_county]) {
        cells.listed = parse_api_list(row[m_map[Role::api].index], api_state);
    }
    if (cells.listed.empty() && !row[m_map[Role::api].index].empty()) {
        if (const ApiNumber api = read_api(row); api.status == ApiNumber::Status::valid) { cells.listed = {api}; }
    }
    const double count = parse_number(row[m_map[Role::well_count].index]).value_or(0);
    cells.wells =
        static_cast<int>(std::lround(std::clamp<double>(count, 0, std::numeric_limits<std::uint16_t>::max())));

    std::string_view& key = cells.keys.front();
    key = key_in(row, m_map[Role::lease]);
    const bool has_lease = m_map.by_lease && !is_placeholder(key);
    if (!has_lease) {
        key = key_in(row, m_map[Role::id]);
        cells.key_is_id = !key.empty();
        const bool is_several = cells.wells > 1 || cells.listed.size() > 1;
        const bool only_listed = row[m_map[Role::api].index].empty() && !cells.listed.empty();
        const bool is_entity = cells.key_is_id && m_map[Role::api] && cells.listed.empty();
        if (!is_several && !only_listed && !is_entity) { return false; }
    }
    if (key.empty()) {
        std::string wells = cells.listed.empty() ? fmt::format("of {}", m_map.place(row.number).text()) : "of";
        for (const ApiNumber& api : cells.listed) { wells.append(" ").append(api.well()); }
        key = m_batch.ids.emplace_back(std::move(wells));
    }
    if (!cells.listed.empty()) {
        record.api = cells.listed.front();
    }  // until the county is read, which needs its state
    record.id = key;
    record.of_lease = true;
    record.lease = &m_batch.leases.emplace_back(std::move(cells));
    return true;
}

void RowReader::name_lease(Record& record) {
    record.api = {};
    std::string key = lease_key(record.id, record.county);
    if (!record.county && record.lease->state != 0) {
        key.append(lease_county_mark).append(state_abbreviation(record.lease->state));
    }
    record.id = m_batch.ids.emplace_back(std::move(key));
}

void RowReader::read_links(const Row& row, Record& record) {
    LeaseCells& cells = m_batch.leases.emplace_back();
    cells.keys = {key_in(row, m_map[Role::lease]), key_in(row, m_map[Role::gas_lease])};
    cells.state = record.state;
    for (auto& key : cells.keys) { key = is_placeholder(key) ? std::string_view{} : key; }
    cells.first_production = record.first_production;
    const Column& stops = m_map[Role::shut_in_date];
    const auto take = [&](std::size_t index) {
        Date day = m_cells.optional_day(row[index], stops);
        if (day && contains(lower(m_map.header[index]), "last")) { day.day = 28; }  // it still produced in that month
        if (day && (!cells.shut_in || day < cells.shut_in)) { cells.shut_in = day; }
    };
    take(stops.index);
    std::for_each(stops.more.begin(), stops.more.end(), take);
    record.lease = &cells;
}

}  // namespace wellgrid
