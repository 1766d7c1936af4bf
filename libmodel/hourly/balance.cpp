#include "hourly/balance.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// For each schedule, the share of the year's tons that leaves in these days.
std::vector<double> shares_of_year(const HourlyPlan& plan, Days days) {
    std::vector<double> sums(plan.schedules.size());
    for (int day = days.first; day <= days.last; ++day) {
        for (int hour = 0; hour < 24; ++hour) {
            const std::vector<double> shares = plan.shares_in(day, hour);
            std::transform(sums.begin(), sums.end(), shares.begin(), sums.begin(), std::plus{});
        }
    }
    return sums;
}

}  // namespace

std::vector<BalanceRow> balance_of(const HourlyPlan& plan, Days days) {
    const std::vector<double> shares = shares_of_year(plan, days);
    std::map<std::string, std::map<std::string, BalanceRow>> sums;  // by pollutant, then species
    for (const auto& [pollutant, blend, schedule, tons] : plan.tons) {
        auto& rows = sums[pollutant];
        const double share = shares[schedule];
        const double written = (tons.surface + tons.elevated) * share;
        BalanceRow& own = rows.try_emplace("", BalanceRow{pollutant, "", "tons"}).first->second;
        own.fate.add(tons, share);
        own.tons_written += written;
        if (blend == SectorSpeciation::none) { continue; }
        const SectorSpeciation& speciation = plan.speciation.at(plan.schedules[schedule].sector);
        for (const SpeciesYield& yield : speciation.blends[static_cast<std::size_t>(blend)]) {
            const Species& species = speciation.species[yield.species];
            BalanceRow& row =
                rows.try_emplace(species.name, BalanceRow{pollutant, species.name, species.in_moles ? "moles" : "g"})
                    .first->second;
            row.fate.add(tons, share * grams_per_short_ton * yield.amount);
            row.tons_written += written * yield.grams;
        }
    }
    std::vector<BalanceRow> balance;
    for (const std::string& code : in_usual_order(sums)) {
        for (const auto& [species, row] : sums[code]) { balance.push_back(row); }
    }
    return balance;
}

std::string balance_csv(const std::vector<BalanceRow>& rows) {
    std::string text = "pollutant,species,unit,total,off_grid,no_profile,surface,elevated,tons_written\n";
    for (const auto& [pollutant, species, unit, fate, tons_written] : rows) {
        text += fmt::format("{},{},{}", csv_text(pollutant), csv_text(species), unit);
        for (const double value :
             {fate.all(), fate.off_grid, fate.no_profile, fate.surface, fate.elevated, tons_written}) {
            text += ',' + plain_number(value);
        }
        text += '\n';
    }
    return text;
}

}  // namespace wellgrid
