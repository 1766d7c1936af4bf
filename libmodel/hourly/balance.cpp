#include "hourly/balance.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// For each schedule, the share of the year's tons that leaves on those of these days which have that month's
/// surrogates.
std::vector<double> shares_of_year(const HourlyPlan& plan, Days days, std::size_t month) {
    std::vector<double> sums(plan.schedules.size());
    for (int day = days.first; day <= days.last; ++day) {
        if ((date_of(day).month - 1U) % plan.tons.size() != month) { continue; }
        for (int hour = 0; hour < 24; ++hour) {
            const std::vector<double> shares = plan.shares_in(day, hour);
            std::transform(sums.begin(), sums.end(), shares.begin(), sums.begin(), std::plus{});
        }
    }
    return sums;
}

using BalanceRows = std::map<std::string, std::map<std::string, BalanceRow>>;  // by pollutant, then species

void add_rows(const HourlyPlan& plan, const std::vector<YearlyTons>& yearly, const std::vector<double>& shares,
              BalanceRows& sums) {
    for (const auto& [pollutant, blend, schedule, tons] : yearly) {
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
            if (!plan.fit.ignored.contains(species.name)) { continue; }
            row.tons_ignored += written * yield.grams;
            own.tons_ignored += written * yield.grams;
        }
    }
}

/// A pollutant that SMOKE divides, and that has no profile of its own, gets a row that is the sum of its parts.
void add_up_parts(const HourlyPlan& plan, BalanceRows& sums) {
    for (const auto& [whole, parts] : plan.parts) {
        if (sums.contains(whole) && sums.at(whole).size() > 1) { continue; }
        BalanceRow sum{whole, "", "tons"};
        for (const std::string& code : parts) {
            if (!sums.contains(code)) { continue; }
            const BalanceRow& part = sums.at(code).at("");
            sum.fate.add(part.fate, 1);
            sum.tons_written += part.tons_written;
            sum.tons_ignored += part.tons_ignored;
        }
        if (sum.fate.all() > 0) { sums[whole][""] = sum; }
    }
}

}  // namespace

std::vector<BalanceRow> balance_of(const HourlyPlan& plan, Days days) {
    BalanceRows sums;
    for (std::size_t month = 0; month < plan.tons.size(); ++month) {
        add_rows(plan, plan.tons[month], shares_of_year(plan, days, month), sums);
    }
    add_up_parts(plan, sums);
    std::vector<BalanceRow> balance;
    for (const std::string& code : in_usual_order(sums)) {
        for (const auto& [species, row] : sums[code]) { balance.push_back(row); }
    }
    return balance;
}

std::string balance_csv(const std::vector<BalanceRow>& rows) {
    std::string text =
        "pollutant,species,unit,total,off_grid,no_profile,surface,elevated,tons_written,tons_ignored,outer_ring\n";
    for (const auto& [pollutant, species, unit, fate, tons_written, tons_ignored] : rows) {
        text += fmt::format("{},{},{}", csv_text(pollutant), csv_text(species), unit);
        for (const double value : {fate.all(), fate.off_grid, fate.no_profile, fate.surface, fate.elevated,
                                   tons_written, tons_ignored, fate.outer_ring}) {
            text += ',' + plain_number(value);
        }
        text += '\n';
    }
    return text;
}

}  // namespace wellgrid
