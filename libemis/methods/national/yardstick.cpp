#include "methods/national/yardstick.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/table_cells.hpp"
#include "methods/national/groundwork.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// By state and year.
std::map<int, std::map<int, Yardstick>> nei_totals() {
    std::map<int, std::map<int, Yardstick>> totals;
    const NamedTable table{shipped("data/factors/national/nei-totals.csv"), {"state", "year"}};
    table.for_each([&](const NamedTable::Record& row) {
        Yardstick one{find_state(row["state"]), year_in(row)};
        for (const auto& pollutant : std::span{table.header()}.subspan(2)) {
            if (const auto tons = row.maybe_number(pollutant)) { one.nei[pollutant] = *tons; }
        }
        totals[one.state][one.nei_year] = one;
    });
    return totals;
}

}  // namespace

std::vector<Fips> national_counties(const Estimate& estimate) {
    std::vector<Fips> counties;
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        const Estimate::County* county = estimate.county({code});
        if (county != nullptr && national::groundwork_of(*county->basin->method) != nullptr) {
            counties.push_back({code});
        }
    }
    return counties;
}

std::vector<Yardstick> yardsticks(const Estimate& estimate, TonsByState totals) {
    std::set<int> states;
    for (const Fips county : national_counties(estimate)) { states.insert(county.state()); }
    if (states.empty()) { return {}; }
    const auto distance = [&](const auto& entry) {
        return std::pair{std::abs(entry.first - estimate.wells().year), -entry.first};
    };
    std::vector<Yardstick> rows;
    for (const auto& [state, by_year] : nei_totals()) {
        if (!states.contains(state) || !totals.contains(state)) { continue; }
        rows.emplace_back(std::ranges::min_element(by_year, {}, distance)->second).ours = totals[state];
    }
    std::stable_sort(rows.begin(), rows.end(), [&](const Yardstick& a, const Yardstick& b) {
        return totals[a.state]["VOC"] > totals[b.state]["VOC"];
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
        notes.push_back(fmt::format("Yardstick, NEI for {} in {}: {}.", state_abbreviation(state.state), state.nei_year,
                                    join(parts)));
    }
    if (!notes.empty()) {
        notes.emplace_back(
            "A yardstick is the whole state's tons from oil and gas production, with the ratio of this run's county "
            "and point sources to them. It holds some midstream sources too, and is good to a factor of two.");
    }
    return notes;
}

}  // namespace wellgrid
