#pragma once

#include "forecasts/forecasts.hpp"

// What the development plans of the WRAP 2018 forecast add.
namespace wellgrid::wrap {

/// What a source grows with: the wells of one type, all gas, or drilling (Tables 4-6 and 4-7).
Driver growth_basis(Driver driver);
/// Empty where nothing says what the row follows.
std::optional<Driver> growth_basis(const BaseYear& base, const Emission& emission);

Activity county_activity(const BaseYear& base, Fips county);
Activity state_activity(const BaseYear& base, int state);

/// A plan's area in the future year, in the unit of each basis.
struct PlanOutlook {
    const DevelopmentPlan& plan;
    bool is_in_period = false;
    Activity base;   ///< inside the area
    Activity added;  ///< by the future year; spuds are those of one year
    Activity abandoned;

    /// Ground that had none of this activity in the base year takes the share of the new wells that its area has.
    [[nodiscard]] bool is_new_ground(const BaseYear& year, Fips county, Driver basis) const;
    [[nodiscard]] double added_on_old_ground(const BaseYear& year, Driver basis) const;
};

/// `plugged` is each county's wells a year.
PlanOutlook outlook_of(const DevelopmentPlan& plan, const BaseYear& base, Years years,
                       const std::map<Fips, Activity>& plugged);

struct NewGround {
    Inventory rows;
    std::vector<std::string> warnings;
};

/// The report's Calculation 4: new activity times the state's average emissions.
NewGround estimate_new_ground(const PlanOutlook& outlook, const BaseYear& base);

/// Appendix D's factors, and Table 4-9's new ground.
Forecast published_forecast(const BaseYear& base, Years years);

}  // namespace wellgrid::wrap
