#include "rows/cell_reader.hpp"

#include <fmt/core.h>

#include <cmath>

#include "findings/well_findings.hpp"
#include "places/gazetteer.hpp"
#include "tables/table.hpp"
#include "tables/wide_reads.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "values/usual_values.hpp"

namespace wellgrid {
namespace {

/// What databases write for "no date": zeros, or the ends of their calendars.
bool is_null_date(std::string_view cell) {
    const std::string digits = fold(cell.substr(0, cell.find(' ')));
    return digits.find_first_not_of('0') == std::string::npos || contains(cell, "9999") || contains(cell, "0001") ||
           contains(cell, "1753") || digits == "19000100" || digits == "101900";
}

/// 02/30/1971 is no day, but long before the modeled year only its year matters.
std::optional<Period> year_of_old_day(std::string_view cell, int modeled_year) {
    const auto parts = words_of(cell);
    if (parts.size() != 3 || !std::all_of(parts.begin(), parts.end(), all_digits)) { return std::nullopt; }
    const std::string& digits = parts.front().size() == 4 ? parts.front() : parts.back();
    const auto year = digits.size() == 4 ? parse_period(digits) : std::nullopt;
    return year && year->start.year >= year_of_first_oil_well && year->start.year < modeled_year - 1 ? year
                                                                                                     : std::nullopt;
}

bool any_number(const std::vector<std::string>& words) {
    return std::any_of(words.begin(), words.end(), [](const std::string& word) { return parse_number(word); });
}

}  // namespace

CellReader::CellReader(const TableMap& map, int year, Tallies& tallies)
    : m_map{map},
      m_year{year},
      m_date_style{date_style(year, false)},
      m_stated_state{map.layout.state.empty() ? 0 : find_state(map.layout.state)},
      m_has_number_words{any_number(map.layout.missing) || any_number(map.layout.withheld)},
      m_tallies{tallies},
      m_usual(m_has_number_words ? 0 : map.header.size()),
      m_note_on_county_numbers{fmt::format("they are taken as the last digits of FIPS codes; if they are the agency's "
                                           "own, give {} for each, or rule the column out with {}",
                                           setting_entry("county_code", "NUMBER", "COUNTY"),
                                           setting_entry("column", "county", ""))} {}

void CellReader::read_usual_numbers(std::size_t column) {
    UsualNumbers& usual = m_usual[column];
    usual.run_number = m_run_number;
    std::array<double, longest_run> powers;  // NOLINT(*-member-init): the divisions, in a loop of their own, overlap
    for (std::size_t i = 0; i < m_run.size(); ++i) {
        const ShortDecimal number = short_decimal(m_run[i][column]);
        usual.values[i] = number.digits;
        powers[i] = number.power_of_ten;
    }
    for (std::size_t i = 0; i < m_run.size(); ++i) { usual.values[i] /= powers[i]; }
}

Word CellReader::word(std::string_view cell) {
    constexpr std::size_t longest_word = 24;
    if (cell.size() > longest_word) { return Word::ordinary; }
    return m_words.get(cell, [&] { return kind_of_word(cell, m_map.layout); });
}

bool CellReader::counted_as_no_value(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    // A number is not remembered as a word: a table may hold millions.
    const Word kind = m_has_number_words && parse_number(cell) ? kind_of_word(cell, m_map.layout) : word(cell);
    if (kind == Word::ordinary) { return false; }
    m_tallies.count(
        {&found::word_for_value, m_map.header[column.index], fmt::format("{} is taken as no value", in_quotes(cell))},
        row.number);
    return true;
}

double CellReader::unusual_number(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    if (m_has_number_words && counted_as_no_value(row, column)) { return NAN; }
    if (const auto value = parse_number(cell, column.mark)) { return *value; }
    if (counted_as_no_value(row, column)) { return NAN; }
    const Place at = m_map.place(row.number, column);
    const std::string choose_mark = fmt::format("Say which mark sets off decimals, with {} or {}.",
                                                setting_with("decimal", "point"), setting_with("decimal", "comma"));
    if (column.mark == DecimalMark::unknown && parse_number(cell)) {
        throw InputError{at, fmt::format("in {} the mark could set off decimals or thousands", in_quotes(cell)),
                         choose_mark};
    }
    if (parse_number(cell, DecimalMark::unknown)) {
        throw InputError{at,
                         fmt::format("{} is not a number with a decimal {}, as this file's are", in_quotes(cell),
                                     column.mark == DecimalMark::point ? "point" : "comma"),
                         "Correct the cell. " + choose_mark};
    }
    throw InputError{at, fmt::format("{} is not a number", in_quotes(cell)),
                     fmt::format("Correct the cell. If it is the agency's word for no value, give it with {}.",
                                 setting_with("missing", "WORD"))};
}

double CellReader::unusual_degrees(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    if (cell.empty() || (m_has_number_words && counted_as_no_value(row, column))) { return NAN; }
    // Degrees are never in the thousands, so either mark can only set off decimals.
    const bool comma = column.mark != DecimalMark::point && contains(cell, ",");
    const auto value = parse_degrees(cell, comma ? DecimalMark::comma : DecimalMark::point);
    if (value && std::abs(*value) > 360 && contains(cell, ",")) {
        return parse_degrees(cell, DecimalMark::comma).value_or(NAN);
    }
    return value ? *value : unusual_number(row, column);
}

std::optional<Period> CellReader::date(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    if (cell.empty()) { return std::nullopt; }
    if (const Date usual = iso_day(cell)) { return Period{usual, 1}; }
    if (m_map.table.dates_from_1904 && cell.size() >= 5 && all_digits(cell.substr(0, 5)) &&
        (cell.size() == 5 || cell[5] == '.')) {
        if (const auto day = parse_period(cell)) { return Period{from_1904(day->start)}; }
    }
    const auto read = [&](bool day_first) { return parse_period(cell, {day_first, m_date_style.last_year}); };
    const auto period = read(column.day_first.value_or(false));
    if (period && column.day_first) { return period; }
    const auto other = read(!column.day_first.value_or(false));
    if (!column.day_first && (period || other) && (!period || !other || period->start == other->start)) {
        return period ? period : other;
    }
    const Place at = m_map.place(row.number, column);
    if (other) {
        throw InputError{
            at,
            in_quotes(cell) + (period ? " could be month first or day first"
                                      : " does not have the order of day and month of the dates before it"),
            fmt::format("Say which comes first, with {} or {}.", setting_with("dates", "mdy"),
                        setting_with("dates", "dmy"))};
    }
    if (counted_as_no_value(row, column)) { return std::nullopt; }
    if (const auto odd = odd_date(row, column)) { return odd; }
    if (!is_null_date(cell)) {
        throw InputError{at, fmt::format("{} is not a date", in_quotes(cell)),
                         column.role < Role::spud_date
                             ? "Write it like 2016-07, or remove the row if it holds a total."
                             : fmt::format("Write it like 2016-07-31, or give it with {} if it means no date.",
                                           setting_with("missing", "WORD"))};
    }
    m_tallies.count({&found::word_for_value, at.column, fmt::format("{} is taken as no date", in_quotes(cell))},
                    row.number);
    return std::nullopt;
}

/// Seven digits are MMDDYYYY without its leading zero, or, as in Wyoming, a year with a month and a day run together.
/// Either may also be 00.
std::optional<Period> CellReader::odd_date(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    if (column.role < Role::spud_date) { return std::nullopt; }
    if (const auto year = year_of_old_day(cell, m_year)) {
        m_tallies.count(
            {&found::year_of_date, m_map.header[column.index], "the calendar has no such day", Action::changed},
            row.number);
        return year;
    }
    if (cell.size() < 5 || cell.size() > 8 || !all_digits(cell)) { return std::nullopt; }
    const auto year = parse_period(cell.substr(0, 4));
    if (!year || year->months != 12 || year->start.year > m_date_style.last_year) {
        return cell.size() == 7 ? parse_period("0" + std::string{cell}) : std::nullopt;
    }
    m_tallies.count({&found::year_of_date, m_map.header[column.index], "the digits after the year are no month and day",
                     Action::changed},
                    row.number);
    return year;
}

Date CellReader::optional_day(std::string_view cell, const Column& column) const {
    const Date day =
        cell.empty()
            ? Date{}
            : parse_period(cell, {column.day_first.value_or(false), m_date_style.last_year}).value_or(Period{}).start;
    return day.year > 1900 && day.year < 2099 ? day : Date{};
}

std::int64_t CellReader::moment(const Row& row, const Column& column) const {
    const std::string_view cell = row[column.index];
    const Date usual = iso_day(cell.substr(0, 10));
    const Date day = usual ? usual : optional_day(cell, column);
    std::int64_t seconds = 0;
    if (const std::size_t colon = cell.find(':'); colon != std::string_view::npos && colon >= 2) {
        const auto part = [&](std::size_t at) {
            return at < cell.size() ? whole_number(trim(cell.substr(at, 2))).value_or(0) : 0;
        };
        const bool on_12_hours = to_lower(cell.back()) == 'm';
        const bool afternoon = on_12_hours && to_lower(cell[cell.size() - 2]) == 'p';
        seconds = ((on_12_hours ? part(colon - 2) % 12 : part(colon - 2)) + (afternoon ? 12 : 0)) * 3600 +
                  part(colon + 1) * 60 + part(colon + 4);
    }
    return day ? (day.year * 372LL + day.month * 31LL + day.day) * 86400 + seconds : 0;
}

int CellReader::year_of(const Row& row) {
    const std::string_view cell = row[m_map[m_map[Role::year] ? Role::year : Role::date].index];
    return m_years.get(cell, [&] { return parse_period(cell, m_date_style).value_or(Period{}).start.year; });
}

std::optional<Period> CellReader::part_of_year(const Row& row, const Column& column, int months) {
    const std::string_view cell = without_zero_decimals(row[column.index]);
    if (cell.empty()) { return std::nullopt; }
    if (iso_day(cell)) { return date(row, column); }
    std::string digits;
    std::copy_if(cell.begin(), cell.end(), std::back_inserter(digits), is_digit);
    auto number = digits.empty() ? parse_month_name(fold(cell)) : whole_number(digits).value_or(0);
    if (digits.size() > 2 || (months == 1 && !digits.empty() && !all_digits(cell)) || (digits.empty() && number == 0)) {
        return date(row, column);
    }
    if (number < 1 || number > 12 / months) {
        throw InputError{m_map.place(row.number, column),
                         fmt::format("{} is not a {}", in_quotes(cell), name_of(column.role)),
                         fmt::format("Give a number from 1 to {}. Remove rows that hold totals.", 12 / months)};
    }
    return Period{{0, static_cast<std::uint8_t>((number - 1) * months + 1)}, months};
}

std::uint16_t CellReader::drilling_days(const Row& row, Date spud) {
    const Column& count = m_map[Role::drilling_days];
    const Column& last = m_map[Role::drilling_end];
    const Column& column = row[count.index].empty() ? last : count;
    if (row[column.index].empty()) { return 0; }
    const Date end = &column == &last ? optional_day(row[last.index], last) : Date{};
    const double days = end.day != 0 ? end.day_number() - spud.day_number() + 1
                                     : (&column == &last ? 0 : parse_number(row[count.index]).value_or(0));
    if (days > 0 && days <= longest_drilling_days) {
        return static_cast<std::uint16_t>(std::max(1L, std::lround(days)));
    }
    m_tallies.count({&found::word_for_value, m_map.header[column.index],
                     "a time of drilling that is not from 1 to 300 days is taken as unknown"},
                    row.number);
    return 0;
}

/// From the date column, to the end date where there is one.
std::optional<Period> CellReader::dated_period(const Row& row) {
    auto period = date(row, m_map[Role::date]);
    if (const auto end = period && m_map[Role::end_date] ? date(row, m_map[Role::end_date]) : std::nullopt) {
        const Date last = end->start;  // the first of a month ends the month before
        const int months =
            (last.year - period->start.year) * 12 + last.month - period->start.month + (last.day == 1 ? 0 : 1);
        period->months = std::clamp(months, period->months, 12);
        if (period->months == 12 && period->start.month == 1) { period->start = {period->start.year}; }
    }
    return period;
}

std::optional<Period> CellReader::period(const Row& row) {
    const std::string_view year = row[m_map[Role::year].index];
    const std::string_view month = row[m_map[Role::month].index];
    if (year.size() != 4 || month.size() > 2 || !all_digits(month) || !all_digits(year)) {
        return unremembered_period(row);
    }
    std::array<char, 6> key{};
    month.copy(key.data() + year.copy(key.data(), 4), 2);
    return m_periods.get({key.data(), key.size()}, [&] { return unremembered_period(row); });
}

std::optional<Period> CellReader::unremembered_period(const Row& row) {
    auto period = part_of_year(row, m_map[Role::month], 1);
    if (!period) { period = part_of_year(row, m_map[Role::quarter], 3); }
    if (period && period->start) { return period; }
    // A date beside a year and a month is often the day of filing, so it counts only where they leave something open.
    const Column& years = m_map[Role::year];
    const std::string_view cell = row[years.index];
    auto year =
        cell.size() == 2 && all_digits(cell) ? parse_period("1/" + std::string{cell}, m_date_style) : date(row, years);
    if (!year || !period) {
        const auto day = dated_period(row);
        if (!period && day && (!year || day->start.year == year->start.year)) { return day; }
        year = year ? year : day;
    }
    if (!year) { return period; }
    if (!period) { return Period{{year->start.year}, 12}; }
    period->start.year = year->start.year;
    return period;
}

std::string_view CellReader::text(const Row& row, const Column& column) {
    const std::string_view cell = row[column.index];
    if (cell.empty()) { return cell; }
    const Word kind = word(cell);
    return kind == Word::missing || (kind == Word::withheld && cell.size() > 1) ? std::string_view{} : cell;
}

WellType CellReader::type(const Row& row) {
    const Column& column = m_map[Role::type];
    const std::string_view cell = row[column.index];
    if (cell.empty()) { return WellType::unstated; }
    const auto type = m_types.get(cell, [&] { return well_type_of(cell, m_map.layout); });
    if (!type) {
        m_tallies.count({&found::unknown_well_type, m_map.header[column.index],
                         fmt::format("{} is classed by the gas/oil ratio; {}, gas, cbm or other settles it",
                                     in_quotes(cell), setting_entry("type_code", "CODE", "oil")),
                         Action::changed},
                        row.number);
    }
    return type.value_or(WellType::unstated);
}

int CellReader::state(const Row& row, const ApiNumber& api) {
    const std::string_view cell = row[m_map[Role::state].index];
    const int by_api = api.digits[0] == 0 ? 0 : state_of_api_code(api.api_state());
    // A number could be an API state code as well as a FIPS one.
    if (!cell.empty() && (by_api == 0 || !is_digit(cell.front()))) {
        if (const int state = m_states.get(cell, [&] { return find_state(cell); }); state != 0) { return state; }
    }
    return by_api != 0 ? by_api : m_stated_state;
}

int CellReader::api_state(const Row& row) {
    if (const auto code = whole_number(without_zero_decimals(row[m_map[Role::api_state].index]))) {
        return *code < 100 ? static_cast<int>(*code) : 0;
    }
    // 05 is Colorado to the API and Arkansas to FIPS, so a number counts only under a name that says FIPS.
    const Column& column = m_map[Role::state];
    const std::string_view cell = row[column.index];
    const bool doubtful =
        !cell.empty() && is_digit(cell.front()) && m_map.header[column.index].find_first_of("fF") == std::string::npos;
    return api_code_of_state(doubtful ? m_stated_state : state(row, {}));
}

Fips CellReader::look_up_county(std::string_view cell, int state) const {
    for (const auto& [code, county] : m_map.layout.counties) {
        if (fold(plain_id(code)) == fold(plain_id(cell))) {
            return parse_fips(county).value_or(find_county(county, m_stated_state).value_or(Fips{}));
        }
    }
    if (const auto fips = parse_fips(cell)) { return *fips; }
    if (const auto digits = whole_number(without_zero_decimals(cell))) {
        return {*digits < 1000 && state != 0
                    ? static_cast<std::uint32_t>(*digits) + 1000 * static_cast<std::uint32_t>(state)
                    : 0};
    }
    // An agency's code may stand beside the name: `003-ALFALFA`, `Weld (123)`.
    constexpr std::string_view code = "0123456789 -:()";
    const std::size_t first = cell.find_first_not_of(code);
    if (const auto county = find_county(cell, state); county || first == std::string_view::npos) {
        return county.value_or(Fips{});
    }
    return find_county(cell.substr(first, cell.find_last_not_of(code) + 1 - first), state).value_or(Fips{});
}

/// For a code whose state is not the row's. The first five digits of an API number look like a FIPS code.
Fips CellReader::county_in_state(const Row& row, const Column& column, Fips county, int state) {
    const std::string& name = m_map.header[column.index];
    const Fips by_api = is_api_state_code(county.state()) ? county_of_api(county.text() + "00001") : Fips{};
    if (by_api.state() == state) {
        m_tallies.count({&found::county_of_other_state, name,
                         fmt::format("the row is of {}, so the code is read as an API number's first five digits",
                                     state_abbreviation(state)),
                         Action::changed},
                        row.number);
        return by_api;
    }
    if (const std::string_view stated = row[m_map[Role::state].index]; !stated.empty() && !is_digit(stated.front())) {
        m_tallies.count({&found::county_of_other_state, name,
                         fmt::format("the row is of {}, and its county, which is used, of {}",
                                     state_abbreviation(state), state_abbreviation(county.state()))},
                        row.number);
    }
    return county;
}

Fips CellReader::county_in(const Row& row, const Column& column, const ApiNumber& api) {
    const std::string_view cell = text(row, column);
    if (cell.find_first_not_of("0.") == std::string_view::npos) { return {}; }
    // Agencies number their counties in their own ways, so an API number is the better guide.
    const bool own_numbering =
        column.role == Role::county && cell.size() <= 3 && all_digits(cell) && m_map.layout.counties.empty();
    if (own_numbering && api.status == ApiNumber::Status::valid) { return {}; }
    const int its_state = state(row, api);
    m_county_key.assign(1, static_cast<char>(its_state)).append(cell);
    const Fips county = m_counties.get(m_county_key, [&] { return look_up_county(cell, its_state); });
    if (county && own_numbering) {
        m_tallies.count({&found::county_numbers, m_map.header[column.index], m_note_on_county_numbers}, row.number);
    }
    if (county && its_state != 0 && county.state() != its_state) {
        return county_in_state(row, column, county, its_state);
    }
    if (!county) {
        const Fips abbreviated = m_abbreviations.get(
            m_county_key, [&] { return find_abbreviated_county(cell, its_state).value_or(Fips{}); });
        if (abbreviated) {
            m_tallies.count(
                {&found::abbreviated_county, m_map.header[column.index],
                 fmt::format("{} is taken for {}", in_quotes(cell), county_name(abbreviated)), Action::changed},
                row.number);
            return abbreviated;
        }
        const std::string why =
            its_state == 0 ? fmt::format("{} needs its state: add a state column, or give {}", in_quotes(cell),
                                         setting_name("state"))
                           : fmt::format("{} is not a county of {}", in_quotes(cell), state_abbreviation(its_state));
        m_tallies.count({&found::unknown_county, m_map.header[column.index],
                         why + "; the API number or the position decides", Action::changed},
                        row.number);
    }
    return county;
}

Fips CellReader::county(const Row& row, const ApiNumber& api) {
    const Fips by_code = m_map[Role::fips] ? county_in(row, m_map[Role::fips], api) : Fips{};
    const Fips stated = by_code || !m_map[Role::county] ? by_code : county_in(row, m_map[Role::county], api);
    if (stated || !m_map[Role::api_county] || api.status == ApiNumber::Status::valid) { return stated; }
    const ApiNumber any_well = api_from_parts(api_state(row), row[m_map[Role::api_county].index], "1");
    return any_well.status == ApiNumber::Status::valid ? county_of_api(any_well.well()) : Fips{};
}

void CellReader::check_twins(const Row& row) const {
    std::vector<Rivalry> rivalries;
    for (const auto& twins : m_map.twins) {
        if (!agree(twins, row[twins.first.index], row[twins.second.index], m_map.layout)) {
            rivalries.push_back({&m_map, row.number, twins});
        }
    }
    if (!rivalries.empty()) { refuse_rivals(rivalries); }
}

}  // namespace wellgrid
