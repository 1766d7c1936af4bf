#pragma once

#include "case/job.hpp"
#include "case/set_job.hpp"
#include "files/input_log.hpp"
#include "wellgrid/job.hpp"

namespace wellgrid {

struct Case::Parts {
    std::string command;
    std::variant<std::monostate, Job, CheckJob, HourlyJob> job;
    std::filesystem::path output;
    int threads = 0;
    bool force = false;
    std::string recipe;  ///< for the manifest: all that decides the results apart from the inputs' content, as JSON
    Inputs inputs;       ///< the files that were read to make the case

    /// Throws UsageError if the case is for another command than `function` serves.
    template <typename Wanted>
    [[nodiscard]] const Wanted& job_for(std::string_view function) const {
        if (const auto* wanted = std::get_if<Wanted>(&job)) { return *wanted; }
        throw UsageError{"a case of the command " + command + " cannot be given to " + std::string{function}};
    }
};

}  // namespace wellgrid
