#pragma once

#include <optional>
#include <span>
#include <vector>

#include "hourly/plan.hpp"

namespace wellgrid {

/// The emission rates of one layer of a plan, an hour at a time. It knows no file format.
///
/// The plan and the layer must outlive it. Several threads may each have their own on the same plan.
class HourlyRates {
public:
    HourlyRates(const HourlyPlan& plan, const EmissionLayer& layer);

    /// Works out the rates of that hour, which counts from the files' midnight and may be 24. Hours may come in any
    /// order.
    void move_to(int day_number, int hour);
    /// Moles or grams a second of one of the layer's species, with a value for each of the layer's `positions`. The
    /// values are zero before the first `move_to`, and change with each.
    [[nodiscard]] std::span<const float> of(std::size_t species) const;

private:
    void set_group_rates(std::span<const double> shares);
    void place_group_rates();

    const HourlyPlan* m_plan;
    const EmissionLayer* m_layer;
    std::optional<std::vector<double>> m_shares;  ///< each schedule's share of the year in the current hour
    std::size_t m_first_row = 0;                  ///< of the current month, in the layer's matrix
    std::vector<float> m_group_rates;             ///< by species, then by group
    std::vector<float> m_rates;                   ///< by species, then by position
};

}  // namespace wellgrid
