#include "summary/balance_summary.hpp"

#include "inventories/pollutants.hpp"
#include "summary/text_table.hpp"

namespace wellgrid {

std::string balance_summary(const std::vector<BalanceRow>& balance, const HourlyPlan& plan) {
    TextRows pollutants{{"Tons in these days", "in", "off the grid", "no profile", "surface", "elevated", "ignored"}};
    std::map<std::string, BalanceRow> by_species;
    for (const BalanceRow& row : balance) {
        if (row.species.empty()) {
            const Fate& f = row.fate;
            pollutants.push_back({label_of(row.pollutant), tons_text(f.all()), tons_text(f.off_grid),
                                  tons_text(f.no_profile), tons_text(f.surface), tons_text(f.elevated),
                                  tons_text(row.tons_ignored)});
        } else {
            by_species[row.species].fate.add(row.fate, 1);
            by_species[row.species].tons_written += row.tons_written;
        }
    }
    TextRows species{{"Species written", "unit", "surface", "elevated", "tons"}};
    for (const Species& one : plan.surface.species) {
        const BalanceRow& sum = by_species[one.name];
        species.push_back({one.name, one.in_moles ? "moles" : "g", tons_text(sum.fate.surface),
                           tons_text(sum.fate.elevated), tons_text(sum.tons_written)});
    }
    return text_table(pollutants, 1) + '\n' + text_table(species, 2);
}

}  // namespace wellgrid
