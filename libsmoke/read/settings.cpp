// This file finds the files and settings that make up a set, and checks the settings.
#include "read/settings.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/smoke_text.hpp"
#include "rules/smoke_settings.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using Variables = std::map<std::string, std::string>;
/// The logical names of a mobile inventory, and of other inputs that wellgrid does not read.
constexpr std::array unsupported_files{"MBINV", "ARTOPNT", "GSTAG", "ATPRO_HOURLY_NCF", "PTPRO_HOURLY_NCF", "PLAY"};
constexpr std::string_view grid_variable = "$wellgrid_grid";

/// Expands `$NAME`, `${NAME}` and `${NAME:-otherwise}`. A variable that is not known stays in the text as `$NAME`.
std::string expanded(std::string_view text, const Variables& known) {
    const auto in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        if (text[at] != '$') {
            result += text[at++];
            continue;
        }
        const bool braced = text.substr(at).starts_with("${");
        const std::size_t first = at + (braced ? 2 : 1);
        std::size_t last = first;
        while (last < text.size() && in_name(text[last])) { ++last; }
        const std::size_t close = braced ? std::min(text.find('}', last), text.size()) : last;
        const std::string name{text.substr(first, last - first)};
        if (known.contains(name)) {
            result += known.at(name);
        } else if (braced && text.substr(last).starts_with(":-")) {
            result += expanded(text.substr(last + 2, close - last - 2), known);
        } else {
            result += "$" + name;
        }
        at = close + (braced ? 1 : 0);
    }
    return result;
}

/// Reads a script's lines `export NAME=value`, `NAME=value`, `setenv NAME value` and `unset NAME`. The caller's own
/// environment plays no part.
Variables read_script(const fs::path& script) {
    const std::string folder = script.parent_path().empty() ? "." : script.parent_path().string();
    Variables variables{{"wellgrid_dir", folder}, {"PWD", folder}, {"cwd", folder}};
    for_each_line(script, [&](std::string_view line, std::size_t) {
        line = trim(line.substr(0, line.find(" #")));
        if (line.starts_with("if (! $?")) { line = trim(line.substr(line.find(')') + 1)); }
        if (line.starts_with("unset")) { variables.erase(std::string{trim(line.substr(line.find(' ') + 1))}); }
        const bool csh = line.starts_with("setenv ");
        if (csh || line.starts_with("export ")) { line = trim(line.substr(7)); }
        const std::size_t end = line.find_first_of(csh ? " \t" : "=");
        const std::string name{line.substr(0, end)};
        if (end == std::string_view::npos || contains(name, " ") || name.starts_with('#') ||
            name.starts_with("wellgrid_")) {
            return;
        }
        std::string value{trim(line.substr(end + 1))};
        std::erase_if(value, [](char c) { return c == '"' || c == '\''; });
        variables[name] = contains(value, "$(") || contains(value, "`") ? "$" + name : expanded(value, variables);
    });
    std::erase_if(variables,
                  [](const auto& entry) { return entry.first != upper(entry.first) || entry.first == "PWD"; });
    return variables;
}

/// The path that a setting's value names; empty if the value holds a variable that only the caller's shell knows. A
/// relative path is taken from `folder`.
std::optional<fs::path> path_in(const std::string& value, const std::string& folder) {
    const bool in_folder = !folder.empty() && value.starts_with(folder + "/");
    if (value.find('$', in_folder ? folder.size() : 0) != std::string::npos) { return std::nullopt; }
    return in_folder ? fs::path{value} : fs::path{folder} / value;
}

std::string folder_of_script(const SmokeInputs& inputs) { return fs::path{inputs.script}.parent_path().string(); }

void take_files_of_script(SmokeInputs& inputs) {
    for (const std::string& name : logical_names()) {
        const std::string value = setting_of(inputs, name);
        const auto file = value.empty() ? std::nullopt : path_in(value, folder_of_script(inputs));
        // wellgrid's scripts name the inventory itself. The folder's #LIST names the same file, and is kept.
        const bool is_listed = file && inputs.files.contains(name) && fs::exists(*file) &&
                               has(std::array{"nonpoint.csv", "point.csv"}, file->filename().string());
        if (file && !is_listed) { inputs.files[name] = *file; }
    }
}

bool differs(const SmokeInputs& inputs, const SmokeSetting& usual) {
    const std::string value = setting_of(inputs, usual.name, usual.value);
    if (usual.value == "Y" || usual.value == "N") {
        return is_on(inputs, usual.name, usual.value == "Y") != (usual.value == "Y");
    }
    const auto number = fortran_number(value);
    return value != usual.value && (!number || number != fortran_number(usual.value));
}

}  // namespace

const std::vector<std::string>& logical_names() {
    const auto& names = read_once([] {
        std::vector<std::string> all{"GRIDDESC", "AGREF",  "SRGDESC", "ARINV",  "PTINV",      "GCNTL",
                                     "ARDAY",    "ARHOUR", "PTDAY",   "PTHOUR", "NHAPEXCLUDE"};
        all.insert(all.end(), replaceable_files().begin(), replaceable_files().end());
        all.insert(all.end(), unsupported_files.begin(), unsupported_files.end());
        return all;
    });
    return names;
}

SmokeInputs SmokeInputs::in_folder(const fs::path& folder) {
    require_file(folder);
    if (!fs::is_directory(folder)) {
        throw InputError{Place{folder.string()}, "this is not a folder",
                         fmt::format("Name the folder that holds the set, or each file with {}.",
                                     setting_entry("logical_file", "NAME", "PATH"))};
    }
    SmokeInputs inputs;
    for (const auto& name : logical_names()) {
        if (fs::is_regular_file(folder / name)) { inputs.files[name] = folder / name; }
    }
    for (const auto& entry : fs::directory_iterator{folder}) {
        const bool is_own_set = fs::exists(entry.path() / "AGREF");
        for (std::size_t month = 0; month <= 12 && !is_own_set; ++month) {
            const std::string name = month == 0 ? "SRGDESC" : "SRGDESC" + month_ending(month);
            if (fs::is_regular_file(entry.path() / name)) {
                inputs.files[entry.path().filename().string() + "/" + name] = entry.path() / name;
            }
        }
    }
    for (const char* name : {"smoke.sh", "smoke.csh"}) {
        if (!inputs.script.empty() || !fs::is_regular_file(folder / name)) { continue; }
        inputs.script = (folder / name).string();
        inputs.settings = read_script(folder / name);
        take_files_of_script(inputs);
    }
    return inputs;
}

std::optional<fs::path> surrogate_folder(const SmokeInputs& inputs, const std::string& grid) {
    std::string value = setting_of(inputs, "SRGPRO_PATH");
    if (const std::size_t at = value.find(grid_variable); at != std::string::npos && !grid.empty()) {
        value.replace(at, grid_variable.size(), grid);
    }
    if (value.empty()) { return std::nullopt; }
    const auto* srgdesc = file_of(inputs, "SRGDESC");
    const bool has_only_files = inputs.script.empty() && srgdesc != nullptr;
    auto folder = path_in(value, has_only_files ? srgdesc->parent_path().string() : folder_of_script(inputs));
    return folder && !fs::is_directory(*folder) && fs::is_directory(value) ? fs::path{value} : folder;
}

void audit_settings(const SmokeInputs& inputs, ProblemLog& log) {
    const Place script{inputs.script};
    for (const auto& [name, file] : inputs.files) {
        if (has(unsupported_files, name)) {
            if (fs::exists(file)) {
                log.unsupported(Place{file.string()}, fmt::format("the file {}; {} leaves it out", name,
                                                                  setting_entry("logical_file", name, "NONE")));
            }
        } else if (!fs::is_regular_file(file)) {
            log.report(Effect::stops, Place{file.string()}, "there is no such file for " + name);
        } else if (is_unreadable_by_smoke(file)) {
            log.tally("", Effect::stops, Place{file.string()}, std::string{why_unreadable});
        }
    }
    if (!setting_of(inputs, "SRGPRO_PATH", "/").ends_with('/')) {
        log.report(Effect::stops, script, "SRGPRO_PATH must end with /");
    }
    const auto is_set = [&](const std::string& name) { return !setting_of(inputs, name).empty(); };
    for (const auto& [name, partner] :
         {std::pair{"SRGDESC", "SRGPRO_PATH"}, {"SRGDESC", "AGREF"}, {"GRIDDESC", "IOAPI_GRIDNAME_1"}}) {
        const bool is_given =
            inputs.files.contains(partner) && !inputs.files.at(partner).string().starts_with(folder_of_script(inputs));
        if (is_set(name) && !is_set(partner) && !is_given) {
            log.report(Effect::stops, script,
                       fmt::format("it sets {} but not {}, which Grdmat needs too", name, partner));
        }
    }
    for (const SmokeSetting& usual : smoke_settings()) {
        if ((usual.if_other == SmokeSetting::Other::followed && usual.needs.empty()) || !differs(inputs, usual)) {
            continue;
        }
        const auto is_at_hand = [&](const std::string& name) { return inputs.files.contains(name); };
        if (usual.if_other == SmokeSetting::Other::followed && std::ranges::any_of(usual.needs, is_at_hand)) {
            continue;
        }
        const std::string stated = usual.name + "=" + setting_of(inputs, usual.name);
        if (usual.if_other == SmokeSetting::Other::moves) {
            log.report(Effect::moves, script, stated + " " + usual.meaning);
        } else if (usual.if_other == SmokeSetting::Other::followed ||
                   (!usual.needs.empty() && !inputs.script.empty() &&
                    std::none_of(usual.needs.begin(), usual.needs.end(), is_set))) {
            log.report(Effect::stops, script,
                       fmt::format("{} needs {}, which is not set", stated, join(usual.needs, " or ")));
        } else {
            log.unsupported(script, stated + ", which " + usual.meaning);
        }
    }
    if (const std::string zone = setting_of(inputs, "OUTZONE", "0"); signed_number(zone) != 0) {
        log.report(Effect::doubt, script,
                   fmt::format("with OUTZONE={} the hours are not in UTC, which the models expect by default", zone));
    }
}

}  // namespace wellgrid
