#include "rows/row_reader.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <utility>

#include "findings/well_findings.hpp"
#include "places/gazetteer.hpp"
#include "places/owners.hpp"
#include "tables/table.hpp"
#include "values/parse.hpp"
#include "values/pool_filler.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Status = ApiNumber::Status;

constexpr std::array label_roles{Role::formation, Role::field, Role::operator_name, Role::owner};
constexpr double deepest_well_ft = 50000;

/// A column named "datum" may hold an elevation, such as 5270.
bool means_nad27(std::string_view cell) {
    return cell == "27" || cell == "1927" || cell.ends_with(":4267") ||
           (contains(cell, "27") && is_letter(cell.front()));
}

/// Like `W1234`: no number, and no word for a missing value.
bool is_serial_name(std::string_view id) { return !id.empty() && is_letter(id.front()) && is_digit(id.back()); }

std::size_t key_column_of(const TableMap& map) {
    const Column& own = map[map[Role::api] ? Role::api : (map[Role::id] ? Role::id : Role::lease)];
    return own || map.positions.empty() ? own.index : map.positions.front().x.index;
}

bool has_usual_position(const TableMap& map) {
    if (map.positions.empty() || map[Role::datum]) { return false; }
    const auto& pair = map.positions.front();
    return pair.degrees && pair.crs.empty() && !pair.in_one_column() && !pair.x.bottom_hole &&
           pair.x.minutes == no_column && pair.y.minutes == no_column;
}

std::uint64_t with_cell(std::uint64_t hash, std::string_view cell) { return hash * 31 + hash_of(cell); }

}  // namespace

RowReader::RowReader(const TableMap& map, int year, const Reprojector& reprojector, bool with_leases)
    : m_map{map},
      m_year{year},
      m_reprojector{reprojector},
      m_cells{map, year, m_batch.tallies},
      m_has_periods{map.has_periods()},
      m_has_labels{
          std::any_of(label_roles.begin(), label_roles.end(), [&](Role role) { return static_cast<bool>(map[role]); })},
      m_has_links{with_leases && !map.by_lease &&
                  (map[Role::lease] || map[Role::gas_lease] || map[Role::first_production] || map[Role::shut_in_date])},
      m_may_have_leases{map.may_have_leases()},
      m_states_its_state{map[Role::state] || !map.layout.state.empty()},
      m_key_column{key_column_of(map)},
      m_usual_volumes{usual_volumes_of(map)},
      m_has_usual_position{has_usual_position(map)},
      m_why_state_is_lacking{
          fmt::format("it lacks the state's two digits, which {} would supply; it is used as a plain identifier",
                      setting_name("state"))},
      m_why_volume_is_unknown{
          fmt::format("the well counts as producing, but its volume is unknown; {} can name a column such as sales",
                      setting_name("stand_in"))},
      m_all_rows_count{setting_entry("column", "row_kind", "")} {}

/// A quick test that nearly every well passes, and no note.
inline bool RowReader::is_filled_out(const Row& row) const {
    return row.cells.size() == m_map.header.size() && !row[0].empty() && is_digit(row[0].back()) && !row[1].empty();
}

void RowReader::read_block() {
    m_batch.records.clear();
    m_batch.ids.clear();
    m_batch.leases.clear();
    m_batch.findings.clear();
    m_batch.rows = 0;
    for_each_run(m_batch.block, [&](std::span<const Row> rows) {
        m_cells.start_run(rows);
        for (const Row& row : rows) {
            if (row.number <= m_map.last_header_row || row.number > m_map.last_row) { continue; }
            const bool may_be_header = row[m_key_column].size() == m_map.header[m_key_column].size();
            (!is_filled_out(row) && is_note(row)) || (may_be_header && repeats_header(row)) ? pass_over_text(row)
                                                                                            : read_row(row);
        }
    });
    for (const auto& [year, other] : std::exchange(m_other_years, {})) {
        m_batch.years.insert(year);
        m_batch.tallies.count({&found::another_year, "", fmt::format("production of {} is not counted", year)},
                              other.first_row, other.volumes, other.rows);
    }
    reproject();
}

void RowReader::check_width(const Row& row) {
    const std::size_t width = m_map.header.size();
    if (row.cells.size() < width && !m_map.header[row.cells.size()].empty()) {
        m_batch.tallies.count({&found::short_row, "", "the cells that it lacks are taken as blank"}, row.number);
    }
    for (std::size_t i = width; i < row.cells.size(); ++i) {
        if (!row[i].empty()) {
            throw InputError{m_map.place(row.number),
                             fmt::format("the row has {} cells and the header has {}", row.cells.size(), width),
                             "Put any cell that holds the delimiter in double quotes."};
        }
    }
}

void RowReader::read_row(const Row& row) {
    ++m_batch.rows;
    m_batch.last_row = row.number;
    if (row.cells.size() != m_map.header.size()) { check_width(row); }
    if (m_map.by_lease && passes_over_other_year(row)) { return; }
    const std::size_t first = m_batch.records.size();
    Record& record = m_batch.records.emplace_back(m_blank);  // a copy is quicker than clearing its bytes
    record.row = static_cast<std::uint32_t>(row.number);
    if (!read_identity(row, record)) { return m_batch.records.pop_back(); }
    const bool is_named = record.has_api() || (!record.id.empty() && is_digit(record.id.back()));
    if ((m_has_periods || !is_named) && is_total(row, record)) {
        m_batch.records.pop_back();
        return set_aside_total(row);
    }
    if (!m_map.twins.empty()) { m_cells.check_twins(row); }
    const std::string* crs = read_usual_position(row, record) ? nullptr : read_position(row, record);
    read_attributes(row, record);
    if (m_map[Role::valid_until]) { read_version(row, record); }
    if (const Column& began = m_map[Role::first_production]; began && !m_map.by_lease) {
        record.first_production = m_cells.optional_day(row[began.index], began);
    }
    if (m_has_links && !record.of_lease) { read_links(row, record); }
    if (record.of_lease) { name_lease(record); }
    if (record.key().empty()) { make_up_key(row, record); }
    record.key_hash = hash_of(record.key());
    for (const std::size_t column : m_map.others) { record.others_hash = with_cell(record.others_hash, row[column]); }

    for (const std::size_t column : m_map.splits) {
        record.splits_hash = mixed(record.splits_hash, name_hash(row[column]));
    }
    if (m_has_periods || !add_usual_volumes(row, record)) { add_periods(row); }
    if (crs != nullptr) {
        for (std::size_t i = first; i < m_batch.records.size(); ++i) { m_to_reproject[*crs].push_back(i); }
    }
}

ApiNumber RowReader::read_api(const Row& row) {
    const std::string_view cell = row[m_map[Role::api].index];
    const Column& county = m_map[Role::api_county];
    ApiNumber api = county ? api_from_parts(m_cells.api_state(row), row[county.index], cell) : parse_api(cell);
    if (api.status == Status::needs_state) {
        if (county) {
            throw InputError{m_map.place(row.number, county),
                             "the API number is given in parts, and its state is not among them",
                             fmt::format("Give the state with {}.", setting_name("state"))};
        }
        api = parse_api(cell, m_cells.api_state(row));
    }
    if (m_map[Role::sidetrack] && api.sidetrack == 0) {
        const auto sidetrack = whole_number(without_zero_decimals(row[m_map[Role::sidetrack].index])).value_or(0);
        api.sidetrack = static_cast<std::uint8_t>(sidetrack < 100 ? sidetrack : 0);
    }
    return api;
}

/// False for a row that is set aside.
bool RowReader::read_identity(const Row& row, Record& record) {
    constexpr std::size_t longest_api = 19;
    const bool may_list = row[m_map[Role::api].index].size() > longest_api && !m_map.groups.empty();
    if ((m_may_have_leases || may_list) && read_lease(row, record)) { return true; }
    const std::string_view id = row[m_map[Role::id].index];
    if (is_serial_name(id) && !m_map[Role::api] && m_map[Role::id].more.empty()) {
        record.id = {id.data(), id.size()};
        return true;
    }
    if (!id.empty() && (is_digit(id.back()) || m_cells.word(id) != Word::missing)) {
        record.id = is_digit(id.front()) ? plain_id(id) : id;
    }
    if (id.size() > 4 && is_digit(id.front()) && !is_digit(id[id.size() - 4]) && id[id.size() - 4] != '-') {
        if (std::string digits = ungrouped(id); !digits.empty()) {
            record.id = m_batch.ids.emplace_back(std::move(digits));
        }
    }
    if (!m_map[Role::id].more.empty()) { record.id = key_in(row, m_map[Role::id]); }
    const Column& column = m_map[Role::api];
    const std::string_view cell = row[column.index];
    if (cell.empty() && (record.id.size() < 6 || record.id[record.id.size() - 3] != '+')) { return true; }
    record.api = cell.empty() ? parse_api(record.id) : read_api(row);
    if (record.api.status == Status::rounded) {
        m_batch.findings.push_back(found::rounded_identifier.at(
            m_map.place(row.number, cell.empty() ? m_map[Role::id] : column), "", Action::set_aside,
            fmt::format("{} is in scientific notation, so its last digits may be lost; write it out in full",
                        in_quotes(cell.empty() ? id : cell)),
            stated_volumes(row)));
        return false;
    }
    if (cell.empty()) { record.api = {}; }
    if (record.has_api() || cell.empty() || m_cells.word(cell) != Word::ordinary) { return true; }
    const std::string& name = m_map.header[column.index];
    if (record.api.status == Status::placeholder || fold(cell).find_first_not_of('0') == std::string::npos) {
        m_batch.tallies.count({&found::not_api_number, name,
                               "its well digits are all zeros: a placeholder, or a number that a spreadsheet rounded"},
                              row.number);
        return true;
    }
    if (record.id.empty()) { record.id = plain_id(cell); }
    if (means_total(cell)) { return true; }
    m_batch.tallies.count(
        {&found::not_api_number, name,
         record.api.status == Status::needs_state ? m_why_state_is_lacking : "it is used as a plain identifier"},
        row.number);
    return true;
}

/// Rows with no identifier are one well if they are months at one position, or are alike in every cell.
void RowReader::make_up_key(const Row& row, Record& record) {
    std::uint64_t hash = 0;
    if (m_has_periods && !std::isnan(record.lon) && (m_map[Role::api] || m_map[Role::id])) {
        hash = hash_of(fmt::format("{} {}", record.lon, record.lat));
    } else {
        for (const auto cell : row.cells) { hash = with_cell(hash, cell); }
    }
    if (!record.county && record.api.status == Status::placeholder) {
        record.county = county_of_api(record.api.well());
    }
    record.anonymous = true;
    record.api = {.digits = {anonymous_mark}};
    std::memcpy(&record.api.digits[1], &hash, sizeof hash);
}

inline double RowReader::read_coordinate(const Row& row, const Column& column, bool degrees) {
    const double value = degrees ? m_cells.degrees(row, column) : m_cells.number(row, column);
    if (column.minutes == no_column) { return value; }
    const auto part = [&](std::size_t index) {
        Column cell = column;
        cell.index = index;
        return std::abs(or_zero(m_cells.degrees(row, cell)));
    };
    return value + std::copysign(part(column.minutes) / 60 + part(column.seconds) / 3600, value);
}

inline bool RowReader::read_usual_position(const Row& row, Record& record) {
    if (!m_has_usual_position) { return false; }
    const double x = m_cells.usual_number(row, m_map.positions.front().x.index);
    const double y = m_cells.usual_number(row, m_map.positions.front().y.index);
    if (!(std::abs(x * y) > 0)) { return false; }
    record.lon = x;
    record.lat = y;
    return true;
}

/// Returns the position's CRS if it has to be converted.
const std::string* RowReader::read_position(const Row& row, Record& record) {
    static const std::string nad27 = "EPSG:4267";
    for (const auto& pair : m_map.positions) {
        const auto [x, y] = pair.in_one_column() ? parse_point(row[pair.x.index]).value_or(std::pair{NAN, NAN})
                                                 : std::pair{read_coordinate(row, pair.x, pair.degrees),
                                                             read_coordinate(row, pair.y, pair.degrees)};
        if (std::isnan(x) || std::isnan(y)) { continue; }
        const bool zero = x == 0 || y == 0;
        record.lon = zero ? 0 : x;
        record.lat = zero ? 0 : y;
        if (zero) { continue; }
        record.bottom_hole = pair.x.bottom_hole;
        if (record.bottom_hole) {
            m_batch.tallies.count({&found::bottom_hole_position, m_map.header[pair.x.index],
                                   "it stands in for the surface position", Action::changed},
                                  row.number);
        }
        if (m_map[Role::datum] && means_nad27(row[m_map[Role::datum].index])) { return &nad27; }
        return pair.crs.empty() ? nullptr : &pair.crs;
    }
    return nullptr;
}

bool RowReader::says_yes(const Row& row, Role role) {
    const std::string_view cell = row[m_map[role].index];
    if (cell.empty()) { return false; }
    const auto answer =
        m_yes.get(cell, [&] { return role == Role::amended && whole_number(cell) > 1 ? true : yes_or_no(cell); });
    if (!answer) {
        m_batch.tallies.count(
            {&found::neither_yes_nor_no, m_map.header[m_map[role].index], "it is taken as no", Action::changed},
            row.number);
    }
    return answer.value_or(false);
}

void RowReader::read_attributes(const Row& row, Record& record) {
    record.county = m_cells.county(row, record.api);
    if (!record.has_api() && (record.county || m_states_its_state)) {
        record.state = static_cast<std::uint8_t>(record.county ? record.county.state()
                                                               : state_of_api_code(m_cells.api_state(row)));
    }
    record.type = m_cells.type(row);
    if (m_map[Role::cbm] && record.type != WellType::other && says_yes(row, Role::cbm)) { record.type = WellType::cbm; }
    record.amended = m_map[Role::amended] && says_yes(row, Role::amended);
    if (m_map[Role::filed]) { record.filed = m_cells.moment(row, m_map[Role::filed]); }
    if (m_map[Role::spud_date]) { record.spud = m_cells.day(row, m_map[Role::spud_date]); }
    if (m_map[Role::completion_date]) { record.completion = m_cells.day(row, m_map[Role::completion_date]); }
    if (record.spud.day != 0 && record.spud.year + 1 >= m_year &&
        (m_map[Role::drilling_days] || m_map[Role::drilling_end])) {
        record.drilling_days = m_cells.drilling_days(row, record.spud);
    }
    const Column& depth = m_map[Role::depth];
    const double feet = depth ? or_zero(m_cells.number(row, depth)) * depth.unit_size : 0;
    if (feet < 0 || feet > deepest_well_ft) {
        m_batch.tallies.count({&found::impossible_depth, m_map.header[depth.index],
                               "a depth below 0 or above 50,000 ft is taken as unknown", Action::changed},
                              row.number);
    } else {
        record.depth_ft = static_cast<float>(feet);
    }
    if (const std::string_view cell = row[m_map[Role::direction].index]; !cell.empty()) {
        const std::optional<bool> horizontal = m_horizontal.get(cell, [&] { return is_horizontal(cell); });
        record.horizontal = horizontal.value_or(false);
        record.states_direction = horizontal.has_value();
    }
    record.tribal = m_map[Role::tribal] && means_tribal(m_cells.text(row, m_map[Role::tribal]));
    if (m_has_labels) {
        for (std::size_t i = 0; i < label_roles.size(); ++i) {
            record.labels.at(i) = m_cells.text(row, m_map[label_roles.at(i)]);
        }
        const std::string_view formation = record.labels[0];
        record.says_total = !formation.empty() && m_subtotals.get(formation, [&] {
            return means_total(formation) || words_of(formation) == std::vector<std::string>{"all"} ||
                   lower(formation).starts_with("all ");
        });
    }
}

/// Of a well's dated versions, the latest has its position and its drilling, and that of the year's end its type.
void RowReader::read_version(const Row& row, Record& record) {
    const Date until = m_cells.optional_day(row[m_map[Role::valid_until].index], m_map[Role::valid_until]);
    const Date from = m_cells.optional_day(row[m_map[Role::valid_from].index], m_map[Role::valid_from]);
    record.superseded = static_cast<bool>(until);
    if (record.superseded) {
        record.spud = record.completion = {};
        record.depth_ft = 0;
    }
    if (m_year == 0 ? record.superseded : (from.year > m_year || (until && until.year <= m_year))) {
        record.type = WellType::unstated;
        record.labels = {};
    }
}

void RowReader::reproject() {
    for (const auto& [crs, records] : m_to_reproject) {
        std::vector<double> x;
        std::vector<double> y;
        for (const std::size_t i : records) {
            x.push_back(m_batch.records[i].lon);
            y.push_back(m_batch.records[i].lat);
        }
        m_batch.operations.insert(m_reprojector.to_degrees(crs, x, y));
        for (std::size_t k = 0; k < records.size(); ++k) {
            if (std::isfinite(x[k]) && std::isfinite(y[k])) {  // else the stated values stay, for the finding to show
                m_batch.records[records[k]].lon = x[k];
                m_batch.records[records[k]].lat = y[k];
            }
        }
    }
    m_to_reproject.clear();
}

}  // namespace wellgrid
