#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string_view>

namespace wellgrid {

/// How a message writes a setting that the user could change.
enum class Spelling {
    flag,    ///< as on the command line: --county-id GEOID
    key,     ///< as in a case file: county_id = "GEOID"
    keyword  ///< as an argument of a function in a script: county_id="GEOID"
};

/// What a caller lends to one job. Jobs that run at the same time share nothing, so each may have its own.
///
/// The callbacks may be empty. They can be called from any of the job's threads, but never from two at once.
struct Session {
    /// Is told which step is under way, in a few words such as "reading wells.csv, 40 %".
    std::function<void(std::string_view step)> progress;
    /// Is given a warning that is of use only before the work is done, such as that the files will be very large.
    std::function<void(std::string_view warning)> warn;
    /// It is looked at between blocks of rows, between counties and between days. The job then throws Cancelled.
    std::stop_token stop;
    /// The most threads to use. 0 leaves it to the case's key `threads`, and otherwise means one for each core.
    int threads = 0;
    Spelling spelling = Spelling::flag;
};

/// The job was stopped through Session::stop. Earlier results on disk are as they were.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error{"the job was cancelled"} {}
};

}  // namespace wellgrid
