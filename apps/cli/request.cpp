#include <fmt/core.h>

#include <boost/program_options.hpp>
#include <cmath>

#include "columns/layout_keys.hpp"
#include "keys/options.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

namespace po = boost::program_options;

Setting scalar_setting(std::string key, std::variant<std::string, double, bool> value) {
    return {.key = std::move(key), .kind = Setting::Kind::scalar, .scalar = std::move(value)};
}

/// A value without `=` has the key "".
Setting pairs_setting(const Option& option, const std::vector<std::string>& values) {
    Setting table{option.key()};
    for (const auto& value : values) {
        const std::size_t equals = value.find('=');
        if (equals == std::string::npos && option.key() != "code") {
            throw UsageError{fmt::format("--{} takes {}, not {}", option.name, option.value, in_quotes(value))};
        }
        const std::string key = equals == std::string::npos ? "" : value.substr(0, equals);
        const Setting entry = scalar_setting(key, value.substr(equals + 1));
        const auto same = std::find_if(table.children.begin(), table.children.end(),
                                       [&](const Setting& other) { return other.key == key; });
        if (same == table.children.end()) {
            table.children.push_back(entry);
        } else {  // different files may call one column differently
            Setting list{
                .key = key, .kind = Setting::Kind::list, .children = {same->items().begin(), same->items().end()}};
            list.children.push_back(entry);
            *same = list;
        }
    }
    return table;
}

Setting setting_of(const Option& option, const std::vector<std::string>& values) {
    if (option.kind == Option::flag) { return scalar_setting(option.key(), true); }
    if (option.kind == Option::pairs) { return pairs_setting(option, values); }
    if (option.kind == Option::texts || option.kind == Option::files) {
        Setting list{.key = option.key(), .kind = Setting::Kind::list};
        for (const auto& value : values) { list.children.push_back(scalar_setting(option.key(), value)); }
        return list;
    }
    if (values.size() > 1) { throw UsageError{fmt::format("--{} is given twice", option.name)}; }
    if (option.kind == Option::text) { return scalar_setting(option.key(), values.front()); }
    const auto number = parse_number(values.front());
    const bool whole = std::string_view{option.value} == "YEAR" || std::string_view{option.value} == "N";
    if (!number || *number < 0 || (whole && *number != std::floor(*number))) {
        throw UsageError{fmt::format("--{} takes a{} number that is not negative, not {}", option.name,
                                     whole ? " whole" : "", in_quotes(values.front()))};
    }
    return scalar_setting(option.key(), *number);
}

/// Tables are merged key by key. Factor files add to the case's, and so win over them.
void lay_over(Setting& settings, Setting flag) {
    const auto same = std::find_if(settings.children.begin(), settings.children.end(),
                                   [&](const Setting& entry) { return entry.key == flag.key; });
    if (same == settings.children.end()) { return settings.children.push_back(std::move(flag)); }
    if (flag.key == "factors") {
        flag.children.insert(flag.children.begin(), same->items().begin(), same->items().end());
    }
    for (const auto& entry : flag.is_table() && same->is_table() ? same->entries() : std::span<const Setting>{}) {
        if (flag.find(entry.key) == nullptr) { flag.children.push_back(entry); }
    }
    *same = std::move(flag);
}

Setting read_case(const std::string& file) {
    Setting settings = read_settings(file);
    std::vector<std::string> keys{"version",     "file",   "basin",      "operator",       "surrogate",
                                  "define_grid", "winter", "speciation", "left_to_points", "forecast"};
    keys.insert(keys.end(), layout_keys().begin(), layout_keys().end());
    for (const auto& option : all_options()) {
        if (std::string_view{option.commands}.find_first_of("rsif") != std::string_view::npos) {
            keys.push_back(option.key());
        }
    }
    settings.allow(keys);
    if (settings.find("version") == nullptr) {
        settings.fail("the case file does not state its version", "Begin it with: version = 1");
    }
    return settings;
}

std::map<std::string, std::vector<std::string>> parse_flags(const Command& command,
                                                            const std::vector<std::string>& arguments) {
    po::options_description described;
    std::vector<std::string> names;
    for (const auto& option : all_options()) {
        if (!option.serves(command)) { continue; }
        names.push_back(fmt::format("--{}", option.name));
        auto* value = po::value<std::vector<std::string>>();
        described.add_options()(option.key() == "output" ? "output,o" : option.name,
                                option.kind == Option::flag
                                    ? value->zero_tokens()
                                    : (option.kind == Option::files ? value->multitoken() : value));
    }
    std::map<std::string, std::vector<std::string>> values;
    try {
        const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
        for (const auto& parsed : po::command_line_parser{arguments}.options(described).style(style).run().options) {
            auto& list = values[parsed.string_key];
            list.insert(list.end(), parsed.value.begin(), parsed.value.end());
        }
    } catch (const po::unknown_option& error) {
        const auto near = nearest(error.get_option_name(), names);
        throw UsageError{fmt::format("{} has no option {}{}", command.name, error.get_option_name(),
                                     near.empty() ? "" : "; did you mean " + near.front() + "?")};
    } catch (const po::error& error) { throw UsageError{error.what()}; }
    return values;
}

}  // namespace

Request parse_request(const Command& command, const std::vector<std::string>& arguments) {
    auto values = parse_flags(command, arguments);
    Request request{command.name, {}, values[""]};
    // A list of files runs on to the next flag, so it may have swallowed the case file.
    for (const auto& option : all_options()) {
        const auto list =
            option.kind == Option::files && command.takes_case() ? values.find(option.name) : values.end();
        if (list != values.end() && list->second.size() > 1 && list->second.back().ends_with(".toml")) {
            request.operands.push_back(list->second.back());
            list->second.pop_back();
        }
    }
    if (command.takes_case() && !request.operands.empty()) {
        if (request.operands.size() > 1 ||
            has(std::array{".csv", ".xlsx", ".xls", ".zip", ".shp"},
                lower(std::filesystem::path{request.operands[0]}.extension().string()))) {
            throw UsageError{
                fmt::format("{} is not a case file; well files follow --wells", in_quotes(request.operands.back()))};
        }
        request.settings = read_case(request.operands.front());
    }
    for (const auto& option : all_options()) {
        if (option.serves(command) && values.contains(option.name)) {
            lay_over(request.settings, setting_of(option, values[option.name]));
        }
    }
    return request;
}

}  // namespace wellgrid
