// `run`, `surrogates` and `inventory`: one job, of which the last two each take a half.
#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/surrogates.hpp"
#include "jobs/commands.hpp"
#include "machine/parallel.hpp"
#include "output/findings.hpp"
#include "output/workspace.hpp"
#include "output/write.hpp"
#include "report/report.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/run_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

void run_job(const Request& request, Workspace& workspace, Console& console) {
    OutputFolder& output = workspace.output();
    Remarks remarks;
    const Job job = job_of(request, remarks);
    const bool strict = is_on(job.settings, "strict");

    PlacedWells wells = wells_for(job, remarks, &console);  // rows to wells in their counties
    console.progress("estimating");
    Emissions emissions = emissions_of(job, wells, job.wants_inventory ? &output : nullptr, remarks);  // wells to tons
    const Basis basis{job, wells, emissions, console};
    PlacedSet base = whole_set(basis, remarks);  // tons to cells
    if (strict) { refuse_set_aside(remarks.findings); }
    const std::vector<SmokeSet> parts = tribal_sets(basis, output);
    const FutureYear future = future_year(basis, base.set, output, remarks);
    if (future.gcntl) { base.set.more_files["GCNTL"] = *future.gcntl; }
    warn_of_findings(remarks);

    console.progress("writing");
    const Account account{job, wells, emissions, base, parts, future};
    std::vector<Problem> problems;
    ReportResults results;
    in_parallel({[&] { problems = write_files(account, output, remarks); },
                 [&] { results = job.is_whole_run() ? report_results(account) : ReportResults{}; }});
    if (strict && !problems.empty()) {
        throw InputError{describe(problems.front()), "Mend it, or run without --strict."};
    }
    std::string summary;
    in_parallel({[&] {
                     if (job.is_whole_run()) { write_report(results, account, remarks, problems, workspace); }
                 },
                 [&] { summary = run_summary(account, remarks, problems.size()); }});
    const std::string wrote = workspace.commit(job.has_wells() ? &wells.set : nullptr, remarks.failures.empty());

    console.progress("");
    for (const auto& warning : remarks.warnings) { console.warn(warning.text); }
    for (const auto& problem : problems) { console.warn(describe(problem)); }
    console.out << summary << '\n' << wrote;
    if (job.is_whole_run()) {
        console.out << fmt::format("Open {} for the map.\n", (output.path() / "report.html").string());
    }
    if (!remarks.failures.empty()) { throw std::runtime_error{join(remarks.failures, "\n")}; }
}

}  // namespace

int run_command(const Request& request, Console& console) {
    Request completed = request;
    Workspace workspace{completed};
    take_control_variables(completed.settings);
    if (!workspace.is_up_to_date(console)) { run_job(completed, workspace, console); }
    return 0;
}

}  // namespace wellgrid
