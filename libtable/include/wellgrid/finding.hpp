#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/error.hpp"

namespace wellgrid {

/// Produced volumes.
struct Volumes {
    double oil = 0;    ///< bbl, condensate included
    double gas = 0;    ///< MCF
    double water = 0;  ///< bbl

    Volumes& operator+=(const Volumes& more) {
        oil += more.oil;
        gas += more.gas;
        water += more.water;
        return *this;
    }
    [[nodiscard]] bool any() const { return oil != 0 || gas != 0 || water != 0; }
};

/// What was done about a record.
enum class Action {
    noted,     ///< used as it stands, or irrelevant to the result
    changed,   ///< used with a value that the file does not state
    set_aside  ///< left out of the inventory, the surrogates or both
};

/// How a run tells of a kind of finding, besides findings.csv. Whatever is set aside is warned of too.
enum class Notice {
    listed,    ///< a line of the summary
    routine,   ///< it hardly moves a result, so it is counted in one line with the others of this sort
    warned,    ///< the totals may be wrong: one warning, with the count and an example
    explained  ///< a warning of its own says more than a count could
};

struct FindingKind;

/// One record that was not simply used: a row of findings.csv.
struct Finding {
    Place place;
    std::string well;
    Action action = Action::noted;
    std::string what;  ///< a short fixed phrase, the same for every finding of its kind
    std::string why;
    Volumes volumes;
    const FindingKind* kind = nullptr;  ///< null is taken for a kind that is `listed`

    [[nodiscard]] bool is(const FindingKind& other) const { return kind == &other; }
};

/// Each kind is a constant beside the code that finds it. Programs tell findings apart by it, never by their wording.
struct FindingKind {
    std::string_view what;
    Notice notice = Notice::listed;
    bool may_lose = false;  ///< production may be missing after it, so a strict run fails as for a record set aside

    [[nodiscard]] Finding at(Place place, std::string well, Action action, std::string why,
                             Volumes volumes = {}) const {
        return {std::move(place), std::move(well), action, std::string{what}, std::move(why), volumes, this};
    }
};

using Findings = std::vector<Finding>;

}  // namespace wellgrid
