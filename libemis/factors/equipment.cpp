#include "wellgrid/equipment.hpp"

#include <cmath>
#include <numbers>

namespace wellgrid::equipment {

PumpDuty pump_duty(const PumpSystem& system, double water_bbl_per_year, double depth_ft) {
    constexpr double gravity = 32.2;       // ft/s²
    constexpr double water_weight = 62.4;  // lb/ft³
    constexpr double foot_pounds_per_hp_s = 550;
    if (water_bbl_per_year <= 0) { return {}; }
    const double diameter = system.pipe_diameter_ft;
    const double flow = water_bbl_per_year * cubic_feet_per_barrel / (system.pumping_hours * 3600);  // ft³/s
    const double velocity = flow / (std::numbers::pi * diameter * diameter / 4);
    PumpDuty duty{.reynolds = diameter * velocity / system.viscosity_ft2_per_s};
    if (duty.reynolds < system.turbulent_reynolds) {
        duty.friction_ft = 64 / duty.reynolds * depth_ft / diameter * velocity * velocity / (2 * gravity);
    } else {
        duty.friction_ft =
            std::pow(velocity / (1.318 * system.hazen_williams), 1.85) * depth_ft / std::pow(diameter / 4, 1.17);
    }
    const double water_hp = (depth_ft + duty.friction_ft) * flow * water_weight / foot_pounds_per_hp_s;
    duty.engine_hp = water_hp / system.pump_efficiency / system.generator_efficiency;
    duty.hp_hours = duty.engine_hp * (system.pumping_hours + system.idling_load * system.idling_hours);
    return duty;
}

}  // namespace wellgrid::equipment
