#include "settings/settings.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <cmath>
#include <sstream>

#include "files/files.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

// Recursive: bounded by refuse_deep_keys and by the parser's own limit.
Setting convert(const toml::node& node, std::string_view key, const std::string& file) {
    Setting result{std::string{key}, Place::at_line(file, node.source().begin.line), Setting::Kind::scalar};
    if (const auto* table = node.as_table()) {
        result.kind = Setting::Kind::table;
        for (const auto& [name, value] : *table) { result.children.push_back(convert(value, name.str(), file)); }
        std::stable_sort(result.children.begin(), result.children.end(),
                         [](const Setting& a, const Setting& b) { return a.place.row < b.place.row; });
    } else if (const auto* list = node.as_array()) {
        result.kind = Setting::Kind::list;
        for (const auto& item : *list) { result.children.push_back(convert(item, key, file)); }
    } else if (const auto* flag = node.as_boolean()) {
        result.scalar = flag->get();
    } else if (const auto* integer = node.as_integer()) {
        result.scalar = static_cast<double>(integer->get());
    } else if (const auto* number = node.as_floating_point()) {
        result.scalar = number->get();
    } else if (const auto* date = node.as_date()) {
        result.scalar = fmt::format("{:04}-{:02}-{:02}", date->get().year, date->get().month, date->get().day);
    } else if (const auto* text = node.as_string()) {
        result.scalar = text->get();
    } else {
        result.fail("a time of day has no use here", "Write a plain date, such as 2016-07-01.");
    }
    return result;
}

/// The parser recurses once for each part of a dotted key, with no limit of its own.
void refuse_deep_keys(std::string_view toml, const std::string& file) {
    constexpr std::ptrdiff_t most_dots = 1000;
    std::size_t number = 0;
    for (const auto line : split(toml, '\n')) {
        ++number;
        if (std::count(line.begin(), line.end(), '.') > most_dots) {
            throw InputError{Place::at_line(file, number), "the line holds more than 1,000 dots",
                             "Spread a long list over several lines."};
        }
    }
}

}  // namespace

void Setting::fail(std::string_view problem, std::string_view mend) const {
    throw InputError{place, key.empty() ? std::string{problem} : fmt::format("{}: {}", key, problem), mend};
}

std::string Setting::text() const {
    if (kind != Kind::scalar || is_flag()) { fail("text is expected here", "Write one value in quotes."); }
    return is_number() ? fmt::format("{}", number()) : std::get<std::string>(scalar);
}

double Setting::number() const {
    if (!is_number() || !std::isfinite(std::get<double>(scalar))) {
        fail("a number is expected here", "Write it without quotes, commas or a unit.");
    }
    return std::get<double>(scalar);
}

double Setting::number(double lowest, double highest) const {
    const double value = number();
    if (value < lowest || value > highest) {
        fail(fmt::format("{} is out of range", value), std::isfinite(highest)
                                                           ? fmt::format("Give a value from {} to {}.", lowest, highest)
                                                           : fmt::format("Give a value of at least {}.", lowest));
    }
    return value;
}

int Setting::integer(int lowest, int highest) const {
    const double value = number(lowest, highest);
    if (value != std::floor(value)) { fail(fmt::format("{} is not a whole number", value), "Round it."); }
    return static_cast<int>(value);
}

bool Setting::flag() const {
    if (!is_flag()) { fail("true or false is expected here", "Write it without quotes."); }
    return std::get<bool>(scalar);
}

std::string Setting::one_of(const std::vector<std::string>& words) const {
    std::string word = lower(text());
    if (!has(words, word)) {
        fail(fmt::format("{} is not known", in_quotes(text())), "Use one of: " + join(words) + ".");
    }
    return word;
}

std::filesystem::path Setting::path() const {
    const std::string name = text();
    if (std::any_of(name.begin(), name.end(), [](char c) { return c >= 0 && c < ' '; })) {
        fail("the path holds a control character, as a backslash between double quotes makes",
             "Put the path in single quotes, or use forward slashes.");
    }
    if (contains(name, "://")) { return name; }  // for require_file to refuse by name
    return std::filesystem::path{place.file}.parent_path() / name;
}

std::span<const Setting> Setting::items() const {
    return kind == Kind::list ? std::span<const Setting>{children} : std::span<const Setting>{this, 1};
}

std::span<const Setting> Setting::entries() const {
    if (!is_table()) { fail("a table is expected here", fmt::format("Write [{}] with its keys below it.", key)); }
    return children;
}

std::vector<std::string> Setting::texts() const {
    std::vector<std::string> result;
    for (const auto& item : items()) { result.push_back(item.text()); }
    return result;
}

const Setting* Setting::find(std::string_view name) const {
    for (const auto& entry : entries()) {
        if (entry.key == name) { return &entry; }
    }
    return nullptr;
}

const Setting& Setting::at(std::string_view name) const {
    const Setting* entry = find(name);
    if (entry == nullptr) { fail(fmt::format("the key {} is missing", in_quotes(name)), "Add it."); }
    return *entry;
}

std::span<const Setting> Setting::items_of(std::string_view name) const {
    const Setting* entry = find(name);
    return entry == nullptr ? std::span<const Setting>{} : entry->items();
}

std::span<const Setting> Setting::entries_of(std::string_view name) const {
    const Setting* entry = find(name);
    return entry == nullptr ? std::span<const Setting>{} : entry->entries();
}

std::vector<std::string> Setting::texts_of(std::string_view name) const {
    const Setting* entry = find(name);
    return entry == nullptr ? std::vector<std::string>{} : entry->texts();
}

std::string Setting::text_or(std::string_view name, std::string_view otherwise) const {
    const Setting* entry = find(name);
    return entry == nullptr ? std::string{otherwise} : entry->text();
}

void Setting::allow(const std::vector<std::string>& known) const {
    for (const auto& entry : entries()) {
        if (!has(known, entry.key)) {
            throw InputError{entry.place, fmt::format("the key {} is not known", in_quotes(entry.key)),
                             suggestion(entry.key, known)};
        }
    }
}

Setting parse_settings(std::string_view toml, const std::string& file) {
    refuse_deep_keys(toml, file);
    try {
        Setting root = convert(toml::parse(toml), "", file);
        root.place.row = 0;
        return root;
    } catch (const toml::parse_error& error) {
        const auto lines = split(toml, '\n');
        const std::size_t number = error.source().begin.line;
        const std::string_view line = number >= 1 && number <= lines.size() ? lines[number - 1] : "";
        const char* mend = "Mend the line: text goes in quotes, and a key stands once in its table.";
        if (contains(line, "\\")) { mend = "Put a path with backslashes in single quotes: 'C:\\data'."; }
        if (contains(line, "\xE2\x80\x9C") || contains(line, "\xE2\x80\x98")) {
            mend = "Replace the curly quotes by straight ones.";
        }
        throw InputError{Place::at_line(file, number), error.description(), mend};
    }
}

Setting read_settings(const std::filesystem::path& file) {
    Setting root = parse_settings(read_text(file), file.string());
    if (const Setting* version = root.find("version"); version != nullptr && version->number() != 1) {
        version->fail("this release reads version 1", "Use a later wellgrid, or write version = 1.");
    }
    return root;
}

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') { result += '\\'; }
        result +=
            (c >= 0 && c < ' ') || c == '\x7F' ? fmt::format("\\u{:04X}", static_cast<int>(c)) : std::string(1, c);
    }
    return result + '"';
}

}  // namespace wellgrid
