#pragma once

#include <string>
#include <vector>

#include "wellgrid/finding.hpp"

namespace wellgrid {

enum class WarningKind {
    records,    ///< some were set aside or are doubted
    coverage,   ///< the files may not be the whole year or the whole state
    setup,      ///< a flag or a key does not do what may be meant
    placement,  ///< tons are not where their sources are
    forecast
};

struct Warning {
    WarningKind kind = WarningKind::setup;
    std::string text;
    const FindingKind* about = nullptr;  ///< the findings that it sums up, if any
};

/// What a job's steps have to tell besides their values. Steps only add to it.
struct Remarks {
    std::vector<std::string> gaps;     ///< what could not be estimated
    std::vector<std::string> assumed;  ///< what the files do not say, with the largest share first
    std::vector<std::string> notes;
    std::vector<Warning> warnings;
    Findings findings;
    /// What was asked for and could not be made, each with its mend. The rest is written, and the run exits with 1.
    std::vector<std::string> failures;

    /// A warning that has been given is not given again.
    void warn(WarningKind kind, std::string text, const FindingKind* about = nullptr);
    void warn(WarningKind kind, const std::vector<std::string>& texts);
};

/// Only for ranking: barrels of oil equivalent, and a little for water.
double size_of(const Volumes& volumes);
std::string_view name_of(Action action);
std::string_view name_of(WarningKind kind);

inline Notice notice_of(const Finding& finding) {
    return finding.kind == nullptr ? Notice::listed : finding.kind->notice;
}

/// Findings of one kind that met the same action.
struct FindingGroup {
    std::string what;
    Action action = Action::noted;
    std::size_t count = 0;
    Volumes volumes;
    const Finding* largest = nullptr;

    [[nodiscard]] Notice notice() const { return notice_of(*largest); }
    [[nodiscard]] bool holds(const Finding& finding) const {
        return finding.action == action && finding.what == what && notice_of(finding) == notice();
    }
};

/// What was set aside first, then by volume. The groups point into `findings`.
std::vector<FindingGroup> group_findings(const Findings& findings);
std::string describe(const FindingGroup& group);
/// One warning for each kind of finding that was set aside, or after which the totals may be wrong.
void warn_of_findings(Remarks& remarks);

}  // namespace wellgrid
