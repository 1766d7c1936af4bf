#include "factors/gas_rates.hpp"

#include <algorithm>

#include "wellgrid/equipment.hpp"

namespace wellgrid {

void add_rate(Rates& rates, const Rate& rate) {
    const auto same = std::find_if(rates.begin(), rates.end(), [&](const Rate& other) {
        return other.pollutant == rate.pollutant && other.portion == rate.portion;
    });
    if (same != rates.end()) {
        same->tons += rate.tons;
    } else if (rate.tons > 0) {
        rates.push_back(rate);
    }
}

void add_rates(Rates& rates, const Rates& more, double times) {
    for (const Rate& rate : more) { add_rate(rates, {rate.pollutant, rate.tons * times, rate.portion}); }
}

Rates scaled_factors(const FactorSection& section, double tons_per_unit_factor, Portion portion) {
    Rates rates;
    for (const Factor* factor : section.all()) {
        if (factor->is_pollutant()) {
            add_rate(rates, {factor->name, factor->value.value_or(0) * tons_per_unit_factor, portion});
        }
    }
    return rates;
}

Rates vented(double mcf, const GasAnalysis& gas, Portion portion) {
    Rates rates;
    add_rate(rates, {"VOC", equipment::vented_tons(mcf, gas.voc_mole_fraction, gas.voc_molecular_weight), portion});
    for (const auto& [pollutant, share] : gas.by_weight) {
        add_rate(rates, {pollutant, equipment::vented_tons(mcf, 1, gas.molecular_weight) * share, portion});
    }
    return rates;
}

Rates with_companions(double voc_tons, const GasAnalysis& gas) {
    if (gas.voc_mole_fraction * gas.voc_molecular_weight <= 0) { return {{"VOC", voc_tons}}; }
    return vented(equipment::gas_mcf_holding(voc_tons, gas.voc_mole_fraction, gas.voc_molecular_weight), gas);
}

Rates flared(double mcf, const GasAnalysis& gas, const FactorSection& flares) {
    Rates rates = scaled_factors(flares, equipment::flare_tons(mcf, gas.heating_value, 1), Portion::flare);
    add_rate(rates, {"SO2", equipment::flare_so2_tons(mcf, gas.molecular_weight, gas.h2s_by_weight), Portion::flare});
    return rates;
}

}  // namespace wellgrid
