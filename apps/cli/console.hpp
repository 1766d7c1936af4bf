#pragma once

#include <ostream>
#include <string_view>

#include "wellgrid/session.hpp"

namespace wellgrid {

/// Results go to `out`; warnings, errors and progress to `err`.
struct Console {
    std::ostream& out;
    std::ostream& err;
    bool is_terminal = false;  ///< of `err`

    void warn(std::string_view text) const {
        progress("");
        err << "warning: " << text << '\n';
    }

    /// Shows one line, on a terminal only, until the next call. Empty text clears it.
    void progress(std::string_view text) const {
        if (is_terminal) { err << "\r\033[K" << text << (text.empty() ? "" : " ...") << std::flush; }
    }

    /// A session whose progress and warnings are shown here.
    [[nodiscard]] Session session() const {
        return {[this](std::string_view step) { progress(step); }, [this](std::string_view text) { warn(text); }};
    }
};

}  // namespace wellgrid
