#pragma once

#include "wellgrid/method.hpp"

// From volumes of gas and sections of factors to rates, for both basin methods.
namespace wellgrid {

using Rates = std::vector<Rate>;

struct GasAnalysis {
    double voc_mole_fraction = 0;
    double voc_molecular_weight = 0;
    double molecular_weight = 0;
    double heating_value = 0;  ///< Btu/scf
    double h2s_by_weight = 0;
    std::vector<std::pair<std::string, double>> by_weight;  ///< methane and HAPs
};

/// Adds to the rate of the same pollutant and portion, if there is one.
void add_rate(Rates& rates, const Rate& rate);
void add_rates(Rates& rates, const Rates& more, double times = 1);

/// Each of a section's pollutant factors × `tons_per_unit_factor`.
Rates scaled_factors(const FactorSection& section, double tons_per_unit_factor, Portion portion = Portion::process);

/// VOC, and what else the analysis gives.
Rates vented(double mcf, const GasAnalysis& gas, Portion portion = Portion::process);
/// The same for a mass of VOC.
Rates with_companions(double voc_tons, const GasAnalysis& gas);
/// What burning makes: the pollutants of `flares`, in lb/MMBtu, and SO2. What it leaves unburnt is `vented`.
Rates flared(double mcf, const GasAnalysis& gas, const FactorSection& flares);

constexpr std::array<const char*, 4> leak_services{"gas", "heavy_oil", "light_oil", "water_oil"};
constexpr std::array<const char*, 6> leak_components{"valves",     "pump_seals", "others",
                                                     "connectors", "flanges",    "open_ended_lines"};

}  // namespace wellgrid
