#include <fmt/core.h>

#include "jobs/results.hpp"
#include "output/manifest.hpp"
#include "output/write.hpp"
#include "report/report.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {

struct ResultsFolder::State {
    explicit State(const std::filesystem::path& folder) : output{folder, manifest_name} {}

    OutputFolder output;
    bool is_used = false;
    std::string manifest;  ///< empty until every other file is staged, like the next two
    Inputs inputs;
    Written written;
};

namespace {

/// Every file but the manifest. Returns what the check of the job's own sets finds.
std::vector<Problem> stage_files(const Results::Parts& results, OutputFolder& output, InputLog& log) {
    const Account& account = results.account;
    const bool has_report = account.job.is_whole_run();
    ReportResults for_report;
    std::vector<Problem> problems =
        write_files(account, output, [&] { for_report = has_report ? report_results(account) : ReportResults{}; });
    if (account.job.is_strict && !problems.empty()) {
        throw InputError{describe(problems.front()),
                         fmt::format("Mend it, or run without {}.", setting_name("strict"))};
    }
    if (has_report) {
        const auto provenance = [&] { return provenance_json(results.asked.parts().recipe, log.settle()); };
        write_report(for_report, account, problems, provenance, output);
    }
    return problems;
}

}  // namespace

ResultsFolder::ResultsFolder(const std::filesystem::path& folder) {
    if (folder.empty()) { throw UsageError{"the output folder is missing: give " + setting_with("output", "DIR")}; }
    m_state = std::make_unique<State>(folder);
}

ResultsFolder::~ResultsFolder() = default;

bool ResultsFolder::is_up_to_date(const Case& asked, const Session& session) const {
    const Case::Parts& parts = asked.parts();
    static_cast<void>(parts.job_for<Job>("is_up_to_date"));
    const JobScope scope{with_threads(session, parts.threads), nullptr};
    const EarlierRun earlier{m_state->output.path()};
    return !parts.force && earlier.is_the_same_as(parts.recipe, parts.inputs);
}

void ResultsFolder::stage(const Results& results, const Session& session) {
    State& state = *m_state;
    if (std::exchange(state.is_used, true)) { throw UsageError{"a ResultsFolder stages one job's results, once"}; }
    const Results::Parts& parts = results.parts();
    const JobScope scope{with_threads(session, parts.asked.parts().threads), nullptr};
    tell_progress("writing");
    InputLog log{InputLog::Digests::kept};
    log.absorb(parts.inputs);
    log.ignore(state.output.scratch_folder());
    state.inputs = read_with_log(log, [&] { state.written.problems = stage_files(parts, state.output, log); });
    const Digests outputs = state.output.staged_digests();
    state.written.files = outputs.size() + 1;
    state.written.is_checked = parts.account.job.is_whole_run();
    state.manifest = manifest_json({parts.asked.parts().recipe, state.inputs, outputs, parts.account.wells.set,
                                    parts.account.remarks.failures.empty()});
}

Written ResultsFolder::commit() {
    State& state = *m_state;
    if (state.manifest.empty()) { throw UsageError{"no results are staged"}; }
    std::vector<std::filesystem::path> inputs;
    for (const InputFile& input : state.inputs.files) { inputs.push_back(input.file); }
    const Digests earlier = EarlierRun{state.output.path()}.files();
    state.written.removed = state.output.commit(std::exchange(state.manifest, {}), earlier, inputs).size();
    return state.written;
}

Written write_results(const Results& results, const std::filesystem::path& folder, const Session& session) {
    const JobScope for_messages{{.threads = 1, .spelling = session.spelling}, nullptr};
    ResultsFolder destination{folder};
    destination.stage(results, session);
    return destination.commit();
}

}  // namespace wellgrid
