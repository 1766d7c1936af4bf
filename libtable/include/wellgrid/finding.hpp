#pragma once

#include <string>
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

/// One record that was not simply used: a row of findings.csv.
struct Finding {
    Place place;
    std::string well;
    Action action = Action::noted;
    std::string what;  ///< a short fixed phrase, the same for every finding of its kind
    std::string why;
    Volumes volumes;
};

using Findings = std::vector<Finding>;

}  // namespace wellgrid
