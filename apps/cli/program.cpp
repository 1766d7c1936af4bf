#include "keys/program.hpp"

#include <fmt/core.h>

#include "files/input_log.hpp"
#include "geometry/library_versions.hpp"
#include "keys/options.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

const Command& command_named(const std::string& name) {
    std::vector<std::string> names;
    for (const auto& command : all_commands()) {
        if (name == command.name) { return command; }
        names.emplace_back(command.name);
    }
    throw UsageError{fmt::format("there is no command {}. {}", in_quotes(name), suggestion(name, names))};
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
    if (has(arguments, "--help") || has(arguments, "-h")) {
        console.out << help_for(command);
        return 0;
    }
    const Request request = parse_request(command, {arguments.begin() + 1, arguments.end()});
    const Setting* threads = request.settings.find("threads");
    InputLog inputs{InputLog::Digests::kept};
    const JobScope job{{.threads = threads == nullptr ? 0 : threads->integer(0, 1024)}, &inputs};
    return command.run(request, console);
}

}  // namespace

void Console::warn(std::string_view text) const {
    progress("");
    err << "warning: " << text << '\n';
}

void Console::progress(std::string_view text) const {
    if (is_terminal) { err << "\r\033[K" << text << (text.empty() ? "" : " ...") << std::flush; }
}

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
