#pragma once

#include "methods/national/evidence.hpp"
#include "methods/national/gas.hpp"

namespace wellgrid::national {

/// The factors of one type of well in one county.
class Site {
public:
    /// `type` is `oil`, `gas` or `cbm`.
    Site(CountyFactors& factors, std::string_view type) : m_factors{factors}, m_prefix{std::string{type} + "_well_"} {}

    /// `tanks` gives `oil_well_tanks` at an oil well.
    const FactorSection& own(std::string_view name) { return m_factors.section(m_prefix + std::string{name}); }
    const FactorSection& shared(const std::string& name) { return m_factors.section(name); }
    [[nodiscard]] bool is_oil_well() const { return m_prefix.starts_with("oil"); }
    const Gas& gas() { return analysed(m_gas, "gas_analysis"); }
    const Gas& vapour() { return analysed(m_vapour, "tank_vapour"); }
    /// The heating values of those two, as far as they were asked for.
    [[nodiscard]] std::vector<Factor> heating_values() const;

private:
    const Gas& analysed(std::optional<Gas>& gas, std::string_view name) {
        if (!gas) { gas = gas_of(own(name), shared("gas_properties")); }
        return *gas;
    }

    CountyFactors& m_factors;
    std::string m_prefix;
    std::optional<Gas> m_gas;
    std::optional<Gas> m_vapour;
};

/// What a category counts at a well.
enum class Unit : std::uint8_t {
    reported_flare_gas,
    unreported_gas,  ///< produced where no flaring is reported
    satellite_gas,
    heater_fuel,
    engine_fuel,
    oil,
    gas,
    water,
    well_years,
    old_engine_years,
    new_engine_years,
    spuds,
    feet_drilled,
    completions,
    frac_jobs
};
constexpr std::size_t unit_count = static_cast<std::size_t>(Unit::frac_jobs) + 1;

/// Flares and lease fuel rest on reported volumes, so they take their gas before any other source does.
constexpr bool comes_first(Unit unit) { return unit <= Unit::engine_fuel; }

/// Whether these are the factors of national-2023.
inline bool goes_by_fuel(const Factors& factors) { return factors.year() >= 2023; }

/// One category. A type of well has it if the factors have its section.
struct Equation {
    const char* name;
    Unit unit;
    Yield (*yield)(Site& site, const FactorSection& section);
    const char* size;  ///< the factor that sets the source's size, with its section if that is a shared one; empty
                       ///< where the well's own report does
    const char* text;
    const char* section = name;  ///< that has its factors
};

/// Those of the edition that these factors are of.
std::vector<const Equation*> equations_for(const Factors& factors);

/// The MCF that a well's heaters burn in a year, if they have it.
double heater_duty(Site& site);

}  // namespace wellgrid::national
