#pragma once

#include <span>

#include "keys/program.hpp"
#include "settings/settings.hpp"

// One table of options serves the command line, the case file, --help, the man page and the shell's completion.
namespace wellgrid {

/// What a command was asked to do.
struct Request {
    std::string command;
    Setting settings;  ///< the case file's keys, with the flags laid over them
    std::vector<std::string> operands;
};

struct Command {
    const char* name;
    char letter;  ///< marks its options
    const char* operands;
    const char* summary;
    const char* example;
    int (*run)(const Request& request, Console& console);

    [[nodiscard]] bool takes_case() const { return std::string_view{operands}.starts_with("[CASE"); }
};

struct Option {
    enum Kind { flag, text, texts, files, number, pairs };

    const char* name;
    Kind kind;
    const char* value;     ///< as the help shows it
    const char* commands;  ///< their letters
    const char* help;
    const char* own_key = nullptr;

    /// In the case file.
    [[nodiscard]] std::string key() const;
    [[nodiscard]] bool serves(const Command& command) const {
        return std::string_view{commands}.find(command.letter) != std::string_view::npos;
    }
};

struct OptionGroup {
    const char* title;
    std::vector<Option> options;
};

std::span<const Command> all_commands();
/// By subject, in the order of the help.
std::span<const OptionGroup> option_groups();
std::span<const Option> all_options();

/// Throws UsageError for the command line, and InputError for the case file.
Request parse_request(const Command& command, const std::vector<std::string>& arguments);

std::string general_help();
std::string help_for(const Command& command);
std::string man_page();
std::string bash_completion();

}  // namespace wellgrid
