#include "methods/national/yardstick.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/table_cells.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// By state and year.
std::map<int, std::map<int, Yardstick>> nei_totals() {
    std::map<int, std::map<int, Yardstick>> totals;
    const NamedTable table{shipped("data/factors/national/nei-totals.csv"), {"state", "year", "basis"}};
    table.for_each([&](const NamedTable::Record& row) {
        Yardstick one{find_state(row["state"]), year_in(row), row["basis"] != "NEI"};
        for (const auto& pollutant : std::span{table.header()}.subspan(3)) {
            if (const auto tons = row.maybe_number(pollutant)) { one.nei[pollutant] = *tons; }
        }
        totals[one.state][one.nei_year] = one;
    });
    return totals;
}

}  // namespace

std::vector<Yardstick> yardsticks(const Estimate& estimate, const Inventory& emissions) {
    std::set<const Basin*> national;
    for (const Basin& basin : estimate.basins()) {
        if (is_national(*basin.method)) { national.insert(&basin); }
    }
    if (national.empty()) { return {}; }
    std::set<int> states;
    Fips latest;
    std::map<int, std::map<std::string, double>> ours;
    for (const Emission& row : emissions) {
        ours[row.county.state()][row.pollutant] += row.tons;
        if (std::exchange(latest, row.county) == row.county) { continue; }
        const Estimate::County* county = estimate.county(row.county);
        if (county != nullptr && national.contains(county->basin)) { states.insert(row.county.state()); }
    }
    const int year = estimate.wells().year;
    std::vector<Yardstick> rows;
    for (const auto& [state, by_year] : nei_totals()) {
        if (!states.contains(state)) { continue; }
        const auto nearest = std::min_element(by_year.begin(), by_year.end(), [&](const auto& a, const auto& b) {
            return std::pair{a.second.interpolated, std::abs(a.first - year)} <
                   std::pair{b.second.interpolated, std::abs(b.first - year)};
        });
        for (const auto& [its_year, totals] : by_year) {
            if (its_year == year || its_year == nearest->first) { rows.emplace_back(totals).ours = ours[state]; }
        }
    }
    std::stable_sort(rows.begin(), rows.end(), [&](const Yardstick& a, const Yardstick& b) {
        return ours[a.state]["VOC"] > ours[b.state]["VOC"];
    });
    return rows;
}

std::vector<std::string> describe(std::vector<Yardstick> yardsticks) {
    std::vector<std::string> notes;
    for (Yardstick& state : yardsticks) {
        std::vector<std::string> parts;
        for (const Pollutant& pollutant : known_pollutants()) {
            if (const double nei = state.nei[pollutant.code]; nei > 0) {
                parts.push_back(
                    fmt::format("{} {} ({:.2f})", pollutant.name, with_commas(nei), state.ours[pollutant.code] / nei));
            }
        }
        notes.push_back(fmt::format("Yardstick, NEI for {} in {}{}: {}.", state_abbreviation(state.state),
                                    state.nei_year, state.interpolated ? ", interpolated" : "", join(parts)));
    }
    if (!notes.empty()) {
        notes.emplace_back(
            "A yardstick is the whole state's tons from petroleum industries, with this run's ratio to them. It holds "
            "point sources and refineries too, and is good to a factor of two.");
    }
    return notes;
}

}  // namespace wellgrid
