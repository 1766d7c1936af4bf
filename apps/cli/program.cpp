#include "cli/program.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/help.hpp"
#include "cli/request.hpp"

namespace wellgrid {
namespace {

const Command& command_named(const std::string& name) {
    std::vector<std::string> names;
    for (const auto& command : all_commands()) {
        if (name == command.name) { return command; }
        names.emplace_back(command.name);
    }
    const std::string near = nearest_name(name, names);
    throw UsageError{fmt::format("there is no command \"{}\". {}", name,
                                 near.empty() ? fmt::format("Known here: {}.", fmt::join(names, ", "))
                                              : fmt::format("Did you mean \"{}\"?", near))};
}

std::string help_on(const std::string& topic) {
    if (topic == "man") { return man_page(); }
    return topic == "bash-completion" ? bash_completion() : help_for(command_named(topic));
}

int dispatch(const std::vector<std::string>& arguments, Console& console) {
    const std::string& first = arguments.front();
    if (first == "--version") {
        console.out << fmt::format("wellgrid {}\n{}\n", program_version(), library_versions());
        return 0;
    }
    if (first == "--help" || first == "-h" || first == "help") {
        console.out << (arguments.size() > 1 ? help_on(arguments[1]) : general_help());
        return 0;
    }
    const Command& command = command_named(first);
    if (std::any_of(arguments.begin(), arguments.end(),
                    [](const auto& word) { return word == "--help" || word == "-h"; })) {
        console.out << help_for(command);
        return 0;
    }
    return command.run(parse_request(command, {arguments.begin() + 1, arguments.end()}), console);
}

}  // namespace

int run_program(const std::vector<std::string>& arguments, Console& console) {
    if (arguments.empty()) {
        console.err << general_help();
        return 2;
    }
    const auto fail = [&](std::string_view message, int code) {
        console.progress("");
        console.err << "error: " << message << '\n';
        return code;
    };
    try {
        const int code = dispatch(arguments, console);
        return console.out.flush() ? code : fail("the standard output cannot be written", 1);
    } catch (const UsageError& error) {
        return fail(fmt::format("{}\n  See `wellgrid --help` and `wellgrid COMMAND --help`.", error.what()), 2);
    } catch (const std::bad_alloc&) {
        return fail("the memory ran out\n  Run fewer grids at a time, or split the wells by state.", 1);
    } catch (const std::exception& error) { return fail(error.what(), 1); }
}

}  // namespace wellgrid
