#include "methods/national/gas.hpp"

#include <fmt/core.h>

#include "wellgrid/equipment.hpp"

namespace wellgrid::national {
namespace {

// lb/lb-mol
constexpr double methane_weight = 16.043;
constexpr double ethane_weight = 30.07;
constexpr double co2_weight = 44.01;
constexpr double co_weight = 28.01;
constexpr double nitrogen_weight = 28.013;
constexpr double co2_per_voc = 4 * co2_weight / 58.12;  // by weight, as for butane

/// The CO2 that the carbon in these pollutants did not become.
double co2_withheld(const Rates& rates) {
    double tons = 0;
    for (const Rate& rate : rates) {
        tons += rate.pollutant == "CO" ? rate.tons * co2_weight / co_weight : 0;
        tons += rate.pollutant == "CH4" ? rate.tons * co2_weight / methane_weight : 0;
        tons += rate.pollutant == "VOC" ? rate.tons * co2_per_voc : 0;
    }
    return tons;
}

}  // namespace

Gas gas_of(const FactorSection& analysis, const FactorSection& properties) {
    using equipment::vented_tons;
    const double voc_weight = analysis.divisor("voc_molecular_weight");
    // Moles for one of methane, then mole fractions.
    double ethane = analysis["ethane_per_methane"] * methane_weight / ethane_weight;
    double voc = analysis["voc_per_methane"] * methane_weight / voc_weight;
    const double methane = analysis.find("methane") != nullptr ? analysis.divisor("methane") : 1 / (1 + ethane + voc);
    const double co2 = std::min(analysis.maybe("co2").value_or(0), 1 - methane);
    const double scale = ethane + voc > 0 ? std::min(methane, (1 - methane - co2) / (ethane + voc)) : 0;
    ethane *= scale;
    voc *= scale;
    const double organic_weight = methane * methane_weight + ethane * ethane_weight + voc * voc_weight;
    const double weight =
        organic_weight + co2 * co2_weight + std::max(0.0, 1 - methane - co2 - ethane - voc) * nitrogen_weight;
    const double heat = methane * properties["methane_heat"] + ethane * properties["ethane_heat"] +
                        voc * voc_weight * properties["voc_heat"] / equipment::scf_per_lb_mol;
    Gas gas{{voc,
             voc_weight,
             weight,
             analysis.maybe("heating_value") ? analysis.divisor("heating_value") : heat,
             analysis.maybe("h2s_by_weight").value_or(0),
             {{"CH4", methane * methane_weight / weight}, {"CO2", co2 * co2_weight / weight}}},
            vented_tons(1, methane, methane_weight),
            vented_tons(1, voc, voc_weight),
            vented_tons(1, 1, organic_weight),
            vented_tons(1, co2, co2_weight),
            vented_tons(1, methane + 2 * ethane, co2_weight) + vented_tons(1, voc, voc_weight) * co2_per_voc};
    double haps = 0;
    const Factor* largest = nullptr;
    for (const Factor* factor : analysis.all()) {
        if (!factor->is_pollutant() || !factor->value) { continue; }
        gas.analysis.by_weight.emplace_back(factor->name, *factor->value * voc * voc_weight / weight);
        if (largest == nullptr || factor->value > largest->value) { largest = factor; }
        if (haps += *factor->value; haps > 1) {
            throw InputError{largest->place,
                             fmt::format("in [{}], the parts of VOC add up to more than 1", analysis.name()),
                             "Give each as a fraction of the VOC by weight."};
        }
    }
    return gas;
}

Yield vent(double mcf, const Gas& gas) { return {vented(mcf, gas.analysis), mcf}; }

Yield flare(double mcf, const Gas& gas, const FactorSection& flares, double efficiency) {
    Rates rates = flared(mcf, gas.analysis, flares);
    const double co2 = mcf * efficiency * (gas.co2 + gas.co2_of_burning) - co2_withheld(rates);
    add_rate(rates, {"CO2", std::max(0.0, co2), Portion::flare});
    const double unburnt = std::max(0.0, flares["profile_efficiency"] - efficiency);
    add_rates(rates, vented(mcf * (1 - efficiency - unburnt), gas.analysis, Portion::flare));
    add_rates(rates, vented(mcf * unburnt, gas.analysis, Portion::unburnt));
    return {std::move(rates), mcf};
}

Yield burn(double mcf, const Gas& gas, Rates exhaust) {
    add_rate(exhaust, {"CO2", std::max(0.0, mcf * (gas.co2 + gas.co2_of_burning) - co2_withheld(exhaust))});
    add_rate(exhaust,
             {"SO2", equipment::flare_so2_tons(mcf, gas.analysis.molecular_weight, gas.analysis.h2s_by_weight)});
    return {std::move(exhaust), mcf};
}

}  // namespace wellgrid::national
