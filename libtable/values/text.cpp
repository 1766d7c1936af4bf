#include "values/text.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace wellgrid {
namespace {

constexpr std::array<std::string_view, 10> blanks{
    " ", "\t", "\n", "\r", "\x1A", "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE2\x80\x89", "\xEF\xBB\xBF"};

/// The folded form of the character at `at`, or 0 for one that folding drops. Moves `at` past it.
char fold_next(std::string_view text, std::size_t& at) {
    const char c = text[at++];
    if (is_digit(c) || is_letter(c)) { return to_lower(c); }
    if (at == text.size()) { return 0; }
    const auto next = static_cast<unsigned char>(text[at]);
    if (c == '\xC2' && next == 0xB3) { return '3'; }  // the cube in m³
    if (c != '\xC3' || next < 0x80 || next > 0xBF) { return 0; }
    ++at;
    constexpr std::string_view latin1 = "aaaaaaaceeeeiiiidnoooooxouuuuyps";
    return latin1[next % latin1.size()];
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j] ? 0 : 1);
            diagonal = row[j + 1];
            row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
    const auto solid = [](char c) { return c > ' '; };  // false for bytes beyond ASCII where char is signed
    const auto plain = [&](char c) { return solid(c) && static_cast<unsigned char>(c) < 0x80; };
    for (std::size_t before = 0; !text.empty() && before != text.size();) {
        if (plain(text.front()) && plain(text.back())) { break; }
        before = text.size();
        for (const auto blank : blanks) {
            while (text.starts_with(blank)) { text.remove_prefix(blank.size()); }
            while (text.ends_with(blank)) { text.remove_suffix(blank.size()); }
        }
    }
    return text;
}

std::string lower(std::string_view text) {
    std::string result{text};
    for (char& c : result) { c = to_lower(c); }
    return result;
}

std::string upper(std::string_view text) {
    std::string result{text};
    for (char& c : result) { c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }
    return result;
}

std::string fold(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        if (const char c = fold_next(text, at); c != 0) { result += c; }
    }
    return result;
}

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words(1);
    for (std::size_t at = 0; at < text.size();) {
        if (const char c = fold_next(text, at); c != 0) {
            words.back() += c;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    if (words.back().empty()) { words.pop_back(); }
    return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; end != std::string_view::npos;) {
        end = text.find(separator);
        parts.push_back(trim(text.substr(0, end)));
        text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
    }
    return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
    std::string result;
    for (const auto& part : parts) {
        if (&part != parts.data()) { result += separator; }
        result += part;
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 80);
    while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80) {
        --length;
    }
    std::string result = "\"";
    for (const char c : text.substr(0, length)) { result += static_cast<unsigned char>(c) < 0x20 ? ' ' : c; }
    return result + (length < text.size() ? "...\"" : "\"");
}

std::string with_commas(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    const bool negative = value < 0 && text.find_first_not_of("0.") != std::string::npos;
    for (std::size_t at = std::min(text.find('.'), text.size()); at > 3;) {
        at -= 3;
        text.insert(at, 1, ',');
    }
    return negative ? "-" + text : text;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
    const std::string plural = many.empty() ? std::string{one} + "s" : std::string{many};
    return fmt::format("{} {}", with_commas(static_cast<double>(count)), count == 1 ? std::string{one} : plural);
}

std::vector<std::string> nearest(std::string_view name, std::span<const std::string> known, std::size_t most) {
    const std::string wanted = fold(name.substr(0, 200));
    std::vector<std::pair<std::size_t, std::string>> ranked;
    for (const auto& candidate : known) {
        const std::string folded = fold(candidate.substr(0, 200));
        const bool extends =
            std::min(folded.size(), wanted.size()) > 2 && (folded.starts_with(wanted) || wanted.starts_with(folded));
        const std::size_t distance = edit_distance(wanted, folded);
        if (distance == 0 || extends) {
            ranked.emplace_back(distance, candidate);
        } else if (distance <= std::max<std::size_t>(2, wanted.size() / 3) && distance < wanted.size()) {
            ranked.emplace_back(1000 + distance, candidate);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> result;
    for (const auto& [rank, candidate] : ranked) {
        if (result.size() < most && !has(result, candidate)) { result.push_back(candidate); }
    }
    return result;
}

std::string suggestion(std::string_view name, std::span<const std::string> known) {
    if (const auto near = nearest(name, known); !near.empty()) {
        return fmt::format("Did you mean {}?", in_quotes(near.front()));
    }
    constexpr std::size_t shown = 60;
    return fmt::format("Known here: {}{}", join(known.first(std::min(shown, known.size()))),
                       known.size() > shown ? ", ..." : ".");
}

std::string csv_cell(std::string_view text) {
    const auto is_special = [](char c) {
        return c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n';
    };
    if (std::none_of(text.begin(), text.end(), is_special)) { return std::string{text}; }
    if (!contains(text, "\"")) { return fmt::format("\"{}\"", text); }
    std::string result = "\"";
    for (const char c : text) { result.append(c == '"' ? 2 : 1, c); }
    return result + '"';
}

std::string csv_text(std::string_view text) {
    const std::string_view start = trim(text);
    const bool formula = !start.empty() && contains("=+-@", start.substr(0, 1));
    return csv_cell(formula ? "'" + std::string{text} : std::string{text});
}

}  // namespace wellgrid
