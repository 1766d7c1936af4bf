// Equations 1-42 of the Great Plains inventory, each for one unit of its driver.
#include "methods/representative/representative_equations.hpp"

#include <fmt/core.h>

#include "values/text.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid {
namespace {

using namespace equipment;

Rates engine_rates(const FactorSection& engine, double engines_or_events) {
    const double hp_hours = engine["horsepower"] * engine["load"] * engine["hours"] * engines_or_events;
    Rates rates = scaled_factors(engine, engine_tons(hp_hours, 1));
    if (engine.maybe("fuel_use")) {  // SO2 then follows from the fuel
        std::erase_if(rates, [](const Rate& rate) { return rate.pollutant == "SO2"; });
        add_rate(rates, {"SO2", fuel_so2_tons(hp_hours, engine["fuel_use"], engine["fuel_sulfur"] * 1e-6,
                                              engine["sulfur_to_pm"])});
    }
    return rates;
}

Rates fracing(WellFactors& f) {
    const FactorSection job = f.own("fracing");
    const FactorSection heaters = f.own("fracing_heaters");
    Rates rates = engine_rates(job, job["fraced"]);
    const double thousand_gallons = heaters["heaters"] * heaters["rating"] * heaters["hours"] * heaters["cycling"] *
                                    1000 / heaters.divisor("heating_value");
    add_rates(rates, scaled_factors(heaters, thousand_gallons / pounds_per_ton), job["fraced"]);
    return rates;
}

/// Gas that leaves a source, in MCF.
struct Release {
    double vented = 0;
    double flared = 0;
    double efficiency = 0;
};

Rates unburnt(WellFactors& f, const Release& release) {
    Rates rates = vented(release.vented, f.gas());
    add_rates(rates, vented(release.flared * (1 - release.efficiency), f.gas(), Portion::flare));
    return rates;
}

Release completion(WellFactors& f) {
    const FactorSection s = f.own("completions");
    s.require_whole({"green", "conventional"});
    return {s["green"] * s["green_vented"] + s["conventional"] * s["conventional_vented"],
            s["green"] * s["green_flared"] + s["conventional"] * s["conventional_flared"], s["flare_efficiency"]};
}

Release casinghead(WellFactors& f) {
    const FactorSection s = f.own("casinghead_gas");
    s.require_whole({"to_pipeline", "flared", "vented"});
    return {s["vented"], s["flared"], s["flare_efficiency"]};
}

Release part_flared(const FactorSection& s, double mcf) {
    return {mcf * (1 - s["flared"]), mcf * s["flared"], s["flare_efficiency"]};
}

Release blowdown(WellFactors& f) {
    const FactorSection s = f.own("blowdowns");
    return part_flared(s, s["volume"] * s["events"] * s["wells_blowing_down"]);
}

Release other_release(WellFactors& f) {
    return part_flared(f.own("other_venting"), f.own("other_venting")["released"]);
}

template <Release (*Source)(WellFactors&)>
Rates venting(WellFactors& f) {
    return unburnt(f, Source(f));
}

template <Release (*Source)(WellFactors&)>
Rates flaring(WellFactors& f) {
    return flared(Source(f).flared, f.gas(), f.shared("flares"));
}

/// The share that is emitted is what is uncontrolled, and what each control lets through.
Rates controlled_losses(const FactorSection& s, double tons_per_unit_factor) {
    s.require_whole({"uncontrolled", "flared", "combusted", "recovered"});
    const auto escaping = [&](const char* share, const char* efficiency) {
        return s[share] > 0 ? s[share] * (1 - s[efficiency]) : 0;
    };
    Rates rates =
        scaled_factors(s, tons_per_unit_factor * (s["uncontrolled"] + escaping("recovered", "recovery_efficiency")));
    add_rates(rates, scaled_factors(s,
                                    tons_per_unit_factor * (escaping("flared", "flare_efficiency") +
                                                            escaping("combusted", "combustor_efficiency")),
                                    Portion::flare));
    return rates;
}

/// The vapour's volume follows from its VOC.
Rates vapour_flaring(WellFactors& f, const FactorSection& s, double tons_per_unit_factor) {
    const double voc_tons = s["VOC"] * tons_per_unit_factor * (s["flared"] + s["combusted"]);
    if (voc_tons == 0) { return {}; }
    for (const char* needed : {"vapour_voc_fraction", "vapour_voc_weight", "vapour_heating_value"}) {
        if (s.maybe(needed)) { continue; }
        f.lacks(fmt::format("{}.{}", s.name(), needed));
        return {};
    }
    GasAnalysis vapour = f.gas();
    vapour.heating_value = s["vapour_heating_value"];
    return flared(gas_mcf_holding(voc_tons, s.divisor("vapour_voc_fraction"), s.divisor("vapour_voc_weight")), vapour,
                  f.shared("flares"));
}

double per_barrel(const FactorSection& tanks) { return tank_tons(tanks["to_tanks"], 1); }
constexpr double per_mcf = 1 / (1000 * pounds_per_ton);  // of a factor in lb/MMscf

Rates truck_loading(WellFactors& f) {
    const FactorSection s = f.own("truck_loading");
    s.require_whole({"clean_tank", "vapour_balance", "normal_service"});
    double saturation = 0;
    for (const std::string mode : {"clean_tank", "vapour_balance", "normal_service"}) {
        saturation += s[mode] > 0 ? s[mode] * s[mode + "_saturation"] : 0;
    }
    const double loss = loading_loss(saturation, s["vapour_pressure"], s["vapour_weight"], s.divisor("temperature")) *
                        s["voc_by_weight"];
    return {{"VOC", loading_tons(1 - s["to_pipeline"], loss)}};
}

Rates fugitives(WellFactors& f) {
    const FactorSection counts = f.own("fugitives");
    const FactorSection leaks = f.shared("leaks");
    double organic_tons = 0;
    for (const std::string service : leak_services) {
        const std::string rated_as = service == "heavy_oil" && leaks["heavy_oil_as_light"] != 0 ? "light_oil" : service;
        for (const char* component : leak_components) {
            organic_tons += leak_tons(counts[service + "_" + component] * counts["hours"],
                                      leaks.maybe(rated_as + "_" + component).value_or(0));
        }
    }
    return with_companions(organic_tons * counts["voc_in_organics"], f.gas());
}

Rates heaters(WellFactors& f) {
    const FactorSection s = f.own("heaters");
    return scaled_factors(
        s, heater_tons(s["heaters"] * s["rating"] * s["hours"] * s["cycling"], s.divisor("heating_value"), 1));
}

Rates pneumatic_devices(WellFactors& f) {
    const FactorSection s = f.own("pneumatic_devices");
    double scf_per_hour = 0;
    for (const std::string kind : {"high_bleed", "intermittent", "low_bleed"}) {
        scf_per_hour += s[kind] > 0 ? s[kind] * s[kind + "_rate"] : 0;
    }
    return vented(scf_per_hour * s["hours"] / scf_per_mcf, f.gas());
}

Rates pneumatic_pumps(WellFactors& f) {
    const FactorSection s = f.own("pneumatic_pumps");
    const double by_time = s["timed_pumps"] > 0 ? s["timed_pumps"] * s["gas_per_day"] * s["hours"] / 24 : 0;
    const double by_gallon = s["chemical_pumps"] > 0 ? s["chemical_pumps"] * s["gas_per_gallon"] * s["gallons"] : 0;
    return vented((by_time + by_gallon) / scf_per_mcf, f.gas());
}

double compressors_per_well(WellFactors& f) {
    const FactorSection s = f.own("compressors");
    return s["wells_served"] / s.divisor("wells_per_engine");
}

Rates compressor_starts(WellFactors& f) {
    const FactorSection s = f.own("compressor_starts");
    return vented(
        (s["startup_volume"] * s["startups"] + s["shutdown_volume"] * s["shutdowns"]) * compressors_per_well(f),
        f.gas());
}

Rates compressor_leaks(WellFactors& f) {
    const FactorSection s = f.own("compressor_leaks");
    GasAnalysis gas = f.gas();
    gas.voc_mole_fraction = s["voc_mole_fraction"];
    return vented(s["methane_leaked"] / s.divisor("methane_mole_fraction") * compressors_per_well(f), gas);
}

constexpr const char* engine_text = "horsepower x load x hours x factor / 907,185";
constexpr const char* vent_text =
    "(vented + flared x (1 - flare_efficiency)) x 1000 / 379 x VOC mole fraction x VOC molecular weight / 2000";
constexpr const char* flare_text =
    "flared gas x heating value x factor / 2000; SO2 = mass of gas x H2S x 64.066 / 34.081 (Equations 41, 42)";
constexpr const char* tank_text =
    "to_tanks x factor / 2000 x (uncontrolled + each controlled share x (1 - its efficiency)) (Equation 10)";

constexpr std::array<WellEquation, 27> well_equations{{
    {"drill_rigs", Quantity::spuds, [](WellFactors& f) { return engine_rates(f.own("drill_rigs"), 1); }, engine_text},
    {"fracing", Quantity::spuds, fracing,
     "fraced x (horsepower x load x hours x factor / 907,185 + the heaters' propane x their factor) (Equations 4-6)"},
    {"completions", Quantity::spuds, venting<completion>, vent_text},
    {"completion_flaring", Quantity::spuds, flaring<completion>, flare_text},
    {"tanks", Quantity::oil,
     [](WellFactors& f) { return controlled_losses(f.own("tanks"), per_barrel(f.own("tanks"))); }, tank_text},
    {"tank_flaring", Quantity::oil,
     [](WellFactors& f) { return vapour_flaring(f, f.own("tanks"), per_barrel(f.own("tanks"))); }, flare_text},
    {"water_tanks", Quantity::water,
     [](WellFactors& f) { return controlled_losses(f.own("water_tanks"), per_barrel(f.own("water_tanks"))); },
     tank_text},
    {"water_tank_flaring", Quantity::water,
     [](WellFactors& f) { return vapour_flaring(f, f.own("water_tanks"), per_barrel(f.own("water_tanks"))); },
     flare_text},
    {"casinghead_gas", Quantity::gas, venting<casinghead>, vent_text},
    {"casinghead_flaring", Quantity::gas, flaring<casinghead>, flare_text},
    {"truck_loading", Quantity::oil, truck_loading,
     "12.46 x saturation x vapour_pressure x vapour_weight / temperature x voc_by_weight x (1 - to_pipeline) x 42 / "
     "1000 / 2000 (Equations 13, 14)"},
    {"artificial_lift", Quantity::wells,
     [](WellFactors& f) {
         const auto s = f.own("artificial_lift");
         return engine_rates(s, s["wells_served"] * (1 - s["electric"]));
     },
     "wells_served x (1 - electric) x horsepower x load x hours x factor / 907,185 (Equations 15, 16)"},
    {"fugitives", Quantity::wells, fugitives,
     "sum of components x leak factor, x hours x voc_in_organics / 907.185 (Equation 17)"},
    {"heaters", Quantity::wells, heaters,
     "heaters x rating / heating_value x hours x cycling x factor / 2000 (Equation 19)"},
    {"pneumatic_devices", Quantity::wells, pneumatic_devices,
     "sum of devices x bleed rate, x hours / 379 x VOC mole fraction x VOC molecular weight / 2000 (Equations 21, 22)"},
    {"pneumatic_pumps", Quantity::wells, pneumatic_pumps,
     "(timed_pumps x gas_per_day x hours / 24 + chemical_pumps x gas_per_gallon x gallons), as vented gas (Equations "
     "24-26)"},
    {"dehydrators", Quantity::gas, [](WellFactors& f) { return controlled_losses(f.own("dehydrators"), per_mcf); },
     "factor / 1000 / 2000 x the share that escapes control (Equation 28)"},
    {"dehydrator_flaring", Quantity::gas,
     [](WellFactors& f) { return vapour_flaring(f, f.own("dehydrators"), per_mcf); }, flare_text},
    {"workovers", Quantity::wells,
     [](WellFactors& f) { return engine_rates(f.own("workovers"), f.own("workovers")["events"]); },
     "events x horsepower x load x hours x factor / 907,185 (Equations 29, 30)"},
    {"compressors", Quantity::wells,
     [](WellFactors& f) { return engine_rates(f.own("compressors"), compressors_per_well(f)); },
     "wells_served / wells_per_engine x horsepower x load x hours x factor / 907,185 (Equation 31)"},
    {"compressor_starts", Quantity::wells, compressor_starts,
     "engines a well x (startups x startup_volume + shutdowns x shutdown_volume), as vented gas (Equations 36, 37)"},
    {"compressor_leaks", Quantity::wells, compressor_leaks,
     "engines a well x methane_leaked / methane_mole_fraction, as vented gas (Equation 39)"},
    {"miscellaneous_engines", Quantity::wells,
     [](WellFactors& f) { return scaled_factors(f.own("miscellaneous_engines"), 1); }, "the factor"},
    {"blowdowns", Quantity::wells, venting<blowdown>, vent_text},
    {"blowdown_flaring", Quantity::wells, flaring<blowdown>, flare_text},
    {"other_venting", Quantity::gas, venting<other_release>, vent_text},
    {"other_flaring", Quantity::gas, flaring<other_release>, flare_text},
}};

}  // namespace

FactorSection WellFactors::shared(const std::string& name) {
    if (!has(m_sections, name)) { m_sections.push_back(name); }
    return m_factors.section(name, m_county);
}

GasAnalysis WellFactors::gas() {
    const FactorSection s = own("gas_analysis");
    GasAnalysis analysis{s["voc_mole_fraction"], s["voc_molecular_weight"], s["molecular_weight"], s["heating_value"],
                         s.maybe("h2s_by_weight").value_or(0)};
    for (const Factor* factor : s.all()) {
        if (factor->is_pollutant() && factor->value) { analysis.by_weight.emplace_back(factor->name, *factor->value); }
    }
    return analysis;
}

std::span<const WellEquation> representative_equations() { return well_equations; }

}  // namespace wellgrid
