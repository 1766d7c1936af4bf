// The national method's equations, each for one unit of its activity.
#include "methods/national/national_equations.hpp"

#include <cmath>

#include "wellgrid/equipment.hpp"

namespace wellgrid::national {
namespace {

using namespace equipment;

double tons_in(double kg) { return kg * 1000 / grams_per_ton; }

/// In tons for an MCF. It is not known for the vapour of tanks, which is far richer than any gas that was measured.
double soot_of(const Gas& gas, const FactorSection& soot) {
    constexpr double cubic_metres = 28.3168;  // in an MCF
    constexpr double mj_per_m3_per_btu_per_scf = 0.0372589;
    const double heat = std::min(gas.analysis.heating_value * mj_per_m3_per_btu_per_scf, soot["richest"]);
    const double grams =
        soot["base"] + soot["scale"] * std::pow(std::log(std::max(1.0, heat - soot["onset"])), soot["power"]);
    return grams * cubic_metres / grams_per_ton;
}

Yield gas_flare(Site& site, double mcf, const char* efficiency = "gas_efficiency") {
    const FactorSection& flares = site.shared("flares");
    Yield yield = flare(mcf, site.gas(), flares, flares[efficiency]);
    const FactorSection& soot = site.shared("flare_soot");
    if (soot.maybe("base") && !flares.maybe("PM10-PRI") && !flares.maybe("PM25-PRI")) {
        const double tons = mcf * soot_of(site.gas(), soot);
        add_rates(yield.rates, {{"PM10-PRI", tons, Portion::flare}, {"PM25-PRI", tons, Portion::flare}});
    }
    return yield;
}

Yield reported_flare(Site& site, const FactorSection& /*section*/) { return gas_flare(site, 1); }
Yield flared_share(Site& site, const FactorSection& s) { return gas_flare(site, s.maybe("share").value_or(0)); }

Yield vented_methane(Site& site, const FactorSection& s) {
    return vent(tons_in(s["methane"]) / site.gas().methane, site.gas());
}

Yield flared_methane(Site& site, const FactorSection& s) {
    return gas_flare(site, tons_in(s["methane"]) / site.gas().methane, "vapour_efficiency");
}

/// The pump vents produced gas. The still gives off what the glycol took up, which is rich in aromatics.
Yield dehydrators(Site& site, const FactorSection& s) {
    const double still = s.maybe("still").value_or(0);
    const double methane = tons_in(s["methane"]);
    Yield yield = vent(methane * (1 - still) / site.gas().methane, site.gas());
    if (still > 0) {
        const Gas vapour = gas_of(site.shared("still_vent"), site.shared("gas_properties"));
        add_rates(yield.rates, vent(methane * still / vapour.methane, vapour).rates);
        yield.mcf += methane * still / site.gas().methane;
    }
    return yield;
}

// A tank's vapour comes out of the liquid, and is no part of the gas that the well reports.
Yield tank_vents(Site& site, const FactorSection& s) {
    return {vent(tons_in(s["methane"]) / site.vapour().methane, site.vapour()).rates};
}

Yield tank_flares(Site& site, const FactorSection& s) {
    const FactorSection& flares = site.shared("flares");
    const double efficiency = flares.divisor("vapour_efficiency");
    return {flare(tons_in(s["co2"]) / (efficiency * site.vapour().co2_of_burning), site.vapour(), flares, efficiency)
                .rates};
}

Yield water_tanks(Site& site, const FactorSection& s) {
    return {with_companions(tank_tons(s["to_tanks"], s["VOC"]), site.vapour().analysis)};
}

/// Only the VOC and its HAPs: the methane has left in the tank.
Yield loading(Site& site, const FactorSection& s) {
    const double loss =
        loading_loss(s["saturation"], s["vapour_pressure"], s["vapour_weight"], s.divisor("temperature"));
    Rates rates =
        with_companions(loading_tons(1 - s["to_pipeline"], loss * s["voc_by_weight"]), site.vapour().analysis);
    std::erase_if(rates, [](const Rate& rate) { return rate.pollutant == "CH4"; });
    return {rates};
}

/// Each of a section's counts times the rate of the same name, in scf/hr, all year.
Yield bled(Site& site, const FactorSection& counts, const FactorSection& rates) {
    double scf_per_hour = 0;
    for (const Factor* rate : rates.all()) {
        if (rate->kind == Factor::Kind::number && counts.find(rate->name) != nullptr) {
            scf_per_hour += counts[rate->name] * rates[rate->name];
        }
    }
    return vent(scf_per_hour * hours_per_year / scf_per_mcf, site.gas());
}

Yield pneumatics(Site& site, const FactorSection& s) { return bled(site, s, site.shared("bleed_rates")); }

Yield leaks(Site& site, const FactorSection& s) {
    return bled(site, s, site.shared(site.is_oil_well() ? "crude_service_leaks" : "gas_service_leaks"));
}

Yield gas_engine(Site& site, const FactorSection& s, const FactorSection& engine) {
    const double hp_hours = s.maybe("engines").value_or(1) * s.maybe("work").value_or(0);
    return burn(hp_hours * engine["fuel_use"] / pounds_per_ton / site.gas().organics, site.gas(),
                scaled_factors(engine, engine_tons(hp_hours, 1)));
}

Yield old_engine(Site& site, const FactorSection& s) { return gas_engine(site, s, site.shared("old_gas_engines")); }
Yield new_engine(Site& site, const FactorSection& s) { return gas_engine(site, s, site.shared("new_gas_engines")); }

Yield burners_of(double mcf, Site& site) {
    const double heat = site.gas().analysis.heating_value;
    return burn(mcf, site.gas(), scaled_factors(site.shared("burners"), heater_tons(mcf * heat / 1000, heat, 1)));
}

Yield burners(Site& site, const FactorSection& /*section*/) { return burners_of(heater_duty(site), site); }

/// Both uses of the fuel rest on these, so a derivation lists them.
void ask_for_fuel(Site& site) {
    site.shared("lease_fuel");
    site.own("heaters");
}

Yield heater_fuel(Site& site, const FactorSection& /*section*/) {
    ask_for_fuel(site);
    return burners_of(1, site);
}

Yield engine_fuel(Site& site, const FactorSection& /*section*/) {
    ask_for_fuel(site);
    const FactorSection& fleet = site.shared("engine_fleet");
    const FactorSection& all = site.shared("all_gas_engines");
    const double turbines = fleet.maybe("turbines").value_or(0);
    const double old = (1 - turbines) * fleet["old"];
    const double newer = 1 - turbines - old;
    // The tons of an MCF for a factor of 1 lb/MMBtu, and for one of 1 g/hp-hr.
    const double by_heat = site.gas().analysis.heating_value / 1000 / pounds_per_ton;
    const auto by_work = [&](const char* fuel_use) {
        return engine_tons(site.gas().organics * pounds_per_ton / all.divisor(fuel_use), 1);
    };
    Rates rates = scaled_factors(site.shared("uncontrolled_engines"), old * by_heat);
    add_rates(rates, scaled_factors(site.shared("engines_of_2008"), newer * fleet["of_2008"] * by_work("fuel_use")));
    add_rates(rates,
              scaled_factors(site.shared("engines_of_2011"), newer * (1 - fleet["of_2008"]) * by_work("fuel_use")));
    add_rates(rates, scaled_factors(site.shared("newer_engines"), newer * by_heat));
    add_rates(rates, scaled_factors(all, old * by_work("old_fuel_use") + newer * by_work("fuel_use")));
    if (turbines > 0) { add_rates(rates, scaled_factors(site.shared("turbines"), turbines * by_heat)); }
    return burn(1, site.gas(), std::move(rates));
}

Yield diesel(Site& site, const FactorSection& s, const char* fleet) {
    constexpr double co2_per_carbon = 44.01 / 12.011;
    const double hp_hours = s.maybe("events").value_or(1) * s["horsepower"] * s["load"] * s["hours"];
    Rates rates = scaled_factors(site.shared(fleet), engine_tons(hp_hours, 1));
    const FactorSection& fuel = site.shared("diesel_fuel");
    add_rate(rates,
             {"SO2", fuel_so2_tons(hp_hours, fuel["fuel_use"], fuel["fuel_sulfur"] * 1e-6, fuel["sulfur_to_pm"])});
    add_rate(rates, {"CO2", hp_hours * fuel["fuel_use"] * fuel["carbon"] * co2_per_carbon / pounds_per_ton});
    return {rates};
}

Yield large_diesel(Site& site, const FactorSection& s) { return diesel(site, s, "large_diesels"); }
Yield small_diesel(Site& site, const FactorSection& s) { return diesel(site, s, "small_diesels"); }

Yield rig_by_depth(Site& site, const FactorSection& s) {
    Yield foot;
    add_rates(foot.rates, large_diesel(site, s).rates, 1 / site.shared("new_wells").divisor("surveyed_depth"));
    return foot;
}

constexpr const char* methane_vented = "the gas that holds this methane, vented";
constexpr const char* methane_flared =
    "the gas that holds this methane x heating value x factor / 2000; what escapes the flare, vented";
constexpr const char* gas_bled = "sum of count x rate, x 8760 / 1000, as vented gas";
constexpr const char* engine_work = "engines x work x factor / 907,185; CO2 and SO2 from the fuel";
constexpr const char* diesel_work = "horsepower x load x hours x factor / 907,185; CO2 and SO2 from the fuel";

constexpr std::array<Equation, 15> first_equations{{
    {"reported_flaring", Unit::reported_flare_gas, reported_flare, "",
     "MCF x heating value / 1000 x factor / 2000; MCF x (1 - gas_efficiency), vented"},
    {"flaring", Unit::unreported_gas, flared_share, "share",
     "share x heating value / 1000 x factor / 2000; share x (1 - gas_efficiency), vented"},
    {"venting", Unit::oil, vented_methane, "methane", methane_vented},
    {"tanks", Unit::oil, tank_vents, "methane", "the vapour that holds this methane, vented"},
    {"tank_flaring", Unit::oil, tank_flares, "co2",
     "the vapour that burns to this CO2 x heating value x factor / 2000; what escapes the flare, vented"},
    {"pneumatic_devices", Unit::well_years, pneumatics, "intermittent", gas_bled},
    {"pneumatic_pumps", Unit::well_years, pneumatics, "pumps", gas_bled},
    {"fugitives", Unit::well_years, leaks, "separators", gas_bled},
    {"liquids_unloading", Unit::well_years, vented_methane, "methane", methane_vented},
    {"dehydrators", Unit::gas, dehydrators, "methane",
     "the gas that holds this methane, vented; any share of the still, with its own analysis"},
    {"blowdowns", Unit::well_years, vented_methane, "methane", methane_vented},
    {"completions", Unit::completions, vented_methane, "methane", methane_vented},
    {"completion_flaring", Unit::completions, flared_methane, "methane", methane_flared},
    {"workovers", Unit::well_years, vented_methane, "methane", methane_vented},
    {"workover_flaring", Unit::well_years, flared_methane, "methane", methane_flared},
}};

constexpr std::array<Equation, 6> equations_of_2020{{
    {"artificial_lift", Unit::old_engine_years, old_engine, "work", engine_work},
    {"artificial_lift_controlled", Unit::new_engine_years, new_engine, "work", engine_work, "artificial_lift"},
    {"compressors", Unit::old_engine_years, old_engine, "engines", engine_work},
    {"compressors_controlled", Unit::new_engine_years, new_engine, "engines", engine_work, "compressors"},
    {"heaters", Unit::well_years, burners, "heaters",
     "heaters x rating x hours x cycling / heating value x factor / 2000; CO2 and SO2 from the fuel"},
    {"drill_rigs", Unit::spuds, large_diesel, "hours", diesel_work},
}};

constexpr std::array<Equation, 4> equations_of_2023{{
    {"satellite_flaring", Unit::satellite_gas, reported_flare, "",
     "MCF x heating value / 1000 x factor / 2000; MCF x (1 - gas_efficiency), vented"},
    {"compressors", Unit::engine_fuel, engine_fuel, "lease_fuel.rate",
     "the fuel is rate x (gas + 6 x oil), less the heaters'. Of it, each kind of engine's share x heating value / 1000 "
     "x "
     "factor / 2000, or x the fuel's weight / fuel_use x factor / 907,185; CO2 and SO2 from the fuel"},
    {"heaters", Unit::heater_fuel, heater_fuel, "heaters",
     "the fuel is heaters x rating x hours x cycling / heating value, or the well's lease fuel if that is less. "
     "MCF / 1000 x factor / 2000; CO2 and SO2 from the fuel"},
    {"drill_rigs", Unit::feet_drilled, rig_by_depth, "hours",
     "horsepower x load x hours / surveyed_depth x factor / 907,185; CO2 and SO2 from the fuel. A well of unknown "
     "depth has depth + lateral, or depth + tight x lateral if its direction is unknown too"},
}};

constexpr std::array<Equation, 4> last_equations{{
    {"fracing", Unit::frac_jobs, large_diesel, "hours", diesel_work},
    {"workover_rigs", Unit::well_years, small_diesel, "events",
     "events x horsepower x load x hours x factor / 907,185; CO2 and SO2 from the fuel"},
    {"truck_loading", Unit::oil, loading, "vapour_pressure",
     "12.46 x saturation x vapour_pressure x vapour_weight / temperature x voc_by_weight x (1 - to_pipeline) x 42 / "
     "1000 / 2000"},
    {"water_tanks", Unit::water, water_tanks, "VOC", "to_tanks x factor / 2000, with the rest of the vapour"},
}};

}  // namespace

std::vector<Factor> Site::heating_values() const {
    std::vector<Factor> values;
    for (const auto& [name, gas] :
         {std::pair{"the gas's heating value", &m_gas}, {"the vapour's heating value", &m_vapour}}) {
        if (gas->has_value()) {
            values.push_back({.name = name,
                              .value = (*gas)->analysis.heating_value,
                              .unit = "Btu/scf",
                              .source = "from its analysis"});
        }
    }
    return values;
}

std::vector<const Equation*> equations_for(const Factors& factors) {
    using Equations = std::span<const Equation>;
    const Equations own = goes_by_fuel(factors) ? Equations{equations_of_2023} : Equations{equations_of_2020};
    std::vector<const Equation*> all;
    for (const Equations part : {Equations{first_equations}, own, Equations{last_equations}}) {
        for (const Equation& equation : part) { all.push_back(&equation); }
    }
    return all;
}

double heater_duty(Site& site) {
    const FactorSection& s = site.own("heaters");
    return s["heaters"] * s["rating"] * s["hours"] * s["cycling"] / site.gas().analysis.heating_value * 1000;
}

}  // namespace wellgrid::national
