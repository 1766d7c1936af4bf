#include "checks/state_totals.hpp"

#include <fmt/core.h>

#include <map>

#include "files/files.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t federal_gulf = 0;  // in place of a state's code

double percent_of(const StateTotal& total) { return 100 * total.ours / total.published; }

}  // namespace

std::vector<StateTotal> state_totals(const Coverage& coverage, int wells_year) {
    if (wells_year == 0) { return {}; }
    std::map<std::pair<std::string, bool>, StateTotal> nearest;  // by state, with oil first
    NamedTable{shipped("data/totals/eia-state-production.csv"), {"state", "year", "oil_thousand_bbl", "gas_mmcf"}}
        .for_each([&](const NamedTable::Record& row) {
            const auto state = static_cast<std::size_t>(find_state(row["state"]));
            const Volumes& ours = coverage.by_state.at(state);
            if (ours.oil + ours.gas == 0) { return; }
            const std::string name = state == federal_gulf ? "federal Gulf of Mexico" : row.text("state");
            const auto year = static_cast<int>(row.number("year"));
            for (const bool gas : {false, true}) {
                const double published = 1000 * row.maybe_number(gas ? "gas_mmcf" : "oil_thousand_bbl").value_or(0);
                if (published == 0) { continue; }
                StateTotal& best = nearest[{name, gas}];
                if (std::abs(year - wells_year) < std::abs(best.published_year - wells_year)) {
                    best = {name,
                            gas ? "gas" : "oil",
                            gas ? "MCF" : "bbl",
                            gas ? ours.gas : ours.oil,
                            published,
                            year,
                            gas ? 1000 * row.maybe_number("dry_gas_mmcf").value_or(0) : 0};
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
            "{} {} % of {} {} {}{}{}", total.product,
            percent > 0 && percent < 0.05 ? "under 0.1" : with_commas(percent, 1),
            total.dry_gas > 0 ? "about" : "EIA's", with_commas(total.published), total.unit,
            total.published_year == year ? "" : fmt::format(" of {}, the nearest year at hand", total.published_year),
            total.dry_gas > 0 ? fmt::format(" (EIA's {} of dry gas, scaled up to gross)", with_commas(total.dry_gas))
                              : "");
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
        if (percent_of(total) <= (total.published_year != year ? 500 : (total.dry_gas > 0 ? 150 : 125))) { continue; }
        remarks.warn(WarningKind::coverage,
                     fmt::format("the {} of {} is {} % of EIA's total for {}. Check its unit, and that no table is "
                                 "cumulative or restates another.",
                                 total.product, total.name, with_commas(percent_of(total)), total.published_year));
    }
}

}  // namespace wellgrid
