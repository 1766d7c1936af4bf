#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "keys/flags.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The letters by which the table of options marks each command.
constexpr auto command_letters = std::to_array<std::pair<std::string_view, char>>({
    {"run", 'r'},
    {"allocate", 'a'},
    {"surrogates", 's'},
    {"inventory", 'i'},
    {"forecast", 'f'},
    {"explain", 'e'},
    {"check", 'c'},
    {"hourly", 'h'},
    {"diff", 'd'},
    {"inspect", 'n'},
    {"init", 't'},
    {"grids", 'g'},
});

/// A word without `=` has the name "". A name that is given several times gets a list, since different files may call
/// one column differently.
Value pairs_in(const Option& option, const std::vector<std::string>& words) {
    std::vector<std::pair<std::string, std::vector<std::string>>> by_name;
    for (const std::string& word : words) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos && option.key() != "code") {
            throw UsageError{fmt::format("--{} takes {}, not {}", option.name, option.value, in_quotes(word))};
        }
        const std::string name = equals == std::string::npos ? "" : word.substr(0, equals);
        auto same =
            std::find_if(by_name.begin(), by_name.end(), [&](const auto& other) { return other.first == name; });
        if (same == by_name.end()) { same = by_name.insert(same, {name, {}}); }
        same->second.push_back(word.substr(equals + 1));
    }
    Keys entries;
    for (const auto& [name, values] : by_name) {
        entries.emplace_back(name, values.size() == 1 ? Value{values.front()} : Value{values});
    }
    return Value::table(entries);
}

double number_in(const Option& option, const std::string& word) {
    const auto number = parse_number(word);
    const bool whole = std::string_view{option.value} == "YEAR" || std::string_view{option.value} == "N";
    if (!number || *number < 0 || (whole && *number != std::floor(*number))) {
        throw UsageError{fmt::format("--{} takes a{} number that is not negative, not {}", option.name,
                                     whole ? " whole" : "", in_quotes(word))};
    }
    return *number;
}

}  // namespace

std::span<const OptionGroup> option_groups() {
    static const auto groups = [] {
        std::vector<OptionGroup> all = first_options();
        for (const auto& more :
             {wells_options(), inventory_options(), surrogates_options(), forecast_options(), smoke_options()}) {
            all.insert(all.end() - 1, more.begin(), more.end());
        }
        return all;
    }();
    return groups;
}

std::span<const Option> all_options() {
    static const auto options = [] {
        std::vector<Option> all;
        for (const auto& group : option_groups()) { all.insert(all.end(), group.options.begin(), group.options.end()); }
        return all;
    }();
    return options;
}

std::string Option::key() const {
    std::string result = own_key == nullptr ? name : own_key;
    std::replace(result.begin(), result.end(), '-', '_');
    return result;
}

bool Option::serves(std::string_view command) const {
    return std::any_of(command_letters.begin(), command_letters.end(), [&](const auto& entry) {
        return entry.first == command && has(std::string_view{commands}, entry.second);
    });
}

Value Option::value_of(const std::vector<std::string>& words) const {
    if (kind == flag) { return true; }
    if (kind == pairs) { return pairs_in(*this, words); }
    if (kind == texts || kind == files) { return words; }
    if (words.size() != 1) {
        throw UsageError{fmt::format("--{} {}", name, words.empty() ? "needs a value" : "is given twice")};
    }
    return kind == text ? Value{words.front()} : Value{number_in(*this, words.front())};
}

std::string nearest_name(std::string_view name, std::span<const std::string> known) {
    const auto near = nearest(name, known);
    return near.empty() ? "" : near.front();
}

}  // namespace wellgrid
