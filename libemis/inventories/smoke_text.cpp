#include "inventories/smoke_text.hpp"

#include <utility>

#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {

std::vector<std::string_view> smoke_fields(std::string_view line) {
    line = line.substr(0, line.find('!'));
    std::vector<std::string_view> fields;
    bool expects_field = true;  // at the start or after a comma, so that another comma means an empty field
    for (std::size_t at = line.find_first_not_of(" \t"); at != std::string_view::npos;
         at = line.find_first_not_of(" \t", at)) {
        const char first = line[at];
        if (first == ',' || first == ';') {
            if (expects_field) { fields.emplace_back(); }
            expects_field = true;
            ++at;
            continue;
        }
        const bool quoted = first == '"' || first == '\'';
        at += quoted ? 1 : 0;
        const std::size_t end = std::min(quoted ? line.find(first, at) : line.find_first_of(",; \t", at), line.size());
        fields.push_back(trim(line.substr(at, end - at)));
        expects_field = false;
        at = end + (quoted ? 1 : 0);
    }
    return fields;
}

bool has_smokes_marks(std::string_view text) {
    // Nearly every line has none, so looking at all of it without a branch is quicker than stopping at the first.
    unsigned char marks = 0;
    for (const char c : text) { marks |= static_cast<unsigned char>(static_cast<signed char>(c) <= '\'' || c == ';'); }
    return marks != 0;
}

bool means_any(std::string_view field) {
    return field == "-9" || field.find_first_not_of('0') == std::string_view::npos;
}

std::string smoke_comment(std::string_view text, std::size_t most_characters) {
    std::string safe;
    constexpr std::string_view without_accents =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUY?saaaaaaaceeeeiiiidnooooo/ouuuuy?y";  // from U+00C0
    unsigned char previous = 0;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        const unsigned char lead = std::exchange(previous, byte);
        if ((byte & 0xC0U) == 0x80) {  // the tail of a character that is already a '?'
            if (lead == 0xC3) { safe.back() = without_accents[byte - 0x80]; }
            continue;
        }
        safe += byte >= 0x7F ? '?' : (c < ' ' || c == '"' || c == '!' || c == '#' ? ' ' : c);
    }
    return std::string{trim(trim(safe).substr(0, most_characters))};
}

std::string caution_line(std::string_view caution) { return std::string{caution_mark} + smoke_comment(caution, 400); }

std::optional<double> fortran_number(std::string_view text) {
    const auto is_plain = [](char c) { return is_digit(c) || c == '.' || c == '-' || c == '+' || to_lower(c) == 'e'; };
    if (text.ends_with('-')) { return std::nullopt; }
    if (std::all_of(text.begin(), text.end(), is_plain)) { return parse_number(text); }
    std::string number = lower(text);
    std::replace(number.begin(), number.end(), 'd', 'e');
    return std::all_of(number.begin(), number.end(), is_plain) ? parse_number(number) : std::nullopt;
}

}  // namespace wellgrid
