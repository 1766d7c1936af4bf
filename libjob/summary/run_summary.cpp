#include "summary/run_summary.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "machine/parallel.hpp"
#include "summary/forecast_summary.hpp"
#include "summary/given_summary.hpp"
#include "summary/inventory_summary.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/surrogates_summary.hpp"
#include "summary/text_table.hpp"
#include "summary/wells_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A line for each kind of finding, and one for all the routine kinds.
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

}  // namespace

std::string run_summary(const Account& account) {
    const Job& job = account.job;
    const Remarks& remarks = account.remarks;
    const FutureYear& future = account.future;
    if (!job.inventories.empty()) {
        return "Forecast\n" + forecast_summary(*future.account, future.years) + ledger_summary(future.sets.front());
    }
    std::string text = job.has_wells() ? wells_summary(account.wells, remarks.findings) : "";
    if (job.wants_inventory) {
        std::vector<std::string> notes = remarks.notes;
        append_parts({describe(account.emissions.yardsticks)}, notes);
        text += inventory_summary(account) + given_summary(account) + listed("Assumed", remarks.assumed) +
                listed("Not estimated", remarks.gaps) + listed("Notes", notes);
    }
    if (job.wants_surrogates) { text += surrogates_summary(account) + misplacement_summary(account); }
    if (future.account) { text += "\nForecast\n" + forecast_summary(*future.account, future.years); }
    for (const SmokeSet* set : account.sets()) { text += set->has_inventory ? ledger_summary(*set) : ""; }
    text += listed("Findings (findings.csv has each)", findings_summary(remarks.findings));
    return text.starts_with('\n') ? text.substr(1) : text;
}

}  // namespace wellgrid
