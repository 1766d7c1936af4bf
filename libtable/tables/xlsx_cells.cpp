#include "tables/xlsx_cells.hpp"

#include <fmt/core.h>

#include <charconv>
#include <chrono>
#include <cmath>

#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {

Shown shown_by_builtin_format(std::int64_t id) {
    if (id == 22) { return Shown::date_and_time; }
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) { return Shown::time; }
    return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown::date : Shown::number;
}

Shown shown_by_format(std::string_view code) {
    std::string letters;  // that are neither quoted, escaped, nor a colour or a locale
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == '"' || code[at] == '[') {
            at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
        } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
            ++at;
        } else {
            letters += to_lower(code[at]);
        }
    }
    const bool has_time = contains(letters, ":");
    const bool has_date = contains(letters, "d") || contains(letters, "yy") || contains(letters, "mmm");
    if (contains(letters, "#") || contains(letters, "general") ||
        (contains(letters, "0") && !contains(letters, "s.0"))) {
        return Shown::number;
    }
    return has_date ? (has_time ? Shown::date_and_time : Shown::date) : (has_time ? Shown::time : Shown::number);
}

std::string moment_text(std::string_view value, Shown shown, bool from_1904) {
    namespace clock = std::chrono;
    constexpr double days_to_year_10000 = 2'958'466;
    const auto days = parse_number(value);
    if (!days || *days < -36'500 || *days >= days_to_year_10000) { return std::string{value}; }
    const clock::sys_days start = from_1904 ? clock::year{1904} / 1 / 1 : clock::year{1899} / 12 / 30;
    const auto moment = start + clock::seconds{std::llround(*days * 86400)};
    const clock::year_month_day day{clock::floor<clock::days>(moment)};
    const clock::hh_mm_ss time{moment - clock::sys_days{day}};
    std::string date = fmt::format("{:04}-{:02}-{:02}", int{day.year()}, unsigned{day.month()}, unsigned{day.day()});
    if (shown == Shown::date) { return date; }
    return fmt::format("{}{:02}:{:02}:{:02}", shown == Shown::time && *days < 1 ? "" : date + ' ', time.hours().count(),
                       time.minutes().count(), time.seconds().count());
}

std::string without_escapes(std::string text) {
    std::size_t kept = text.find("_x00");
    if (kept == std::string::npos) { return text; }
    for (std::size_t at = kept; at < text.size(); ++kept) {
        const std::string_view rest = std::string_view{text}.substr(at);
        unsigned code = 0;
        const bool is_escape = rest.size() >= 7 && rest.starts_with("_x00") && rest[6] == '_' &&
                               std::from_chars(&rest[4], &rest[6], code, 16).ptr == &rest[6] && code > 0 && code < 0x80;
        text[kept] = is_escape ? static_cast<char>(code) : text[at];
        at += is_escape ? 7 : 1;
    }
    text.resize(kept);
    return text;
}

}  // namespace wellgrid
