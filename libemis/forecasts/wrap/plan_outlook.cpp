#include "forecasts/wrap/plan_outlook.hpp"

#include <fmt/core.h>

#include "forecasts/forecast_tables.hpp"
#include "methods/drivers.hpp"
#include "values/text.hpp"

namespace wellgrid::wrap {
namespace {

/// Of the wells in the plan's area; where it has none of this type, of their state.
double average_gas(WellType type, const PlanOutlook& outlook, const BaseYear& base) {
    const Activity wells = outlook.base.at(type, Quantity::wells) > 0 || outlook.plan.area.empty()
                               ? outlook.base
                               : state_activity(base, outlook.plan.area.begin()->first.state());
    return wells.at(type, Quantity::gas) / std::max(1.0, wells.at(type, Quantity::wells));
}

}  // namespace

Driver growth_basis(Driver driver) {
    if (driver.quantity == Quantity::spuds) { return {Quantity::spuds}; }
    if (takes_every_type(driver)) {
        return {driver.quantity == Quantity::completions ? Quantity::spuds : Quantity::gas};
    }
    return driver.oil_wells && !driver.gas_wells
               ? at_oil_wells(Quantity::wells)
               : (driver.gas_wells ? at_gas_wells(Quantity::wells) : at_cbm_wells(Quantity::wells));
}

std::optional<Driver> growth_basis(const BaseYear& base, const Emission& emission) {
    // The tables grow compressors with all gas, however they were estimated.
    const auto listed = drivers_of_scc(emission.scc);
    if (listed && listed->usual.quantity == Quantity::gas && takes_every_type(listed->usual)) { return listed->usual; }
    const auto driver = driver_in(base, emission);
    // WRAP has its own SCC of completions follow the wells. Any other goes with the drilling, whatever its type of
    // well.
    if (driver && driver->quantity == Quantity::completions && emission.scc != "2310021500") {
        return Driver{Quantity::spuds};
    }
    return driver ? std::optional{growth_basis(*driver)} : std::nullopt;
}

Activity county_activity(const BaseYear& base, Fips county) {
    return base.activity.contains(county) ? base.activity.at(county) : Activity{};
}

Activity state_activity(const BaseYear& base, int state) {
    Activity sum;
    for (const auto& [county, activity] : base.activity) {
        if (county.state() == state) { sum += activity; }
    }
    return sum;
}

bool PlanOutlook::is_new_ground(const BaseYear& year, Fips county, Driver basis) const {
    return base[basis] == 0 || county_activity(year, county)[basis] == 0;
}

double PlanOutlook::added_on_old_ground(const BaseYear& year, Driver basis) const {
    double share = 1;
    for (const auto& [county, part] : plan.area) { share -= is_new_ground(year, county, basis) ? part : 0; }
    return std::max(0.0, share) * added[basis];
}

/// The plan's wells are spread evenly over its years. Those between the base year and the future year are added.
PlanOutlook outlook_of(const DevelopmentPlan& plan, const BaseYear& base, Years years,
                       const std::map<Fips, Activity>& plugged) {
    const auto first_day = [](int year) { return Date{static_cast<std::int16_t>(year)}.day_number(); };
    const double days = plan.end.day_number() - plan.start.day_number();
    if (days <= 0) {
        throw InputError{fmt::format("the plan {} ends before it starts", in_quotes(plan.name)), "Correct its dates."};
    }
    const double within = std::max(0, std::min(plan.end.day_number(), first_day(years.future)) -
                                          std::max(plan.start.day_number(), first_day(years.base)));
    PlanOutlook outlook{plan, within > 0};
    if (!outlook.is_in_period) { return outlook; }
    for (const auto& [county, activity] : plan.inside) {
        outlook.base += activity;
        if (!plugged.contains(county)) { continue; }
        for (const WellType type : producing_types) {
            const double share = activity.at(type, Quantity::wells) /
                                 std::max(1.0, county_activity(base, county).at(type, Quantity::wells));
            outlook.abandoned.at(type, Quantity::wells) +=
                plugged.at(county).at(type, Quantity::wells) * share * (years.future - years.base);
        }
    }
    for (const WellType type : producing_types) {
        outlook.added.at(type, Quantity::wells) = plan.wells.at(type, Quantity::wells) * within / days;
        const double gas_per_well = average_gas(type, outlook, base);
        for (Activity* part : {&outlook.added, &outlook.abandoned}) {
            part->at(type, Quantity::gas) = part->at(type, Quantity::wells) * gas_per_well;
        }
    }
    outlook.added.at(WellType::unstated, Quantity::spuds) = plan.wells[{Quantity::spuds}] / (days / 365.25);
    return outlook;
}

}  // namespace wellgrid::wrap
