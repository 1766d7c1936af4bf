// Where a name can mean two things, the column's first cells decide.
#include <fmt/core.h>

#include "columns/table_map.hpp"
#include "findings/well_findings.hpp"
#include "places/api_number.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int last_resort = 2000;  // added to a rank

/// "Quarter" is as often a part of a land section (SESW) as a part of the year.
bool is_land_quarter(const TableMap& map, const Column& column) {
    const auto cells = sample_of(map, column.index);
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        const std::string folded = fold(cell);
        return contains(folded, "ne") || contains(folded, "nw") || contains(folded, "sw") || folded.starts_with("se");
    });
}

/// "Completion" may hold a completion's name, and "Spudded" a yes or a no.
bool holds_no_dates(const TableMap& map, const Column& column) {
    const std::string name = fold(map.header[column.index]);
    const auto cells = sample_of(map, column.index);
    const auto is_filled = [&](std::string_view cell) {
        return kind_of_word(cell, map.layout) == Word::ordinary && cell != "0";
    };
    return !contains(name, "date") && !contains(name, "dt") && std::any_of(cells.begin(), cells.end(), is_filled) &&
           std::none_of(cells.begin(), cells.end(),
                        [](std::string_view cell) { return parse_period(cell) || parse_period(cell, {true}); });
}

/// Kansas's PERMIT is the day of the permit.
bool is_written_date(std::string_view cell) {
    const auto period =
        contains(cell, "/") || std::count(cell.begin(), cell.end(), '-') == 2 ? parse_period(cell) : std::nullopt;
    return period && period->start.day != 0 && cell.size() >= 8 && (contains(cell, "/") || cell.size() >= 9);
}

/// "Lease" is as often a name, which many leases share.
bool is_code(std::string_view cell) { return std::any_of(cell.begin(), cell.end(), is_digit) && !contains(cell, " "); }

/// Months on production go past 12. One stray cell is left to be refused in its row.
bool counts_months(const TableMap& map, const Column& column) {
    const auto cells = sample_of(map, column.index);
    const auto past_12 = std::count_if(
        cells.begin(), cells.end(), [](std::string_view cell) { return cell.size() < 4 && whole_number(cell) > 13; });
    const auto others = candidates_in(map.header, map.layout);
    return past_12 > 1 &&
           std::any_of(others.begin(), others.end(), [](const Column& c) { return c.role == Role::date; });
}

bool is_misnamed(const TableMap& map, const Column& column) {
    if (map.layout.columns.contains(std::string{name_of(column.role)})) { return false; }
    if (column.role == Role::cbm || column.role == Role::amended) {
        return !sample_of(map, column.index).empty() &&
               !mostly(map, column.index, [](auto cell) { return yes_or_no(cell).has_value(); });
    }
    const auto most_are = [&](const std::function<bool(std::string_view)>& test) {
        return sample_of(map, column.index).empty() || mostly(map, column.index, [&](auto cell) {
                   return test(cell) || kind_of_word(cell, map.layout) != Word::ordinary;
               });
    };
    if (column.role == Role::flared || column.role == Role::well_count) {
        return !most_are([](auto cell) { return parse_number(cell) || parse_number(cell, DecimalMark::comma); });
    }
    if (column.role == Role::lease) { return !most_are(is_code); }
    if (column.role == Role::id) { return mostly(map, column.index, is_written_date); }
    if (column.role == Role::month) { return counts_months(map, column); }
    if (column.role == Role::quarter) { return is_land_quarter(map, column); }
    return (column.role == Role::spud_date || column.role == Role::completion_date) && holds_no_dates(map, column);
}

bool counts_rows(const TableMap& map, const Column& column) {
    const auto cells = sample_of(map, column.index);
    const auto first = cells.size() > 1 ? whole_number(cells.front()).value_or(2) : 2;
    if (first > 1) { return false; }
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (whole_number(cells[i]) != first + static_cast<std::int64_t>(i)) { return false; }
    }
    return true;
}

/// `Lat Deg` beside `Lat Min` and `Lat Sec`.
void find_minutes_and_seconds(const TableMap& map, Column& column) {
    const std::string name = fold(map.header[column.index]);
    const std::size_t at = name.find("deg");
    if (at == std::string::npos) { return; }
    const std::size_t length = contains(name, "degrees") ? 7 : 3;
    const auto beside = [&](const char* brief, const char* whole) {
        return std::min(find_column(map.header, std::string{name}.replace(at, length, brief)),
                        find_column(map.header, std::string{name}.replace(at, length, whole)));
    };
    column.minutes = beside("min", "minutes");
    if (column.minutes == no_column) { return; }
    column.seconds = beside("sec", "seconds");
    column.rank += 2;  // decimal degrees beside them say the same
}

/// Under a name that says nothing, `2016` and `42370` could be volumes; `201601` and `1/31/2016` could hardly be.
bool is_plainly_date(std::string_view cell) {
    return cell.size() >= 6 &&
           (cell.starts_with("19") || cell.starts_with("20") || contains(cell, "/") || contains(cell, "-")) &&
           !contains(cell, ".");
}

/// Whether two of the sample's rows give one well different years in this column.
bool years_differ_in_a_well(const TableMap& map, std::size_t column, const DateStyle& style) {
    const std::size_t key = map[Role::api] ? map[Role::api].index : map[Role::id].index;
    std::map<std::string_view, int> years;
    for (const auto& row : map.table.sample) {
        if (row.number <= map.last_header_row || std::max(key, column) >= row.cells.size() || row.cells[key].empty()) {
            continue;
        }
        const auto period = parse_period(row.cells[column], style);
        if (period && years.emplace(row.cells[key], period->start.year).first->second != period->start.year) {
            return true;
        }
    }
    return false;
}

bool lacks_year(const TableMap& map) {
    const auto dated = [](const VolumeGroup& group) { return group.period && group.period->start; };
    return !map.groups.empty() && !map[Role::date] && !map[Role::year] && !map.is_named(Role::date) &&
           !map.is_named(Role::year) && std::none_of(map.groups.begin(), map.groups.end(), dated) &&
           !mostly(map, map[Role::month].index, [](auto cell) { return parse_period(cell).has_value(); });
}

/// Whether some row of the sample has one year in the column of dates, and another in this column.
bool differs_in_year(const TableMap& map, std::size_t column, const DateStyle& style) {
    const std::size_t used = map[Role::date].index;
    return std::ranges::any_of(map.table.sample, [&](const SampleRow& row) {
        if (row.number <= map.last_header_row || std::max(used, column) >= row.cells.size()) { return false; }
        const auto one = parse_period(row.cells[used], style);
        const auto other = parse_period(row.cells[column], style);
        // A period may end on the first day of the next.
        const bool is_new_year =
            other && column == map[Role::end_date].index && other->start.month == 1 && other->start.day == 1;
        return one && other && one->start.year != other->start.year - (is_new_year ? 1 : 0);
    });
}

/// A report's date may be that of its filing, and a period may reach into the next year.
void doubt_period_used(const DateStyle& style, TableMap& map) {
    if (!map[Role::date] || map.is_named(Role::date)) { return; }
    if (map[Role::end_date] && differs_in_year(map, map[Role::end_date].index, style)) {
        map.findings.push_back(found::period_not_read.at(
            map.place(map.header_row, map[Role::end_date]), "", Action::noted,
            "some periods end in another year than they begin, and count wholly in the first; divide those rows"));
    }
    const std::string used = fold(map.header[map[Role::date].index]);
    if (contains(used, "prod") || (!contains(used, "report") && !contains(used, "rpt"))) { return; }
    for (const std::size_t index : map.others) {
        if (!could_name_period(map.header[index]) || !differs_in_year(map, index, style)) { continue; }
        map.findings.push_back(found::period_not_read.at(
            map.place(map.header_row, {{}, index}), "", Action::noted,
            fmt::format("its years differ from those of {}, which is used; if it is the period of production, give {}",
                        in_quotes(map.header[map[Role::date].index]),
                        setting_entry("column", "date", in_quotes(map.header[index])))));
    }
}

}  // namespace

void check_unread_periods(int year, TableMap& map) {
    map.lacks_year = lacks_year(map);
    if (year == 0) { return; }
    const DateStyle style = date_style(year, false);
    if (!map.lacks_year) { return doubt_period_used(style, map); }
    for (const std::size_t index : map.others) {
        const bool by_name = could_name_period(map.header[index]);
        const auto is_period = [&](auto cell) {
            return (by_name || is_plainly_date(cell)) && parse_period(cell, style);
        };
        if (names_event(map.header[index]) || !mostly(map, index, is_period)) { continue; }
        const Place at = map.place(map.header_row, {{}, index});
        const std::string mend = fmt::format("give {} if it is the period of production, or else {}",
                                             setting_entry("column", "date", in_quotes(map.header[index])),
                                             setting_entry("column", "date", ""));
        if (years_differ_in_a_well(map, index, style)) {
            throw InputError{at, "a well's rows have different years here, and no column is known to be their period",
                             "So that years are not added up, " + mend};
        }
        if (by_name && mostly(map, index, [&](auto cell) {
                return parse_period(cell, style).value_or(Period{}).start.year != year;
            })) {
            map.findings.push_back(found::period_not_read.at(at, "", Action::noted,
                                                             fmt::format("every row counts in {}; {}", year, mend)));
        }
    }
}

void weigh_by_cells(std::vector<Column>& candidates, TableMap& map) {
    std::erase_if(candidates, [&](const Column& column) { return is_misnamed(map, column); });
    const auto is_whole_api = [](std::string_view cell) { return parse_api(cell).status == ApiNumber::Status::valid; };
    for (Column& column : candidates) {
        if (column.role == Role::date && !map.is_named(Role::date) &&
            mostly(map, column.index, [](auto cell) { return parse_month_name(fold(cell)) != 0; })) {
            column.role = Role::month;
        }
        if (column.role == Role::lat || column.role == Role::lon) { find_minutes_and_seconds(map, column); }
        if ((column.role == Role::api && !mostly(map, column.index, is_whole_api)) ||
            ((column.role == Role::lat || column.role == Role::lon) && sample_of(map, column.index).empty()) ||
            (column.role == Role::id && (counts_rows(map, column) || sample_of(map, column.index).empty())) ||
            ((column.role == Role::x || column.role == Role::y) && mostly_beyond_degrees(map, column))) {
            column.rank += last_resort;
        }
        // A well's name is seldom unique, so even a row's number is a safer key.
        if (column.role == Role::id && fold(map.header[column.index]) == "well") { column.rank += last_resort; }
        if (column.role == Role::id) { map.keys.push_back(column); }
    }
}

}  // namespace wellgrid
