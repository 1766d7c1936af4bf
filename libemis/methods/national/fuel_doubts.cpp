#include "methods/national/fuel_doubts.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/table_cells.hpp"
#include "methods/national/groundwork.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using namespace national;

constexpr int last_year_of_fuel = 2023;

/// The NOx of one state's lease fuel.
struct FuelNox {
    double tons = 0;
    double on_trust = 0;    ///< where the user has said nothing of the fuel's amount or use
    double whole_fuel = 0;  ///< of engines, where none of the fuel is left to point sources
};

std::map<int, FuelNox> fuel_nox(const Estimate& estimate, const Inventory& rows) {
    std::map<int, FuelNox> by_state;
    for (const Emission& row : rows) {
        const bool is_engine = row.category.ends_with("_well_compressors");
        if (!(is_engine || row.category.ends_with("_well_heaters")) || row.pollutant != "NOX") { continue; }
        const Groundwork* ground = groundwork_of(*estimate.county(row.county)->basin->method);
        if (ground == nullptr || !goes_by_fuel(ground->factors)) { continue; }
        const FactorSection fuel = ground->factors.section("lease_fuel", row.county);
        const bool is_settled = fuel.maybe("rate") || fuel.maybe("in_burners") ||
                                ground->factors.section("engine_fleet", row.county).maybe("turbines");
        FuelNox& nox = by_state[row.county.state()];
        nox.tons += row.tons;
        nox.on_trust += is_settled ? 0 : row.tons;
        nox.whole_fuel += is_engine && !fuel.maybe("at_points") ? row.tons : 0;
    }
    return by_state;
}

/// By its SCC: an industrial or commercial engine, turbine or boiler on natural gas, or an oil field's compressor or
/// heater.
bool burns_gas(std::string_view scc) {
    constexpr std::array starts{"202002", "203002", "102006", "31000203", "310004"};
    return std::ranges::any_of(starts, [&](const char* start) { return unpadded_scc(scc).starts_with(start); });
}

}  // namespace

std::vector<std::string> doubts_on_fuel(const Estimate& estimate, const Inventory& rows, const Inventory& permitted) {
    std::map<int, FuelNox> nox = fuel_nox(estimate, rows);
    if (nox.empty()) { return {}; }
    std::vector<std::string> doubts;
    const int year = std::min(estimate.wells().year, last_year_of_fuel);
    NamedTable{shipped("data/factors/national/doubted-fuel.csv"), {"state", "year", "why"}}.for_each(
        [&](const NamedTable::Record& row) {
            const double tons = year_in(row) == year ? nox[find_state(row["state"])].on_trust : 0;
            if (tons <= 0) { return; }
            doubts.push_back(fmt::format(
                "the lease fuel of {0} in {1} is implausible for its engines: {2}. {3} t of NOx rest on it. If you "
                "know "
                "better, set lease_fuel.rate, lease_fuel.in_burners or engine_fleet.turbines under [state.{0}] in {4}.",
                row["state"], year, row["why"], with_commas(tons, tons < 10 ? 2 : 0), setting_name("factors")));
        });
    std::map<int, double> at_points;
    for (const Emission& row : permitted) {
        if (row.pollutant == "NOX" && burns_gas(row.scc)) { at_points[row.county.state()] += row.tons; }
    }
    for (const auto& [state, tons] : at_points) {
        if (tons <= 0 || nox[state].whole_fuel <= 0) { continue; }
        doubts.push_back(fmt::format(
            "point sources that burn gas emit {1} t of NOx in {0}, and the estimate burns all the lease fuel for {2} "
            "t. "
            "Those on leases or gathering lines are counted twice; gas plants and pipelines are not. Give their share "
            "of the fuel, or 0, as lease_fuel.at_points under [state.{0}] in {3}, or use left_to_points.",
            state_abbreviation(state), with_commas(tons, 1), with_commas(nox[state].tons, 1), setting_name("factors")));
    }
    return doubts;
}

}  // namespace wellgrid
