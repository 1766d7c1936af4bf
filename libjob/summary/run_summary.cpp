#include "summary/run_summary.hpp"

#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "output/findings.hpp"
#include "summary/inventory_summary.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/surrogates_summary.hpp"
#include "summary/text_table.hpp"
#include "summary/wells_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string run_summary(const Account& account, const Remarks& remarks, std::size_t problems) {
    const Job& job = account.job;
    std::string text = job.has_wells() ? wells_summary(account.wells, remarks.findings) : "";
    if (job.wants_inventory) {
        std::vector<std::string> notes = remarks.notes;
        append_parts({describe(account.emissions.yardsticks)}, notes);
        text += inventory_summary(account) + listed("Not estimated", remarks.gaps) + listed("Notes", notes);
    }
    if (job.wants_surrogates) { text += surrogates_summary(account); }
    if (!account.future.summary.empty()) { text += "\nForecast\n" + account.future.summary; }
    for (const SmokeSet* set : account.sets()) { text += set->has_inventory ? ledger_summary(*set) : ""; }
    text += listed("Findings (findings.csv has each)", findings_summary(remarks.findings));
    if (job.is_whole_run()) {
        text += problems == 0
                    ? "\nCheck by SMOKE's rules: passed.\n"
                    : fmt::format("\nCheck by SMOKE's rules: {}; see the warnings.\n", counted(problems, "problem"));
    }
    return text.starts_with('\n') ? text.substr(1) : text;
}

}  // namespace wellgrid
