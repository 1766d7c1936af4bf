#include "hourly/rates.hpp"

#include <algorithm>
#include <utility>

namespace wellgrid {

HourlyRates::HourlyRates(const HourlyPlan& plan, const EmissionLayer& layer)
    : m_plan{&plan},
      m_layer{&layer},
      m_group_rates(layer.species.size() * layer.groups.size()),
      m_rates(layer.species.size() * layer.positions.size()) {}

void HourlyRates::move_to(int day_number, int hour) {
    std::vector<double> shares = m_plan->shares_in(day_number, hour);
    const std::size_t first_row = m_layer->first_row_on(day_number);
    if (std::exchange(m_first_row, first_row) == first_row && shares == m_shares) {
        return;
    }  // where sources emit evenly through the day, most hours repeat the one before
    set_group_rates(shares);
    place_group_rates();
    m_shares = std::move(shares);
}

std::span<const float> HourlyRates::of(std::size_t species) const {
    const std::size_t count = m_layer->positions.size();
    return std::span{m_rates}.subspan(species * count, count);
}

void HourlyRates::set_group_rates(std::span<const double> shares) {
    constexpr double seconds_in_step = 3600;
    const std::size_t groups = m_layer->groups.size();
    std::vector<double> sums(m_layer->species.size());
    for (std::size_t g = 0; g < groups; ++g) {
        std::fill(sums.begin(), sums.end(), 0);
        for (const auto& [schedule, yearly] : m_layer->groups[g].terms) {
            const double share_a_second = shares[schedule] / seconds_in_step;
            for (std::size_t s = 0; s < sums.size(); ++s) { sums[s] += yearly[s] * share_a_second; }
        }
        for (std::size_t s = 0; s < sums.size(); ++s) { m_group_rates[s * groups + g] = static_cast<float>(sums[s]); }
    }
}

void HourlyRates::place_group_rates() {
    const std::size_t groups = m_layer->groups.size();
    std::vector<double> sums(m_layer->positions.size());
    for (std::size_t s = 0; s < m_layer->species.size(); ++s) {
        for (std::size_t g = 0; g < groups; ++g) {
            const double rate = m_group_rates[s * groups + g];
            if (rate != 0) { m_layer->matrix.add({m_first_row + g, rate}, sums); }
        }
        for (std::size_t i = 0; i < sums.size(); ++i) {
            m_rates[s * sums.size() + i] = static_cast<float>(std::exchange(sums[i], 0));
        }
    }
}

}  // namespace wellgrid
