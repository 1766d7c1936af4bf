#include <charconv>
#include <cmath>

#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

std::optional<double> c_number(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = error == std::errc{} && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional{value} : std::nullopt;
}

/// Removes the sign in any of its spellings, and returns it.
double take_sign(std::string_view& text) {
    if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) {
        text = trim(text.substr(1, text.size() - 2));
        return -1;
    }
    for (const std::string_view minus : {"-", "\xE2\x88\x92", "\xE2\x80\x93"}) {
        if (text.starts_with(minus)) {
            text.remove_prefix(minus.size());
            return -1;
        }
    }
    if (text.ends_with('-')) {
        text.remove_suffix(1);
        return -1;
    }
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    return 1;
}

std::size_t separator_length(std::string_view text, char thousands) {
    if (text.starts_with(thousands) || text.starts_with(' ') || text.starts_with('\'')) { return 1; }
    if (text.starts_with("\xC2\xA0")) { return 2; }
    return text.starts_with("\xE2\x80\xAF") || text.starts_with("\xE2\x80\x89") || text.starts_with("\xE2\x80\x99") ? 3
                                                                                                                    : 0;
}

/// A separator is accepted only between groups of three digits.
std::optional<double> grouped_number(std::string_view text, char decimal) {
    text.remove_prefix(text.starts_with('\'') ? 1 : 0);
    const double sign = take_sign(text);
    const auto run = [&] {
        return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
    };
    std::string plain{text.substr(0, run())};
    text.remove_prefix(plain.size());
    const bool may_group = !plain.empty() && plain.size() <= 3 && plain.front() != '0';
    while (const std::size_t length = may_group ? separator_length(text, decimal == '.' ? ',' : '.') : 0) {
        text.remove_prefix(length);
        if (run() != 3) { return std::nullopt; }
        plain += text.substr(0, 3);
        text.remove_prefix(3);
    }
    if (text.starts_with(decimal)) {
        plain += '.';
        text.remove_prefix(1);
    }
    if (plain.empty() || contains(text, ".")) { return std::nullopt; }
    const auto value = c_number(plain += text);
    return value ? std::optional{sign * *value} : std::nullopt;
}

/// Removes N, S, E or W from either end, and returns its sign; 0 if there is none.
double take_hemisphere(std::string_view& text) {
    for (const bool front : {true, false}) {
        const char letter = text.empty() ? ' ' : to_lower(front ? text.front() : text.back());
        if (letter == 'n' || letter == 'e' || letter == 's' || letter == 'w') {
            text = trim(front ? text.substr(1) : text.substr(0, text.size() - 1));
            return letter == 's' || letter == 'w' ? -1 : 1;
        }
    }
    return 0;
}

}  // namespace

std::optional<double> parse_number(std::string_view text, DecimalMark mark) {
    if (mark == DecimalMark::point) {
        if (const auto value = c_number(text)) { return value; }
        return grouped_number(text, '.');
    }
    const auto by_comma = grouped_number(text, ',');
    if (mark == DecimalMark::comma) { return by_comma; }
    const auto by_point = grouped_number(text, '.');
    if (by_comma && by_point) { return by_comma == by_point ? by_point : std::nullopt; }
    return by_point ? by_point : by_comma;
}

DecimalMark decimal_mark_of(std::string_view text) {
    if (text.find_first_of(".,") == std::string_view::npos) { return DecimalMark::unknown; }
    const bool by_point = parse_number(text, DecimalMark::point).has_value();
    if (by_point == parse_number(text, DecimalMark::comma).has_value()) { return DecimalMark::unknown; }
    return by_point ? DecimalMark::point : DecimalMark::comma;
}

std::optional<double> parse_degrees(std::string_view text, DecimalMark mark) {
    if (const auto value = parse_number(text, mark)) { return value; }
    const double hemisphere = take_hemisphere(text);
    const double sign = take_sign(text) < 0 || hemisphere < 0 ? -1 : 1;
    const auto in_number = [](char c) { return is_digit(c) || c == '.' || c == ','; };
    double degrees = 0;
    double unit = 1;
    for (int parts = 0; !text.empty(); ++parts) {
        std::string part{text.begin(), std::find_if_not(text.begin(), text.end(), in_number)};
        text.remove_prefix(part.size());
        std::replace(part.begin(), part.end(), ',', '.');
        const auto value = c_number(part);
        const std::string marks{text.begin(), std::find_if(text.begin(), text.end(), in_number)};
        text.remove_prefix(marks.size());
        const std::string word = fold(marks);
        const bool known_marks =
            word.empty() || word == "d" || word == "deg" || word == "m" || word == "min" || word == "sec";
        const bool fraction_before_more = contains(part, ".") && !text.empty();
        if (!value || parts == 3 || !known_marks || fraction_before_more || *value > (parts == 0 ? 360 : 60)) {
            return std::nullopt;
        }
        degrees += *value / unit;
        unit *= 60;
    }
    return unit > 1 ? std::optional{sign * degrees} : std::nullopt;
}

}  // namespace wellgrid
