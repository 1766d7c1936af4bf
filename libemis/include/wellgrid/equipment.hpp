#pragma once

// The equipment equations that the methods share. Results are short tons.
namespace wellgrid::equipment {

constexpr double pounds_per_ton = 2000;
constexpr double grams_per_ton = 907185;
constexpr double scf_per_lb_mol = 379;
constexpr double scf_per_mcf = 1000;
constexpr double gallons_per_barrel = 42;
constexpr double cubic_feet_per_barrel = 5.614583;
constexpr double hours_per_year = 8760;
constexpr double days_per_year = 365;

constexpr double engine_tons(double hp_hours, double grams_per_hp_hour) {
    return hp_hours * grams_per_hp_hour / grams_per_ton;
}

/// SO2 from an engine's fuel. `sulfur` is by weight, and `to_particles` is the share of it that leaves as PM.
constexpr double fuel_so2_tons(double hp_hours, double fuel_lb_per_hp_hour, double sulfur, double to_particles) {
    constexpr double so2_per_sulfur = 64.066 / 32.065;
    return hp_hours * fuel_lb_per_hp_hour * sulfur * (1 - to_particles) * so2_per_sulfur / pounds_per_ton;
}

/// The mass of a component of vented gas, from its mole fraction and molecular weight.
constexpr double vented_tons(double mcf, double mole_fraction, double molecular_weight) {
    return mcf * scf_per_mcf / scf_per_lb_mol * mole_fraction * molecular_weight / pounds_per_ton;
}

/// The volume of gas that holds so many tons of a component: the reverse of `vented_tons`.
constexpr double gas_mcf_holding(double tons, double mole_fraction, double molecular_weight) {
    return tons / vented_tons(1, mole_fraction, molecular_weight);
}

constexpr double flare_tons(double mcf, double btu_per_scf, double lb_per_mmbtu) {
    return mcf * btu_per_scf / 1000 * lb_per_mmbtu / pounds_per_ton;
}

/// All the H2S in flared gas burns to SO2.
constexpr double flare_so2_tons(double mcf, double gas_molecular_weight, double h2s_by_weight) {
    constexpr double so2_per_h2s = 64.066 / 34.081;
    return vented_tons(mcf, 1, gas_molecular_weight) * h2s_by_weight * so2_per_h2s;
}

constexpr double heater_tons(double mmbtu, double btu_per_scf, double lb_per_mmscf) {
    return mmbtu / btu_per_scf * lb_per_mmscf / pounds_per_ton;
}

constexpr double tank_tons(double barrels, double lb_per_barrel) { return barrels * lb_per_barrel / pounds_per_ton; }

constexpr double leak_tons(double component_hours, double kg_per_hour) {
    return component_hours * kg_per_hour * 1000 / grams_per_ton;
}

/// AP-42's loading loss, in lb for 1000 gallons.
constexpr double loading_loss(double saturation, double vapor_psia, double vapor_molecular_weight, double rankine) {
    return 12.46 * saturation * vapor_psia * vapor_molecular_weight / rankine;
}

constexpr double loading_tons(double barrels, double lb_per_1000_gallons) {
    return barrels * gallons_per_barrel / 1000 * lb_per_1000_gallons / pounds_per_ton;
}

/// What a source would emit if it ran all year.
constexpr double potential_to_emit(double tons, double hours) {
    return hours > 0 ? tons * hours_per_year / hours : tons;
}

/// A pump that lifts a CBM well's water, and the engine that drives its generator.
struct PumpSystem {
    double pumping_hours = 0;  ///< a year
    double idling_hours = 0;
    double idling_load = 0;  ///< as a share of the pumping load
    double pump_efficiency = 0;
    double generator_efficiency = 0;
    double pipe_diameter_ft = 0;
    double viscosity_ft2_per_s = 0;
    double turbulent_reynolds = 0;
    double hazen_williams = 0;
};

struct PumpDuty {
    double reynolds = 0;
    double friction_ft = 0;
    double engine_hp = 0;
    double hp_hours = 0;  ///< a year, idling included
};

/// Friction is Darcy-Weisbach for laminar flow, and Hazen-Williams above it.
PumpDuty pump_duty(const PumpSystem& system, double water_bbl_per_year, double depth_ft);

}  // namespace wellgrid::equipment
