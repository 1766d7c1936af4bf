#pragma once

#include <functional>

#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// A category's tons of one pollutant for each unit of its activity.
double rate_of(const Estimate::Term& term, std::string_view pollutant);

/// Gives each well's weight in the surrogate of each SCC, and then its own tons of some pollutants, against which a set
/// is measured. It refers to the estimate.
class WellTons {
public:
    WellTons(const Estimate& estimate, std::vector<std::string> pollutants);

    /// The estimate's SCCs and then the pollutants.
    [[nodiscard]] std::vector<std::string> names() const;
    /// Adds a value for each of `names()`. A well has no tons of its own in a county that an activity table gives.
    void add(std::size_t well, std::span<double> values) const;
    /// Adds the weights alone, for the part of the year that `share_of` gives each quantity.
    void add_part(std::size_t well, const std::function<double(Quantity)>& share_of, std::span<double> values) const;

private:
    const Estimate& m_estimate;
    std::vector<std::string> m_pollutants;
    std::vector<std::vector<double>> m_rates;             // by county code, then by term and pollutant
    std::vector<std::vector<double>> m_weights_by_month;  // by county code, then by term
};

}  // namespace wellgrid
