#pragma once

#include "factors/gas_rates.hpp"

namespace wellgrid::national {

/// Produced gas or a tank's vapour. Masses are tons in one MCF.
struct Gas {
    GasAnalysis analysis;  ///< with methane, CO2 and the HAPs by weight
    double methane = 0;
    double voc = 0;
    double organics = 0;        ///< methane, ethane and VOC
    double co2 = 0;             ///< that it holds
    double co2_of_burning = 0;  ///< that its organics would make
};

/// Without a methane fraction it is all organic. Ethane and VOC follow the methane, as far as the gas has room for
/// them.
Gas gas_of(const FactorSection& analysis, const FactorSection& properties);

/// What a unit of activity emits.
struct Yield {
    Rates rates;
    double mcf = 0;  ///< of the well's produced gas, which it takes
};

Yield vent(double mcf, const Gas& gas);
Yield flare(double mcf, const Gas& gas, const FactorSection& flares, double efficiency);
/// `exhaust`, with the CO2 and the SO2 of its fuel.
Yield burn(double mcf, const Gas& gas, Rates exhaust);

}  // namespace wellgrid::national
