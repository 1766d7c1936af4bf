#pragma once

#include "factors/gas_rates.hpp"

namespace wellgrid {

/// The factors of one type of well in one county. It remembers which sections were asked for.
class WellFactors {
public:
    /// `type` is `oil` or `gas`.
    WellFactors(const Factors& factors, std::string type, Fips county)
        : m_factors{factors}, m_type{std::move(type)}, m_county{county} {}

    /// `tanks` gives `oil_well_tanks` or `gas_well_tanks`.
    FactorSection own(std::string_view name) { return shared(m_type + "_well_" + std::string{name}); }
    FactorSection shared(const std::string& name);
    GasAnalysis gas();
    /// Notes that an input which this case needs has no value.
    void lacks(std::string text) { m_lacking.push_back(std::move(text)); }

    [[nodiscard]] const std::vector<std::string>& sections() const { return m_sections; }
    [[nodiscard]] const std::vector<std::string>& lacking() const { return m_lacking; }

private:
    const Factors& m_factors;
    std::string m_type;
    Fips m_county;
    std::vector<std::string> m_sections;
    std::vector<std::string> m_lacking;
};

/// One category of the representative well. A type of well has it if the factors have its section.
struct WellEquation {
    const char* name;
    Quantity per;
    Rates (*rates)(WellFactors& factors);
    const char* text;
};

std::span<const WellEquation> representative_equations();

}  // namespace wellgrid
