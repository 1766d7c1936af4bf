#pragma once

#include "wellgrid/equipment.hpp"
#include "wellgrid/method.hpp"

// The categories of the WRAP 2002 method.
namespace wellgrid::wrap {

enum Source : std::size_t {
    drill_rigs,
    compressors,
    medium_gas_plants,
    medium_transmission,
    cbm_pumps,
    gas_well_tanks,
    gas_well_tanks_controlled,
    gas_well_dehydrators,
    gas_well_heaters,
    gas_well_pneumatics,
    gas_well_completions,
    oil_well_tanks,
    oil_well_heaters,
    oil_well_pneumatics,
    source_count
};

struct SourceKind {
    const char* name;
    const char* activity;
    Driver driver;
    double to_tons;  // the factor × this = tons for one unit of activity
    const char* equation;
};

constexpr double per_daily_rate = 1 / (equipment::days_per_year * equipment::pounds_per_ton);

inline constexpr std::array<SourceKind, source_count> sources{{
    {"drill_rigs",
     "reference wells",
     {Quantity::spuds},
     1,
     "wells x (average depth / reference_depth) x (average days / reference_days) x factor; SO2 x sulfur / "
     "reference_sulfur"},
    {"compressors",
     "MCF of gas",
     {Quantity::gas},
     1,
     "gas x factor, x controlled_rate / uncontrolled_rate where a state has a limit"},
    {"medium_gas_plants", "MCF of gas", {Quantity::gas}, 1, "gas x factor"},
    {"medium_transmission", "MCF of gas", {Quantity::gas}, 1, "gas x factor"},
    {"cbm_pumps", "hp-hr", at_cbm_wells(Quantity::water), 1 / equipment::grams_per_ton,
     "engine hp to lift the water x (pumping_hours + idling_load x idling_hours) x factor / 907,185"},
    {"gas_well_tanks", "bbl of condensate", at_gas_wells(Quantity::oil), per_daily_rate,
     "condensate / 365 x factor / 2000, at wells not above controlled_above"},
    {"gas_well_tanks_controlled", "bbl of condensate", at_gas_wells(Quantity::oil), per_daily_rate,
     "condensate / 365 x factor / 2000, at wells above gas_well_tanks.controlled_above"},
    {"gas_well_dehydrators", "MCF of gas", at_gas_wells(Quantity::gas), per_daily_rate / 1000,
     "gas / 1000 / 365 x factor / 2000"},
    {"gas_well_heaters", "well-years", at_gas_wells(Quantity::wells), 1 / equipment::pounds_per_ton,
     "well-days / days in the year x factor / 2000"},
    {"gas_well_pneumatics", "well-years", at_gas_wells(Quantity::wells), 1, "well-days / days in the year x factor"},
    {"gas_well_completions", "completions", at_gas_wells(Quantity::completions), 1, "completions x factor"},
    {"oil_well_tanks", "bbl of oil", at_oil_wells(Quantity::oil), per_daily_rate, "oil / 365 x factor / 2000"},
    {"oil_well_heaters", "bbl of oil", at_oil_wells(Quantity::oil), 1 / equipment::pounds_per_ton,
     "oil x factor / 2000"},
    {"oil_well_pneumatics", "well-years", at_oil_wells(Quantity::wells), 1, "well-days / days in the year x factor"},
}};

}  // namespace wellgrid::wrap
