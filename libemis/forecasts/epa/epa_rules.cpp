#include "forecasts/epa/epa_rules.hpp"

#include <cmath>

#include "files/files.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {

double nsps_control_percent(double growth, double new_source_ratio, double retirement, int years) {
    if (growth <= 0) { return 0; }
    const double remaining = std::pow(1 - retirement, years);
    const double future = (growth - 1) * new_source_ratio + remaining + (1 - remaining) * new_source_ratio;
    return std::clamp(100 * (1 - future / growth), 0.0, 100.0);
}

namespace epa {

bool Rules::in_sector(const Ff10Record& source) const {
    static const std::size_t ipm = ff10_column(InventoryKind::point, "ipm_yn");
    const bool is_egu = !source[ipm].empty() && source[ipm] != "N" && source[ipm] != "-9";
    return !is_egu && printed.at("naics").find(source[source.layout().naics]) != nullptr;
}

std::string Rules::role_of(std::string_view naics) const { return printed.at("naics").at(naics).at("role").text(); }

std::string Rules::fuel_of(std::string_view naics, std::string scc) const {
    while (!scc.empty() && !fuels.contains(scc)) { scc.pop_back(); }
    const std::string fuel = scc.empty() ? "both" : fuels.at(scc);
    return fuel == "both" || (fuel != "none" && role_of(naics) == "transmission")
               ? printed.at("naics").at(naics).text_or("fuel", "both")
               : fuel;
}

std::set<int> Rules::states(std::string_view key) const {
    std::set<int> codes;
    for (const auto& state : printed.items_of(key)) {
        codes.insert(state.is_number() ? state.integer(1, 99) : find_state(state.text()));
    }
    return codes;
}

Rules read_rules(const EpaPointInputs& inputs) {
    Rules rules{read_settings(shipped("data/forecast/epa-2016v1.toml"))};
    for (const auto& entry : rules.printed.at("fuel").entries()) { rules.fuels[entry.key] = entry.text(); }
    if (inputs.fuels.empty()) { return rules; }
    NamedTable{inputs.fuels, {"scc", "fuel"}}.for_each([&](const NamedTable::Record& row) {
        rules.fuels[row.text("scc")] = lower(row["fuel"]);
        if (!has(std::array{"oil", "gas", "both", "none"}, lower(row["fuel"]))) {
            row.fail("fuel", in_quotes(row["fuel"]) + " is not known", "Use oil, gas, both or none.");
        }
    });
    return rules;
}

std::optional<Standard> standard_for(const Rules& rules, const Emission& source, double growth, Years years) {
    for (const auto& standard : rules.printed.items_of("nsps")) {
        if (standard.at("pollutant").text() != source.pollutant || !has(standard.texts_of("scc"), source.scc)) {
            continue;
        }
        const bool own_ratio = has(standard.texts_of("states"), state_abbreviation(source.county.state()));
        const double ratio = standard.at(own_ratio ? "ratio_in_states" : "ratio").number();
        const double retirement = standard.find("retirement") == nullptr ? 0 : standard.at("retirement").number();
        return Standard{standard.at("name").text(),
                        standard.find("always") != nullptr
                            ? 100 * (1 - ratio)
                            : nsps_control_percent(growth, ratio, retirement, years.future - years.base)};
    }
    return std::nullopt;
}

}  // namespace epa
}  // namespace wellgrid
