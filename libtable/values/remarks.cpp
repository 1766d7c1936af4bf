#include "values/remarks.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

#include "values/text.hpp"

namespace wellgrid {

void Remarks::warn(WarningKind kind, std::string text, const FindingKind* about) {
    if (std::none_of(warnings.begin(), warnings.end(), [&](const Warning& given) { return given.text == text; })) {
        warnings.push_back({kind, std::move(text), about});
    }
}

void Remarks::warn(WarningKind kind, const std::vector<std::string>& texts) {
    for (const auto& text : texts) { warn(kind, text); }
}

std::string_view name_of(WarningKind kind) {
    constexpr std::array<std::string_view, 5> names{"records", "coverage", "setup", "placement", "forecast"};
    return names.at(static_cast<std::size_t>(kind));
}

double size_of(const Volumes& volumes) {
    return std::abs(volumes.oil) + std::abs(volumes.gas) / 6 + std::abs(volumes.water) / 1e6;
}

std::string_view name_of(Action action) {
    constexpr std::array<std::string_view, 3> names{"noted", "changed", "set aside"};
    return names.at(static_cast<std::size_t>(action));
}

std::vector<FindingGroup> group_findings(const Findings& findings) {
    std::map<std::tuple<std::string_view, Action, Notice>, FindingGroup> groups;  // two kinds may share their words
    for (const Finding& finding : findings) {
        FindingGroup& group = groups[{finding.what, finding.action, notice_of(finding)}];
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

void warn_of_findings(Remarks& remarks) {
    for (const auto& group : group_findings(remarks.findings)) {
        const bool loses = group.action == Action::set_aside && group.notice() == Notice::listed;
        if (!loses && group.notice() != Notice::warned) { continue; }
        const Finding& one = *group.largest;
        const std::string where = one.place.file.empty() ? one.well : one.place.text();
        remarks.warn(WarningKind::records,
                     group.count == 1 && !loses ? fmt::format("{}: {}: {}.", where, one.what, one.why)
                                                : fmt::format("{}; for one, {}: {}.", describe(group), where, one.why),
                     one.kind);
    }
}

}  // namespace wellgrid
