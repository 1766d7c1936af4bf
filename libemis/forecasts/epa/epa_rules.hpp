#pragma once

#include "forecasts/forecasts.hpp"
#include "settings/settings.hpp"

namespace wellgrid::epa {

/// The tables of EPA's specification, with the user's changes.
struct Rules {
    Setting printed;
    std::map<std::string, std::string> fuels;  ///< by the first digits of an SCC

    /// By NAICS, less EGUs.
    [[nodiscard]] bool in_sector(const Ff10Record& source) const;
    /// production, transmission, distribution or support.
    [[nodiscard]] std::string role_of(std::string_view naics) const;
    /// oil, gas, both or none: by the longest start of the SCC that is listed; where that leaves both, by the industry.
    [[nodiscard]] std::string fuel_of(std::string_view naics, std::string scc) const;
    [[nodiscard]] std::set<int> states(std::string_view key) const;
};

Rules read_rules(const EpaPointInputs& inputs);

struct Standard {
    std::string name;
    double percent = 0;
};

/// The standard for new units that covers a source, and the control that it comes to at this growth.
std::optional<Standard> standard_for(const Rules& rules, const Emission& source, double growth, Years years);

}  // namespace wellgrid::epa
