#include <fmt/core.h>

#include <utility>

#include "output/outputs.hpp"
#include "values/text.hpp"

namespace wellgrid {

double size_of(const Volumes& volumes) {
    return std::abs(volumes.oil) + std::abs(volumes.gas) / 6 + std::abs(volumes.water) / 1e6;
}

std::string_view name_of(Action action) {
    constexpr std::array<std::string_view, 3> names{"noted", "changed", "set aside"};
    return names.at(static_cast<std::size_t>(action));
}

std::vector<FindingGroup> group_findings(const Findings& findings) {
    std::map<std::pair<std::string_view, Action>, FindingGroup> groups;
    for (const Finding& finding : findings) {
        FindingGroup& group = groups[{finding.what, finding.action}];
        if (group.count++ == 0) { group = {finding.what, finding.action, 1, {}, &finding}; }
        group.volumes += finding.volumes;
        if (size_of(finding.volumes) > size_of(group.largest->volumes)) { group.largest = &finding; }
    }
    std::vector<FindingGroup> result;
    for (const auto& [key, group] : groups) { result.push_back(group); }
    std::stable_sort(result.begin(), result.end(), [](const FindingGroup& a, const FindingGroup& b) {
        return std::tuple{a.action, size_of(a.volumes), a.count} > std::tuple{b.action, size_of(b.volumes), b.count};
    });
    return result;
}

std::string describe(const FindingGroup& group) {
    std::vector<std::string> parts{
        fmt::format("{} {}", with_commas(static_cast<double>(group.count)), name_of(group.action))};
    if (group.volumes.oil != 0) { parts.push_back(with_commas(group.volumes.oil) + " bbl of oil"); }
    if (group.volumes.gas != 0) { parts.push_back(with_commas(group.volumes.gas) + " MCF of gas"); }
    return fmt::format("{}: {}", group.what, join(parts));
}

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
