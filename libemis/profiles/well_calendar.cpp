#include "profiles/well_calendar.hpp"

#include <algorithm>
#include <numeric>

namespace wellgrid {

WellCalendar::WellCalendar(const WellSet& set)
    : m_set{set},
      m_days{days_of(set.year)},
      m_volumes(set.wells.size(), none),
      m_flaring(set.wells.size(), none),
      m_bores{set.drilled} {
    std::inclusive_scan(m_days.rbegin(), m_days.rend(), m_days_left.rbegin());
    for (std::uint32_t i = 0; i < set.months.size(); ++i) { m_volumes[set.months[i].well] = i; }
    for (std::uint32_t i = 0; i < set.flaring_months.size(); ++i) { m_flaring[set.flaring_months[i].well] = i; }
    std::ranges::stable_sort(m_bores, {}, [](const Wellbore& bore) { return std::pair{bore.well, bore.spud}; });
}

std::span<const Wellbore> WellCalendar::bores_of(std::size_t well) const {
    if (m_set.wells[well].spuds == 0) { return {}; }
    return std::ranges::equal_range(m_bores, well, {}, [](const Wellbore& bore) { return std::size_t{bore.well}; });
}

double WellCalendar::even_share(const Well& well, std::size_t month) const {
    const bool is_new = well.completion.year == m_set.year && well.completion.month != 0;
    const std::size_t first = is_new ? well.completion.month - 1U : 0;
    return month < first ? 0 : m_days.at(month) / m_days_left.at(first);
}

/// A month that corrections took below zero counts as zero. Monthly volumes have seven digits, so a smaller rest of the
/// year's is their rounding.
double WellCalendar::volume_share(const Well& well, const std::array<float, 12>* volumes, double in_year,
                                  std::size_t month) const {
    if (volumes == nullptr || in_year <= 0) { return even_share(well, month); }
    double dated = 0;
    for (const float volume : *volumes) { dated += std::max(0.0F, volume); }
    const double rest = in_year - dated > 1e-6 * in_year ? in_year - dated : 0;
    return (std::max(0.0F, volumes->at(month)) + rest * even_share(well, month)) / (dated + rest);
}

bool WellCalendar::is_active(std::size_t well, std::size_t month) const {
    const Well& own = m_set.wells[well];
    if (m_volumes[well] == none || own.withheld || (own.produced.oil <= 0 && own.produced.gas <= 0)) { return true; }
    return (own.produced.oil > 0 && share(well, Quantity::oil, month) > 0) ||
           (own.produced.gas > 0 && share(well, Quantity::gas, month) > 0);
}

double WellCalendar::share(std::size_t well, Quantity quantity, std::size_t month) const {
    const Well& own = m_set.wells[well];
    const MonthlyVolumes* volumes = m_volumes[well] == none ? nullptr : &m_set.months[m_volumes[well]];
    const auto of_event = [&](Date date) {
        return date.month == 0 ? m_days.at(month) / m_days_left.front() : (date.month == month + 1 ? 1 : 0);
    };
    switch (quantity) {
        case Quantity::oil:
            return volume_share(own, volumes != nullptr ? &volumes->oil : nullptr, own.produced.oil, month);
        case Quantity::gas:
            return volume_share(own, volumes != nullptr ? &volumes->gas : nullptr, own.produced.gas, month);
        case Quantity::water:
            return volume_share(own, volumes != nullptr ? &volumes->water : nullptr, own.produced.water, month);
        case Quantity::flared:
            return volume_share(own, has_monthly_flaring(well) ? &m_set.flaring_months[m_flaring[well]].gas : nullptr,
                                own.flared, month);
        case Quantity::completions:
            return of_event(own.completion.year == m_set.year ? own.completion : Date{});
        case Quantity::spuds: {
            const auto bores = bores_of(well);
            double sum = 0;
            for (const Wellbore& bore : bores) { sum += of_event(bore.spud); }
            return bores.empty() ? of_event({}) : sum / static_cast<double>(bores.size());
        }
        case Quantity::wells:
            break;
    }
    return is_active(well, month) ? even_share(own, month) : 0;
}

Months WellCalendar::shares(std::size_t well, Quantity quantity) const {
    Months all{};
    for (std::size_t month = 0; month < all.size(); ++month) { all.at(month) = share(well, quantity, month); }
    return all;
}

Well WellCalendar::in_month(std::size_t well, std::size_t month) const {
    Well own = m_set.wells[well];
    const auto scale = [&](double& amount, Quantity quantity) {
        if (amount > 0) { amount *= share(well, quantity, month); }
    };
    scale(own.produced.oil, Quantity::oil);
    scale(own.produced.gas, Quantity::gas);
    scale(own.produced.water, Quantity::water);
    scale(own.flared, Quantity::flared);
    if (own.completion.year == m_set.year && share(well, Quantity::completions, month) == 0) { own.completion = {}; }
    if (own.spuds > 0) {
        own.drilled_ft *= static_cast<float>(share(well, Quantity::spuds, month));
        own.spuds = static_cast<std::uint8_t>(std::ranges::count_if(bores_of(well), [&](const Wellbore& bore) {
            return bore.spud.month == 0 || bore.spud.month == month + 1;
        }));
    }
    return own;
}

}  // namespace wellgrid
