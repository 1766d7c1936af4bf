#pragma once

#include "files/input_log.hpp"
#include "settings/settings.hpp"
#include "wellgrid/request.hpp"
#include "wellgrid/session.hpp"

namespace wellgrid {

/// A request with its case file read. The keys are known ones, but their values have not been looked at.
struct Given {
    std::string command;
    Setting settings;  ///< the case file's keys, with the request's laid over them
    std::vector<std::string> operands;
};

/// Throws UsageError for a fault in the request, and InputError for one in the case file, which is noted in `log`.
Given given_in(const Request& request, const Session& session, InputLog& log);

/// The key `threads`; 0 if it is not given.
int threads_of(const Setting& settings);
/// The caller's own number of threads comes before that of the key.
Session with_threads(Session session, int threads);

}  // namespace wellgrid
