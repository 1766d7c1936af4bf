#include "read/inventory_rows.hpp"

#include <fmt/core.h>

#include <utility>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// The columns, counted from 0, in which an inventory format has the fields that SMOKE reads.
struct Columns {
    std::size_t region, scc, pollutant, tons, facility, stack, longitude, january, sic, most_fields, keys;
};
constexpr std::size_t absent = 999;
constexpr Columns ff10_nonpoint_columns{1, 5, 7, 8, absent, absent, absent, 20, absent, 60, 8};
constexpr Columns ff10_point_columns{1, 11, 12, 13, 3, 17, 23, 52, 29, 80, 43};
constexpr Columns orl_nonpoint_columns{0, 1, 6, 7, absent, absent, absent, absent, 2, 60, 7};
constexpr Columns orl_point_columns{0, 6, 21, 22, 1, 9, 18, absent, 14, 80, 20};
constexpr std::size_t longest_number = 25;

/// What the header lines above a row have stated. These values carry over from one file of a #LIST to the next.
struct LinesAbove {
    std::string_view format;
    std::optional<std::uint32_t> country;
    int year = 0;
};

struct FormatLine {
    std::string_view format;  ///< empty if no line gives one
    std::size_t number = 1;
    std::string text;
};

/// SMOKE takes a file's format from the first comment that holds a format's name in capitals.
FormatLine format_line_of(const fs::path& file) {
    FormatLine found;
    for_each_line_while(file, [&](std::string_view line, std::size_t number) {
        if (!line.starts_with('#')) { return trim(line).empty(); }
        for (const std::string_view word : {"LIST", "EMS-95", "CEM", "FF10", "MEDS", "GRID", "ORL"}) {
            if (contains(line.substr(0, 100), word)) {
                found = {word, number, std::string{line}};
                return false;
            }
        }
        return true;
    });
    return found;
}

/// The columns of the file's format. If wellgrid cannot read that format as SMOKE would, the result is null and `log`
/// says why.
const Columns* columns_of(const fs::path& file, const FormatLine& line, bool of_points, ProblemLog& log) {
    const Place at = Place::at_line(file.string(), line.number);
    const bool is_episodic =
        contains(line.text, "DAILY") || contains(line.text, "HOURLY") || contains(line.text, "FIRE");
    std::string fault;
    if (line.format.empty()) {
        fault = upper(first_text(file)).starts_with("#IDA")
                    ? "SMOKE no longer reads the IDA format; convert it to FF10"
                    : "no #FORMAT line, with FF10 in capitals, stands above the data";
    } else if (line.format != "FF10" && line.format != "ORL") {
        fault = fmt::format("SMOKE takes {} in a comment above #FORMAT for the format", line.format);
    } else if (is_episodic) {
        fault = "SMOKE takes this for a file of daily or hourly values, and not for an annual inventory";
    } else if (of_points && line.format == "ORL" && contains(line.text, "NONPOINT")) {
        fault = "PTINV names a nonpoint inventory";
    } else if (line.format == "FF10") {
        return of_points ? &ff10_point_columns : &ff10_nonpoint_columns;
    } else if (of_points || contains(line.text, "NONPOINT")) {
        log.unsupported(at, "an ORL inventory's average-day values and UTM positions; convert it to FF10");
        return of_points ? &orl_point_columns : &orl_nonpoint_columns;
    } else {
        fault = "SMOKE reads an ORL file without the word NONPOINT by the nonroad columns";
    }
    log.report(Effect::stops, at, fault);
    return nullptr;
}

LinesAbove with_comment(LinesAbove header, std::string_view line, bool of_points, const Costcy& costcy, const Place& at,
                        ProblemLog& log) {
    const std::string capitals = upper(line);
    const auto value = [&](std::size_t key) {
        return trim(line.substr(contains(line, "=") ? line.find('=') + 1 : key));
    };
    if (!of_points && header.format == "FF10" && contains(capitals, "_POINT")) {
        log.report(Effect::stops, at, "SMOKE takes a nonpoint file that mentions _point for a point file");
    }
    if (line.starts_with(caution_mark)) {
        log.report(Effect::doubt, at, std::string{line.substr(caution_mark.size())});
    }
    if (capitals.starts_with("#COUNTRY")) {
        const auto known = costcy.countries.find(value(8));
        header.country = known == costcy.countries.end() ? 0 : known->second;
        if (known == costcy.countries.end()) {
            log.report(Effect::stops, at,
                       fmt::format("the country {} is not spelt as in COSTCY, case included", in_quotes(value(8))));
        }
    } else if (capitals.starts_with("#YEAR")) {
        header.year = std::max(1, signed_number(value(5).substr(0, value(5).find_first_of(" ,"))).value_or(0));
        if (header.year == 1) { log.report(Effect::stops, at, "a line that begins #YEAR must give just the year"); }
    } else if (capitals.starts_with("#DATA ") || capitals.starts_with("#POLID") || capitals.starts_with("#UNITS")) {
        log.report(Effect::stops, at, "SMOKE takes this comment for a keyword; begin it with #DESC");
    }
    return header;
}

/// Compares SMOKE's fields with the comma-separated columns that the author meant.
bool is_split_as_meant(std::string_view line, const Fields& fields, const Columns& columns, const Place& at,
                       ProblemLog& log) {
    if (columns.january == absent || !has_smokes_marks(line) || !contains(line, ",")) { return true; }
    Ff10Record meant{columns.facility == absent ? InventoryKind::nonpoint : InventoryKind::point};
    try {
        meant.assign(line, at.file, at.row);
    } catch (const InputError&) { return true; }
    for (const std::size_t column :
         {columns.scc, columns.pollutant, columns.tons, columns.longitude, columns.longitude + 1}) {
        if (column >= absent || trim(meant[column]) == (column < fields.size() ? fields[column] : "")) { continue; }
        const double tons = fortran_number(meant[columns.tons]).value_or(0);
        if (tons == 0 && columns.facility == absent) { return true; }
        const bool cut = contains(line, "!");
        log.tally(cut ? Effect::stops : Effect::loses, at,
                  cut ? "! ends the line, even between quotes"
                      : "an unquoted space or a doubled quote shifts the columns after it",
                  std::string{meant[columns.pollutant]}, tons);
        return false;
    }
    return true;
}

/// Reads a field of tons as SMOKE does. A value that SMOKE cannot read is reported, and counts as 0.
double tons_in(std::string_view value, const std::string& pollutant, const Place& at, ProblemLog& log) {
    const std::string_view seen = value.substr(0, longest_number);
    if (!passes_as_number(seen)) {
        log.report(Effect::stops, at, fmt::format("{} is not a number of tons", in_quotes(value)));
        return 0;
    }
    const double read = fortran_number(seen).value_or(0);
    const double meant = seen.size() == value.size() ? read : fortran_number(value).value_or(read);
    if (std::abs(read - meant) > 1e-6 * std::abs(meant)) {
        log.tally(Effect::loses, at, fmt::format("a number longer than {} characters is cut", longest_number),
                  pollutant, std::abs(meant - read));
    }
    if (read > std::numeric_limits<float>::max()) {
        log.report(Effect::stops, at, fmt::format("{} is more than SMOKE's numbers hold", in_quotes(value)));
    }
    if (read < 0) { log.tally(Effect::doubt, at, "negative emissions become 0", pollutant, -read); }
    return std::max(0.0, read);
}

void check_point_numbers(const Fields& fields, const Columns& columns, const Place& at, ProblemLog& log) {
    const auto all_pass = [&](std::size_t first, std::size_t count) {
        const auto part = std::span{fields}.subspan(first, count);
        return std::all_of(part.begin(), part.end(), [](auto field) { return passes_as_number(field.substr(0, 16)); });
    };
    if (!fortran_number(fields[columns.longitude].substr(0, 16)) ||
        !fortran_number(fields[columns.longitude + 1].substr(0, 16))) {
        log.tally(at.file, Effect::stops, at, "a row has no longitude and latitude, as a point source must");
    }
    constexpr std::size_t percent_reduction = 14;
    constexpr std::size_t fugitive_height = 46;  // then width, length and angle
    const bool is_ff10 = columns.january != absent;
    if (!all_pass(columns.stack, 5) || (is_ff10 && !(all_pass(fugitive_height, 4) && all_pass(percent_reduction, 1)))) {
        log.report(Effect::stops, at, "a stack value, a fugitive dimension or the percent reduction is not a number");
    }
}

std::optional<InventoryRow> row_of(std::string_view line, Fields& fields, const Columns& columns,
                                   const LinesAbove& header, const Place& at, ProblemLog& log) {
    if (fields.size() > 1 && fields[1].size() == 9 && lower(fields[1]) == "region_cd") { return std::nullopt; }
    if (line.starts_with('!') || !is_split_as_meant(line, fields, columns, at, log)) { return std::nullopt; }
    if (fields.size() > columns.most_fields) {
        log.report(Effect::stops, at, fmt::format("the line has more than {} fields", columns.most_fields));
        return std::nullopt;
    }
    fields.resize(columns.most_fields);
    InventoryRow row{header.year, header.country.value_or(0), fields[columns.region], fields[columns.scc],
                     fields[columns.pollutant]};
    const bool names_columns = !passes_as_integer(row.region) && !fortran_number(fields[columns.tons]);
    if (names_columns) { return std::nullopt; }
    const std::string pollutant{row.pollutant};
    row.tons = tons_in(fields[columns.tons], pollutant, at, log);
    const auto is_cut = [&](std::string_view key) {
        return !key.empty() && key.data() + key.size() > line.data() + 500;
    };
    if (line.size() > 500 && std::any_of(fields.begin(), fields.begin() + std::ptrdiff_t(columns.keys), is_cut)) {
        log.tally(Effect::loses, at, "the keys reach beyond character 500", pollutant, row.tons);
    }
    if (columns.january != absent) { row.monthly_fields = std::span{fields}.subspan(columns.january, 12); }
    row.has_industry_code = columns.sic != absent && !means_any(fields[columns.sic]);
    if (columns.facility == absent) { return row; }
    check_point_numbers(fields, columns, at, log);
    std::copy_n(&fields[columns.facility], row.ids.size(), row.ids.begin());
    std::copy_n(&fields[columns.stack], row.stack.size(), row.stack.begin());
    row.longitude = fields[columns.longitude];
    row.latitude = fields[columns.longitude + 1];
    return row;
}

LinesAbove read_file(const fs::path& file, LinesAbove header, bool of_points, const Costcy& costcy, ProblemLog& log,
                     const std::function<void(const InventoryRow&, const Place&)>& use) {
    Place at = Place::at_line(file.string(), 1);
    if (starts_with_byte_order_mark(file)) { log.report(Effect::stops, at, "the file begins with a byte-order mark"); }
    if (is_unreadable_by_smoke(file)) { log.tally("", Effect::stops, Place{at.file}, std::string{why_unreadable}); }
    FormatLine format = format_line_of(file);
    if (format.format.empty() && header.format == "FF10") { format.format = header.format; }
    header.format = format.format;
    const Columns* columns = columns_of(file, format, of_points, log);
    if (columns == nullptr) { return header; }
    bool in_data = false;
    Fields fields;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        at.row = number;
        if (line.starts_with('#')) { header = with_comment(header, line, of_points, costcy, at, log); }
        if (line.starts_with('#') || trim(line).empty()) { return; }
        if (!std::exchange(in_data, true) && (!header.country || header.year == 0)) {
            log.report(Effect::stops, at,
                       fmt::format("no {} line stands above the data", header.country ? "#YEAR" : "#COUNTRY"));
        }
        fields = fields_as_smoke(line.substr(0, 3000), std::move(fields));
        if (const auto row = row_of(line, fields, *columns, header, at, log)) { use(*row, at); }
    });
    return header;
}

/// The thirteenth field is a daily row's month, or an hourly row's date as YYYYMMDD. Empty if it is neither.
std::optional<Date> first_day_in(std::string_view field, bool of_days, int year) {
    const auto number = static_cast<int>(field.size() <= 8 ? whole_number(field).value_or(0) : 0);
    const int stamp = of_days ? (number <= 12 ? year * 10000 + number * 100 + 1 : 0) : number;
    const int month = stamp / 100 % 100;
    if (stamp < 19700101 || month < 1 || month > 12 || stamp % 100 < 1 ||
        stamp % 100 > days_in_month(stamp / 10000, month)) {
        return std::nullopt;
    }
    return Date{static_cast<std::int16_t>(stamp / 10000), static_cast<std::uint8_t>(month),
                static_cast<std::uint8_t>(stamp % 100)};
}

std::optional<PeriodRow> period_row_of(Fields& fields, bool of_points, bool of_days, const LinesAbove& header,
                                       const Place& at, ProblemLog& log) {
    constexpr std::size_t first_value = 14;
    fields.resize(first_value + 31);
    if (!all_digits(fields[1])) { return std::nullopt; }  // the columns' names
    const auto day = first_day_in(fields[12], of_days, header.year);
    if (!day) {
        log.tally(at.file, Effect::stops, at,
                  of_days ? "a row needs its month, from 1 to 12, in the thirteenth field, and a #YEAR line above it"
                          : "a row needs its date, as YYYYMMDD, in the thirteenth field");
        return std::nullopt;
    }
    const auto county = static_cast<std::uint32_t>(whole_number(fields[1].substr(0, 5)).value_or(0));
    PeriodRow row{header.country.value_or(0) * Fips::codes + county,
                  std::string{fields[7]},
                  {},
                  std::string{fields[8]},
                  day->day_number()};
    if (of_points) { std::copy_n(&fields[3], row.ids.size(), row.ids.begin()); }
    for (const std::string_view field : std::span{fields}.subspan(
             first_value, of_days ? static_cast<std::size_t>(days_in_month(day->year, day->month)) : 24)) {
        row.tons.push_back(static_cast<float>(tons_in(field, row.pollutant, at, log)));
    }
    return row;
}

/// A relative path in a #LIST is looked for in the list's own folder, and then in the working directory.
std::vector<fs::path> files_listed_in(const fs::path& list, std::size_t mark, ProblemLog& log) {
    std::vector<fs::path> files;
    for_each_line(list, [&](std::string_view line, std::size_t number) {
        line = trim(line);
        if (number == mark || line.empty() || line.starts_with("INVYEAR") || contains(line, "DATERANGE")) { return; }
        const fs::path listed = fs::exists(list.parent_path() / line) ? list.parent_path() / line : fs::path{line};
        if (line.starts_with('#') || !fs::is_regular_file(listed)) {
            log.report(Effect::stops, Place::at_line(list.string(), number),
                       line.starts_with('#') ? "a comment in a #LIST is taken for a file name"
                                             : "there is no file " + in_quotes(line));
        } else {
            files.push_back(listed);
        }
    });
    return files;
}

}  // namespace

Months InventoryRow::months() const {
    Months by_month{};
    std::transform(monthly_fields.begin(), monthly_fields.end(), by_month.begin(), [](std::string_view field) {
        return field.empty() ? 0 : std::max(0.0, fortran_number(field).value_or(0));
    });
    return by_month;
}

void for_each_inventory_row(const fs::path& file, bool of_points, const Costcy& costcy, ProblemLog& log,
                            const std::function<void(const InventoryRow&, const Place&)>& use) {
    const FormatLine first = format_line_of(file);
    const bool is_list = first.text.starts_with("#LIST");
    LinesAbove header{is_list && contains(first.text, "FF10") ? "FF10" : ""};
    for (const auto& listed : is_list ? files_listed_in(file, first.number, log) : std::vector{file}) {
        header = read_file(listed, header, of_points, costcy, log, use);
    }
}

void for_each_period_row(const fs::path& file, bool of_points, bool of_days, const Costcy& costcy, ProblemLog& log,
                         const std::function<void(const PeriodRow&, const Place&)>& use) {
    const FormatLine first = format_line_of(file);
    const bool is_list = first.text.starts_with("#LIST");
    LinesAbove header{"FF10"};
    Fields fields;
    for (const auto& listed : is_list ? files_listed_in(file, first.number, log) : std::vector{file}) {
        const FormatLine format = format_line_of(listed);
        Place at = Place::at_line(listed.string(), format.number);
        if (format.format != "FF10" || !contains(format.text, of_days ? "DAILY" : "HOURLY")) {
            log.unsupported(at, fmt::format("a file whose format is not FF10_{}_{}", of_days ? "DAILY" : "HOURLY",
                                            of_points ? "POINT" : "NONPOINT"));
            continue;
        }
        for_each_line(listed, [&](std::string_view line, std::size_t number) {
            at.row = number;
            if (line.starts_with('#')) { header = with_comment(header, line, true, costcy, at, log); }
            if (line.starts_with('#') || trim(line).empty()) { return; }
            fields = fields_as_smoke(line, std::move(fields));
            if (const auto row = period_row_of(fields, of_points, of_days, header, at, log)) { use(*row, at); }
        });
    }
}

}  // namespace wellgrid
