#include "cli/help.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

namespace wellgrid {
namespace {

constexpr std::string_view purpose =
    "oil and gas inventories and spatial surrogates for SMOKE, from an agency's well files";
constexpr std::string_view exit_codes = "Exit codes: 0 done, 1 bad input or a failed check, 2 bad usage.";

std::string roff(std::string_view text) {
    std::string escaped;
    for (const char c : text) { escaped += c == '-' ? "\\-" : (c == '\\' ? "\\e" : std::string(1, c)); }
    return escaped;
}

std::string man_entry(const Option& option) {
    std::vector<std::string> served;
    for (const auto& command : all_commands()) {
        if (option.serves(command.name)) { served.emplace_back(command.name); }
    }
    return fmt::format(".TP\n\\fB\\-\\-{}\\fR {}\n\\&{} [{}]\n", roff(option.name), roff(option.value),
                       roff(option.help), fmt::join(served, ", "));
}

}  // namespace

std::string general_help() {
    std::string text = fmt::format("wellgrid: {}\n\nUsage: wellgrid COMMAND [OPTIONS]\n\n", purpose);
    for (const auto& command : all_commands()) { text += fmt::format("  {:<12}{}\n", command.name, command.summary); }
    return text + fmt::format(
                      "\nExample:\n  {}\n\n`wellgrid COMMAND --help` lists a command's options, and `wellgrid "
                      "--version` the versions.\n{}\n",
                      all_commands().front().example, exit_codes);
}

std::string help_for(const Command& command) {
    std::string text = fmt::format("Usage: wellgrid {} {} [OPTIONS]\n\n{}\n\nExample:\n  {}\n", command.name,
                                   command.operands, command.summary, command.example);
    for (const auto& group : option_groups()) {
        std::string lines;
        for (const auto& option : group.options) {
            if (option.serves(command.name)) {
                lines += fmt::format("  {:<30}{}\n", fmt::format("--{} {}", option.name, option.value), option.help);
            }
        }
        text += lines.empty() ? "" : fmt::format("\n{}:\n{}", group.title, lines);
    }
    if (command.takes_case()) {
        text +=
            "\nThe options that shape a run are also keys of the case file, with _ for -; --file is "
            "logical_file.\nFlags override them.\n";
    }
    return text;
}

std::string man_page() {
    std::string text = fmt::format(
        ".TH WELLGRID 1 \"\" \"wellgrid {}\"\n.SH NAME\nwellgrid \\- {}\n.SH SYNOPSIS\n.B wellgrid\nCOMMAND "
        "[OPTIONS]\n.SH COMMANDS\n",
        program_version(), purpose);
    for (const auto& command : all_commands()) {
        text += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n.br\n\\fI{}\\fR\n", command.name, roff(command.operands),
                            roff(command.summary), roff(command.example));
    }
    text +=
        ".SH OPTIONS\nThe options of run, surrogates, inventory and forecast are also keys of the case file, with _ "
        "for \\-.\n";
    for (const auto& group : option_groups()) {
        text += fmt::format(".SS {}\n", roff(group.title));
        for (const auto& option : group.options) { text += man_entry(option); }
    }
    return text + fmt::format(
                      ".SH EXIT STATUS\n{}\n.SH ENVIRONMENT\n.TP\nWELLGRID_DATA\nThe folder that holds data/, grids/ "
                      "and shapefiles/, in place of the installed one.\n"
                      ".SH SEE ALSO\nThe manual in share/doc/wellgrid.\n",
                      exit_codes);
}

std::string bash_completion() {
    std::string commands;
    std::string cases;
    for (const auto& command : all_commands()) {
        commands += fmt::format("{} ", command.name);
        cases += fmt::format("    {}) words='--help", command.name);
        for (const auto& option : all_options()) {
            cases += option.serves(command.name) ? fmt::format(" --{}", option.name) : "";
        }
        cases += "' ;;\n";
    }
    return fmt::format(R"(# shellcheck shell=bash
_wellgrid() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  case ${{COMP_WORDS[1]}} in
{}  esac
  [[ $word == -* ]] || words=
  case ${{COMP_WORDS[COMP_CWORD - 1]}} in
    --set) words='wrap epa exact' ;;
    --grid) words=$("$1" grids | awk 'NR > 1 {{ print $1 }}') ;;
  esac
  ((COMP_CWORD > 1)) || words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _wellgrid wellgrid
)",
                       cases, commands);
}

}  // namespace wellgrid
