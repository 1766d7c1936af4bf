#include "checks/state_totals.hpp"

#include <fmt/core.h>

#include <map>

#include "files/files.hpp"
#include "machine/parallel.hpp"
#include "places/api_number.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t federal_gulf = 0;  // in place of a state's code
using ByState = std::array<Volumes, 100>;

ByState produced_by_state(const WellSet& set) {
    const auto add = [&](std::size_t first, std::size_t end, ByState& sums) {
        for (std::size_t i = first; i < end; ++i) {
            const Well& well = set.wells[i];
            const bool in_gulf =
                well.federal_waters && waters_of_api(set.ids[static_cast<std::uint32_t>(i)]) == "Gulf of Mexico";
            if (well.county || in_gulf) { sums.at(static_cast<std::size_t>(well.county.state())) += well.produced; }
        }
    };
    ByState whole{};
    for (const ByState& part : by_stretches<ByState>(set.wells.size(), add)) {
        for (std::size_t state = 0; state < whole.size(); ++state) { whole.at(state) += part.at(state); }
    }
    return whole;
}

double percent_of(const StateTotal& total) { return 100 * total.ours / total.published; }

}  // namespace

std::vector<StateTotal> state_totals(const WellSet& wells) {
    if (wells.year == 0) { return {}; }
    const ByState produced = produced_by_state(wells);
    std::map<std::pair<std::string, bool>, StateTotal> nearest;  // by state, with oil first
    NamedTable{shipped("data/totals/eia-state-production.csv"), {"state", "year", "oil_thousand_bbl", "gas_mmcf"}}
        .for_each([&](const NamedTable::Record& row) {
            const auto state = static_cast<std::size_t>(find_state(row["state"]));
            const Volumes& ours = produced.at(state);
            if (ours.oil + ours.gas == 0) { return; }
            const std::string name = state == federal_gulf ? "federal Gulf of Mexico" : row.text("state");
            const auto year = static_cast<int>(row.number("year"));
            for (const bool gas : {false, true}) {
                const double published = 1000 * row.maybe_number(gas ? "gas_mmcf" : "oil_thousand_bbl").value_or(0);
                if (published == 0) { continue; }
                StateTotal& best = nearest[{name, gas}];
                if (std::abs(year - wells.year) < std::abs(best.published_year - wells.year)) {
                    best = {name, gas ? "gas" : "oil", gas ? "MCF" : "bbl", gas ? ours.gas : ours.oil, published, year};
                }
            }
        });
    std::vector<StateTotal> totals;
    for (const auto& [key, total] : nearest) { totals.push_back(total); }
    return totals;
}

std::vector<std::string> describe(const std::vector<StateTotal>& totals, int year) {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < totals.size(); ++i) {
        const StateTotal& total = totals[i];
        const double percent = percent_of(total);
        const std::string part = fmt::format(
            "{} {} % of EIA's {} {}{}", total.product,
            percent > 0 && percent < 0.05 ? "under 0.1" : with_commas(percent, 1), with_commas(total.published),
            total.unit,
            total.published_year == year ? "" : fmt::format(" of {}, the nearest year at hand", total.published_year));
        if (i > 0 && totals[i - 1].name == total.name) {
            lines.back() += "; " + part;
        } else {
            lines.push_back(total.name + ": " + part);
        }
    }
    return lines;
}

void judge_totals(const std::vector<StateTotal>& totals, int year, Remarks& remarks) {
    for (const StateTotal& total : totals) {
        // Agencies and EIA differ by a few percent. Another year's figure can show only a gross slip.
        if (percent_of(total) <= (total.published_year == year ? 125 : 500)) { continue; }
        remarks.warn(WarningKind::coverage,
                     fmt::format("the {} of {} is {} % of EIA's total for {}. Check its unit, and that no table is "
                                 "cumulative or restates another.",
                                 total.product, total.name, with_commas(percent_of(total)), total.published_year));
    }
}

}  // namespace wellgrid
