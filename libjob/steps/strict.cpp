#include "steps/strict.hpp"

#include <fmt/core.h>

#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

void refuse_set_aside(const Findings& findings) {
    const auto is_set_aside = [](const Finding& finding) {
        return finding.action == Action::set_aside || (finding.kind != nullptr && finding.kind->may_lose);
    };
    const auto first = std::find_if(findings.begin(), findings.end(), is_set_aside);
    if (first == findings.end()) { return; }
    const auto count = static_cast<std::size_t>(std::count_if(first, findings.end(), is_set_aside));
    throw InputError{
        first->place,
        fmt::format("{}{}: {}", first->well.empty() ? "" : in_quotes(first->well) + ", ", first->what, first->why),
        fmt::format("{0} allows nothing to be set aside or left unread, and there {1}. `wellgrid inspect` or a run "
                    "without {0} lists them.",
                    setting_name("strict"), count == 1 ? "is this one case" : "are " + counted(count, "case"))};
}

}  // namespace wellgrid
