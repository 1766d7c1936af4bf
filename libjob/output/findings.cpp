#include <fmt/core.h>

#include <utility>

#include "findings/well_findings.hpp"
#include "output/findings.hpp"
#include "values/text.hpp"

namespace wellgrid {

void write_findings(const Findings& findings, OutputFolder& output) {
    OutputFile file = output.create("findings.csv");
    std::string text = "file,row,well,what,why,oil,gas,water,action,column\n";
    for (const Finding& f : findings) {
        text +=
            fmt::format("{},{},{},{},{}", csv_text(f.place.file), f.place.row == 0 ? "" : std::to_string(f.place.row),
                        csv_text(f.well), csv_text(f.what), csv_text(f.why));
        for (const double volume : {f.volumes.oil, f.volumes.gas, f.volumes.water}) {
            text += ',';
            append_number(text, volume);
        }
        text += fmt::format(",{},{}\n", name_of(f.action), csv_text(f.place.column));
        if (text.size() > (1U << 18U)) { file.append(std::exchange(text, {})); }
    }
    file.append(text);
}

std::vector<std::string> findings_summary(const Findings& findings) {
    std::vector<std::string> lines;
    std::vector<std::string> routine;
    for (const auto& group : group_findings(findings)) {
        if (group.notice() == Notice::routine) {
            routine.push_back(fmt::format("{} ({})", group.what, with_commas(static_cast<double>(group.count))));
        } else if (!group.largest->is(found::lease_divided)) {
            lines.push_back(describe(group));
        }
    }
    if (!routine.empty()) { lines.push_back("routine: " + join(routine)); }
    return lines;
}

void refuse_set_aside(const Findings& findings) {
    const auto is_set_aside = [](const Finding& finding) { return finding.action == Action::set_aside; };
    const auto first = std::find_if(findings.begin(), findings.end(), is_set_aside);
    if (first == findings.end()) { return; }
    const auto count = static_cast<std::size_t>(std::count_if(first, findings.end(), is_set_aside));
    throw InputError{
        first->place,
        fmt::format("{}{}: {}", first->well.empty() ? "" : in_quotes(first->well) + ", ", first->what, first->why),
        fmt::format("--strict allows no record to be set aside, and there {}. `wellgrid inspect` or a run without "
                    "--strict lists them.",
                    count == 1 ? "is this one" : "are " + with_commas(static_cast<double>(count)))};
}

}  // namespace wellgrid
