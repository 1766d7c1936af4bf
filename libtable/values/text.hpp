#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Text handling that does not depend on the locale.
namespace wellgrid {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}
constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}
template <typename Range, typename Value>
bool has(const Range& range, const Value& value) {
    return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

/// Removes spaces, tabs, line ends, no-break and zero-width spaces from both ends.
std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
/// Lower-case letters and digits only, Latin accents removed: `Doña  Ana` and `DONA_ANA` fold alike.
std::string fold(std::string_view text);
/// The folded runs of letters and digits.
std::vector<std::string> words_of(std::string_view text);
/// The trimmed parts between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator = ", ");
/// Digits only, at most 18 of them.
constexpr std::optional<std::int64_t> whole_number(std::string_view text) {
    if (text.empty() || text.size() > 18) { return std::nullopt; }
    std::int64_t value = 0;
    for (const char c : text) {
        if (!is_digit(c)) { return std::nullopt; }
        value = value * 10 + (c - '0');
    }
    return value;
}

/// In double quotes for a message: control characters are masked and a long text is cut.
std::string in_quotes(std::string_view text);
/// `1,234,567.8`
std::string with_commas(double value, int decimals = 0);
/// `1 well`, `1,234 wells`
std::string counted(std::size_t count, std::string_view one, std::string_view many = {});
/// Up to ten significant digits, no trailing zeros.
std::string plain_number(double value);
/// As printf's `%.*g` would, with 1 to 10 `digits`.
void append_number(std::string& text, double value, int digits = 10);
void append_integer(std::string& text, std::int64_t value);

/// Up to `most` of `known` that `name` could be a slip for, the likeliest first.
std::vector<std::string> nearest(std::string_view name, std::span<const std::string> known, std::size_t most = 1);
/// `Did you mean "x"?`, or else the list of what is known.
std::string suggestion(std::string_view name, std::span<const std::string> known);

/// A CSV cell, quoted where it must be.
std::string csv_cell(std::string_view text);
/// A CSV cell for people: a spreadsheet shows it as text and never runs it as a formula.
std::string csv_text(std::string_view text);

}  // namespace wellgrid
