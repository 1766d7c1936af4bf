#include "cli/request.hpp"

#include <fmt/core.h>

#include <boost/program_options.hpp>
#include <map>

namespace wellgrid {
namespace {

namespace po = boost::program_options;

std::map<std::string, std::vector<std::string>> parse_flags(const Command& command,
                                                            const std::vector<std::string>& arguments) {
    po::options_description described;
    std::vector<std::string> names;
    for (const auto& option : all_options()) {
        if (!option.serves(command.name)) { continue; }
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
        const std::string near = nearest_name(error.get_option_name(), names);
        throw UsageError{fmt::format("{} has no option {}{}", command.name, error.get_option_name(),
                                     near.empty() ? "" : "; did you mean " + near + "?")};
    } catch (const po::error& error) { throw UsageError{error.what()}; }
    return values;
}

}  // namespace

Request parse_request(const Command& command, const std::vector<std::string>& arguments) {
    auto values = parse_flags(command, arguments);
    Request request{command.name, values[""]};
    // A list of files runs on to the next flag, so it may have swallowed the case file.
    for (const auto& option : all_options()) {
        const auto list =
            option.kind == Option::files && command.takes_case() ? values.find(option.name) : values.end();
        if (list != values.end() && list->second.size() > 1 && list->second.back().ends_with(".toml")) {
            request.operands.push_back(list->second.back());
            list->second.pop_back();
        }
    }
    for (const auto& option : all_options()) {
        if (option.serves(command.name) && values.contains(option.name)) {
            request.keys.emplace_back(option.key(), option.value_of(values[option.name]));
        }
    }
    return request;
}

}  // namespace wellgrid
