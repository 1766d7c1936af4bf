#include <fmt/core.h>

#include "audit/auditor.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// `export NAME=value`, `NAME=value` and `setenv NAME value`.
void read_script(const fs::path& script, SmokeInputs& inputs) {
    inputs.script = script.string();
    for_each_line(script, [&](std::string_view line, std::size_t) {
        line = trim(line.substr(0, line.find(" #")));
        const bool csh = line.starts_with("setenv ");
        if (csh || line.starts_with("export ")) { line = trim(line.substr(7)); }
        const std::size_t end = line.find_first_of(csh ? " \t" : "=");
        const std::string name{line.substr(0, end)};
        std::string value{end == std::string_view::npos ? "" : trim(line.substr(end + 1))};
        std::erase_if(value, [](char c) { return c == '"' || c == '\''; });
        if (end != std::string_view::npos && name == upper(name) && !contains(name, " ") && !name.starts_with('#')) {
            inputs.settings[name] = value;
        }
    });
}

double all_tons(const Problem& problem) {
    double sum = 0;
    for (const auto& [pollutant, tons] : problem.tons) { sum += tons; }
    return sum;
}

}  // namespace

const std::vector<std::string>& logical_names() {
    static const std::vector<std::string> names{
        "GRIDDESC", "AGREF",         "SRGDESC",      "ARINV",       "PTINV",        "INVTABLE", "COSTCY",
        "ATREF",    "ATPRO_MONTHLY", "ATPRO_WEEKLY", "ATPRO_DAILY", "ATPRO_HOURLY", "GSREF",    "GCNTL"};
    return names;
}

SmokeInputs SmokeInputs::in_folder(const fs::path& folder) {
    require_file(folder);
    if (!fs::is_directory(folder)) {
        throw InputError{Place{folder.string()}, "this is not a folder",
                         "Name the folder that holds the set, or each file with --file NAME=PATH."};
    }
    SmokeInputs inputs;
    for (const auto& name : logical_names()) {
        if (fs::is_regular_file(folder / name)) { inputs.files[name] = folder / name; }
    }
    for (const auto& entry : fs::directory_iterator{folder}) {
        const bool is_own_set = fs::exists(entry.path() / "AGREF");
        if (fs::is_regular_file(entry.path() / "SRGDESC") && !is_own_set) {
            inputs.files[entry.path().filename().string() + "/SRGDESC"] = entry.path() / "SRGDESC";
        }
    }
    for (const char* name : {"smoke.sh", "smoke.csh"}) {
        if (inputs.script.empty() && fs::is_regular_file(folder / name)) { read_script(folder / name, inputs); }
    }
    return inputs;
}

void add_tons(TonsByPollutant& sums, const AuditedSource& source, double share) {
    for (const auto& [pollutant, tons] : source.tons) {
        if (tons * share > 0) { sums[pollutant] += tons * share; }
    }
}

const fs::path* Auditor::file(const std::string& logical_name) const {
    const auto found = inputs.files.find(logical_name);
    return found == inputs.files.end() ? nullptr : &found->second;
}

std::string Auditor::setting(const std::string& name, const std::string& otherwise) const {
    return inputs.settings.contains(name) ? inputs.settings.at(name) : otherwise;
}

bool Auditor::is_on(const std::string& name) const {
    return upper(setting(name)).starts_with('Y') || upper(setting(name)).starts_with('T');
}

Problem& Auditor::report(Effect effect, Place place, std::string text, TonsByPollutant tons) {
    return audit.problems.emplace_back(Problem{effect, std::move(place), "", std::move(text), std::move(tons)});
}

Problem& Auditor::tally(const std::string& scope, Effect effect, const Place& place, const std::string& text) {
    const auto [known, is_new] = tallies.try_emplace(scope + '\n' + text, audit.problems.size());
    return is_new ? report(effect, place, text) : audit.problems[known->second];
}

void Auditor::for_each_row(const fs::path& path, std::size_t width, std::size_t most_fields,
                           const std::function<void(const Fields&, const Place&)>& use) {
    Place at = Place::at_line(path.string(), 0);
    for_each_line(path, [&](std::string_view line, std::size_t number) {
        at.row = number;
        if (trim(line).empty() || line.starts_with('#') || line.starts_with('/')) { return; }
        Fields fields = smoke_fields(line.substr(0, width));
        if (fields.empty()) {
            report(Effect::stops, at, "a comment line must begin with #, not !");
        } else if (fields.size() > most_fields) {
            report(Effect::stops, at,
                   fmt::format(
                       "the line has {} fields, and SMOKE has room for {}; put text in quotes and comments after !",
                       fields.size(), most_fields));
        } else {
            fields.resize(most_fields);
            use(fields, at);
        }
    });
}

TonsByPollutant Auditor::tons_matching(std::string_view region, std::string_view scc,
                                       std::string_view pollutant) const {
    const auto code = static_cast<std::uint32_t>(means_any(region) ? 0 : whole_number(region).value_or(0));
    const std::string_view family = scc.substr(0, scc.find_last_not_of('0') + 1);
    TonsByPollutant tons;
    for (const auto& source : sources) {
        const bool here = code == 0 || code == source.county.code || code == source.county.whole_state().code;
        if (here && (means_any(scc) || scc == source.scc || (scc.ends_with("000") && source.scc.starts_with(family)))) {
            add_tons(tons, source);
        }
    }
    std::erase_if(tons, [&](const auto& entry) { return !means_any(pollutant) && entry.first != pollutant; });
    return tons;
}

Audit audit_smoke_inputs(const SmokeInputs& inputs, const Regions& counties, bool with_cells) {
    Auditor auditor{inputs, counties, with_cells};
    audit_inventories(auditor);
    audit_gridding(auditor);
    audit_profiles(auditor);
    std::stable_sort(auditor.audit.problems.begin(), auditor.audit.problems.end(),
                     [](const Problem& a, const Problem& b) {
                         return a.effect != b.effect ? a.effect < b.effect : all_tons(a) > all_tons(b);
                     });
    return std::move(auditor.audit);
}

}  // namespace wellgrid
