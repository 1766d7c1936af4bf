#pragma once

#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// Results go to `out`; warnings, errors and progress to `err`.
struct Console {
    std::ostream& out;
    std::ostream& err;
    bool is_terminal = false;  ///< of `err`

    void warn(std::string_view text) const;
    /// Shows one line, on a terminal only, until the next call. Empty text clears it.
    void progress(std::string_view text) const;
};

/// A mistake in the command line itself.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Returns the exit code: 0 done, 1 bad input or a failed check, 2 bad usage.
int run_program(const std::vector<std::string>& arguments, Console& console);

std::string_view program_version();

}  // namespace wellgrid
