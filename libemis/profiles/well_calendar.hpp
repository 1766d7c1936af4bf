#pragma once

#include "inventories/months.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

/// What each well did in each month, as far as its files tell. What has no month is even through the year, or from the
/// month of the completion on if the well is new. Months count from 0. It refers to the wells.
class WellCalendar {
public:
    explicit WellCalendar(const WellSet& set);

    /// The share of the well's year that falls in the month. A well counts only in the months in which it is active.
    [[nodiscard]] double share(std::size_t well, Quantity quantity, std::size_t month) const;
    [[nodiscard]] Months shares(std::size_t well, Quantity quantity) const;
    /// The well as it would be if the month were its whole year.
    [[nodiscard]] Well in_month(std::size_t well, std::size_t month) const;
    /// Those that were spudded in the year.
    [[nodiscard]] std::span<const Wellbore> bores_of(std::size_t well) const;
    [[nodiscard]] bool has_monthly_flaring(std::size_t well) const { return m_flaring[well] != none; }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    [[nodiscard]] double even_share(const Well& well, std::size_t month) const;
    [[nodiscard]] double volume_share(const Well& well, const std::array<float, 12>* volumes, double in_year,
                                      std::size_t month) const;
    [[nodiscard]] bool is_active(std::size_t well, std::size_t month) const;

    const WellSet& m_set;
    Months m_days;
    Months m_days_left{};                  // from the start of each month
    std::vector<std::uint32_t> m_volumes;  // by well, its place in WellSet::months
    std::vector<std::uint32_t> m_flaring;  // likewise in WellSet::flaring_months
    std::vector<Wellbore> m_bores;         // by well, and then by spud
};

}  // namespace wellgrid
