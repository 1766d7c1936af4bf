// Emissions where a plan brings activity that the base year lacks.
#include <fmt/core.h>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "forecasts/wrap/plan_outlook.hpp"
#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid::wrap {
namespace {

/// Tons for one unit of a basis.
struct UnitRates {
    std::map<std::pair<std::string, std::string>, double> tons;  // by SCC and pollutant
    std::vector<std::string> lacking;                            // the categories that have none
};

UnitRates state_averages(const BaseYear& base, int state, Driver basis) {
    UnitRates averages;
    const double units = state_activity(base, state)[basis];
    for (const Emission& emission : base.inventory) {
        if (units == 0 || emission.county.state() != state || is_sum_of_others(emission.pollutant)) { continue; }
        if (const auto own = growth_basis(base, emission); own && own->text() == basis.text()) {
            averages.tons[{emission.scc, emission.pollutant}] += emission.tons / units;
        }
    }
    return averages;
}

/// Table 4-8, by SCC.
std::map<std::string, double> printed_nox(int state) {
    std::map<std::string, double> nox;
    NamedTable{shipped("data/forecast/wrap-2018-state-averages.csv"), {"fips", "scc", "nox"}}.for_each(
        [&](const NamedTable::Record& row) {
            if (place_in(row).state() == state || !place_in(row)) { nox[row.text("scc")] = row.amount("nox"); }
        });
    return nox;
}

/// Table 4-8 prints NOx alone. The other pollutants stand to it as in the 2002 factors, which also give the sources
/// that are the same at each well.
UnitRates printed_averages(Fips county, Driver basis) {
    const WellSet no_wells;
    const auto method = wrap_2002(no_wells, Factors::shipped_set("wrap-2002"));
    auto nox = printed_nox(county.state());
    UnitRates averages;
    for (std::size_t i = 0; i < method->categories().size(); ++i) {
        const Category& category = method->categories()[i];
        if (growth_basis(category.driver).text() != basis.text()) { continue; }
        const auto printed = nox.extract(category.scc);
        auto rates = method->rates(i, county);
        if (printed && rates.empty()) { rates = method->rates(i, Fips{}); }
        const auto own_nox =
            std::find_if(rates.begin(), rates.end(), [](const Rate& rate) { return rate.pollutant == "NOX"; });
        if (!printed && category.driver.quantity != Quantity::wells) {
            if (!rates.empty()) { averages.lacking.push_back(category.name); }
            continue;
        }
        const double units = printed && own_nox != rates.end() ? printed.mapped() / own_nox->tons : 1;
        for (const Rate& rate : rates) {
            if (rate.tons > 0 && !is_sum_of_others(rate.pollutant)) {
                averages.tons[{category.scc, rate.pollutant}] += units * rate.tons;
            }
        }
    }
    return averages;
}

}  // namespace

NewGround estimate_new_ground(const PlanOutlook& outlook, const BaseYear& base) {
    NewGround ground;
    for (const auto& [county, share] : outlook.plan.area) {
        for (const Driver basis : {at_oil_wells(Quantity::wells), at_gas_wells(Quantity::wells),
                                   at_cbm_wells(Quantity::wells), Driver{Quantity::gas}, Driver{Quantity::spuds}}) {
            const double units = share * outlook.added[basis];
            if (units == 0 || !outlook.is_new_ground(base, county, basis)) { continue; }
            UnitRates averages = state_averages(base, county.state(), basis);
            if (averages.tons.empty()) { averages = printed_averages(county, basis); }
            if (basis.quantity == Quantity::wells && !basis.oil_wells &&
                outlook.added[{Quantity::gas, false, basis.gas_wells, basis.cbm_wells}] == 0) {
                averages.lacking.emplace_back("compressors");
            }
            if (averages.tons.empty() || !averages.lacking.empty()) {
                ground.warnings.push_back(fmt::format(
                    "{} adds {} {} in {}, but the base year has no such source in the state to estimate {} by.",
                    outlook.plan.name, with_commas(units), basis.text(), county.text(),
                    averages.tons.empty() ? "them" : "their " + join(averages.lacking)));
            }
            for (const auto& [key, tons] : averages.tons) {
                ground.rows.push_back({county, key.first, key.second, units * tons, "new development"});
            }
        }
    }
    return ground;
}

}  // namespace wellgrid::wrap
