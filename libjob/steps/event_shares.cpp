#include "steps/event_shares.hpp"

#include "inventories/oil_gas_sccs.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"
#include "weights/well_months.hpp"

namespace wellgrid {
namespace {

using Reason = WellShare::Reason;

/// Adds the part of an event that falls in the year. What falls in the next is added too, as a share that stays.
void add_event(WellShare whole, Date first, int days, int year, std::vector<WellShare>& shares) {
    const int new_year = Date{static_cast<std::int16_t>(year), 1, 1}.day_number();
    const int start = first.day_number() - new_year;
    const int after = std::max(0, start + days - days_in_year(year));
    const double a_day = whole.share / days;
    whole.days = {std::max(0, start), std::min(start, 0) + days - after};
    if (whole.days.count <= 0) { return; }
    whole.share = a_day * whole.days.count;
    whole.months = as_shares(whole.days.by_month(year));
    shares.push_back(whole);
    if (after == 0) { return; }
    WellShare& rest = shares.emplace_back(WellShare{.well = whole.well, .share = a_day * after});
    rest.months.back() = 1;
    rest.stays_for = Reason::next_year;
}

double sum_of_shares(const std::vector<WellShare>& shares, bool of_next_year) {
    double sum = 0;
    for (const WellShare& one : shares) { sum += (one.stays_for == Reason::next_year) == of_next_year ? one.share : 0; }
    return sum;
}

/// The year's days keep their own rates as far as `whole` allows. What is then left is the share of the days that run
/// into the next year, less that of the days which last year's events bring into this one.
std::vector<WellShare> within(double whole, std::vector<WellShare> shares) {
    const double in_year = sum_of_shares(shares, false);
    const double after = sum_of_shares(shares, true);
    const double left = after > 0 && whole - in_year > 1e-9 * whole ? whole - in_year : 0;
    for (WellShare& one : shares) {
        one.share *= (one.stays_for == Reason::next_year ? left / after : (whole - left) / in_year) / whole;
    }
    std::erase_if(shares, [](const WellShare& one) { return !(one.share > 0); });
    return shares;
}

}  // namespace

EventShares::EventShares(const Basis& basis) : m_basis{basis}, m_set{basis.wells.set}, m_calendar{m_set} {
    for (std::uint32_t i = 0; i < m_set.wells.size(); ++i) {
        const Well& well = m_set.wells[i];
        if (well.active_in(m_set.year) || well.flared > 0) { m_wells[well.county].push_back(i); }
        if (well.completion.year + 1 == m_set.year && well.completion.day != 0) {
            m_of_last_year[{well.county, EventKind::completions}].push_back({i, well.completion});
        }
    }
    for (const Wellbore& bore : m_set.drilled_last_year) {
        m_of_last_year[{m_set.wells[bore.well].county, EventKind::drilling}].push_back(bore);
    }
}

std::optional<EventKind> EventShares::if_asked(std::optional<Quantity> quantity) const {
    const auto kind = quantity ? event_kind_of(*quantity) : std::nullopt;
    return kind && m_basis.job.episodes.as_points.contains(*kind) ? kind : std::nullopt;
}

std::optional<EventKind> EventShares::kind_of(const Category& category) const {
    // The basin methods count a completion for each spud.
    const bool is_completion = category.driver.quantity == Quantity::spuds &&
                               (contains(category.name, "completion") || contains(category.name, "frac"));
    return if_asked(is_completion ? Quantity::completions : category.driver.quantity);
}

std::optional<EventKind> EventShares::kind_of(const std::string& scc) const {
    const auto known = oil_gas_sccs().find(scc);
    const auto spec =
        known == oil_gas_sccs().end() ? std::nullopt : m_activities.find(std::to_string(known->second.surrogate));
    return spec ? if_asked(dated_quantity_of(m_activities.surrogates[*spec])) : std::nullopt;
}

std::vector<EventShares::Weighed> EventShares::wells_in(Fips county, std::optional<EventKind> kind,
                                                        const WellFilter& takes) const {
    std::vector<Weighed> wells;
    if (const auto own = m_wells.find(county); own != m_wells.end()) {
        for (const std::uint32_t well : own->second) { wells.push_back({well}); }
    }
    if (const auto own = kind ? m_of_last_year.find({county, *kind}) : m_of_last_year.end();
        own != m_of_last_year.end()) {
        for (const Wellbore& bore : own->second) {
            if (m_set.wells[bore.well].located()) { wells.push_back({bore.well, 0, &bore}); }
        }
    }
    std::erase_if(wells, [&](const Weighed& one) { return takes && !takes(m_set.wells[one.well]); });
    return wells;
}

/// An event of last year is weighed as if it were this year's.
Well EventShares::well_of(const Weighed& weighed) const {
    Well well = m_set.wells[weighed.well];
    if (weighed.of_last_year == nullptr) { return well; }
    well.completion.year = static_cast<std::int16_t>(m_set.year);
    well.spuds = 1;
    well.drilled_ft = weighed.of_last_year->depth_ft;
    return well;
}

/// The shares are not yet scaled.
std::vector<WellShare> EventShares::shares_of(const std::vector<Weighed>& wells, Quantity quantity,
                                              std::optional<EventKind> kind, int days_by_method) const {
    const int stated = kind ? m_basis.job.episodes.as_points.at(*kind).days : 0;
    const int days = stated > 0 || !kind ? stated : (days_by_method > 0 ? days_by_method : usual_days(*kind));
    std::vector<WellShare> shares;
    for (const auto& [index, weight, of_last_year] : wells) {
        if (weight <= 0) { continue; }
        const Well& well = m_set.wells[index];
        const auto add = [&, index = index](const Wellbore& event, double share) {
            if (event.spud.day != 0) {
                return add_event({index, share, {}, kind}, event.spud, event.days > 0 ? event.days : days, m_set.year,
                                 shares);
            }
            Months months = event.spud.month == 0 ? as_shares(days_of(m_set.year)) : Months{};
            if (event.spud.month != 0) { months.at(event.spud.month - 1U) = 1; }
            shares.push_back({.well = index, .share = share, .months = months, .stays_for = Reason::no_day});
        };
        const auto bores = m_calendar.bores_of(index);
        if (of_last_year != nullptr) {
            add(*of_last_year, weight);
        } else if (!kind || !well.located()) {
            shares.push_back({index,
                              weight,
                              as_shares(m_calendar.shares(index, quantity)),
                              {},
                              {},
                              kind ? Reason::no_position : Reason::other});
        } else if (kind == EventKind::flaring) {
            shares.push_back(
                {index, weight, m_calendar.shares(index, quantity), well.flared > 0 ? kind : std::nullopt});
        } else if (kind == EventKind::drilling && !bores.empty()) {
            for (const Wellbore& bore : bores) { add(bore, weight / static_cast<double>(bores.size())); }
        } else {
            add({.spud =
                     kind == EventKind::completions && well.completion.year == m_set.year ? well.completion : Date{}},
                weight);
        }
    }
    return shares;
}

std::vector<WellShare> EventShares::of_estimate(Fips county, const Category& category, const WellFilter& takes) const {
    const Basin& basin = *m_basis.emissions.estimate->county(county)->basin;
    if (!basin.activity.empty() && !category.name.ends_with("satellite_flaring")) { return {}; }
    const auto number = static_cast<std::size_t>(&category - basin.method->categories().data());
    const Quantity quantity = category.driver.quantity;
    std::vector<Weighed> wells = wells_in(county, kind_of(category), takes);
    const auto events_at = [&](const Weighed& one) { return Activity{well_of(one), m_set.year}[category.driver]; };
    double whole = 0;
    double events = 0;
    // This year's wells stand first. Last year's events take their mean.
    for (Weighed& one : wells) {
        if (one.of_last_year != nullptr) {
            one.weight = events > 0 ? events_at(one) * whole / events : 0;
        } else if (!kind_of(category) || events_at(one) > 0) {
            one.weight = m_basis.emissions.estimate->activity_of(one.well).at(number);
            whole += one.weight;
            events += events_at(one);
        }
    }
    if (whole <= 0) { return {}; }
    return within(whole, shares_of(wells, quantity, kind_of(category), days_by_method(*basin.method, number, county)));
}

std::vector<WellShare> EventShares::of_given(const SourceKey& source, const WellFilter& takes) const {
    const std::size_t own =
        m_activities.find(std::to_string(oil_gas_sccs().find(source.second)->second.surrogate)).value_or(0);
    const Quantity quantity = dated_quantity_of(m_activities.surrogates[own]).value_or(Quantity::wells);
    std::vector<std::size_t> specs = m_activities.surrogates[own].fallbacks;
    specs.insert(specs.begin(), own);
    std::vector<Weighed> wells = wells_in(source.first, if_asked(quantity), takes);
    std::vector<Well> weighed;
    for (const Weighed& one : wells) { weighed.push_back(well_of(one)); }
    for (const std::size_t number : specs) {
        const SurrogateSpec& spec = m_activities.surrogates[number];
        if (wells.empty() || dated_quantity_of(spec) != quantity) { continue; }
        const std::vector<double> weights = weights_of_wells(spec, weighed, m_set, *m_basis.wells.outlines.counties);
        bool has_own = false;
        for (std::size_t i = 0; i < wells.size(); ++i) {
            wells[i].weight = weights[i];
            has_own = has_own || (weights[i] > 0 && wells[i].of_last_year == nullptr);
        }
        // A year's tons are not put on the last days of a rig that was spudded before it.
        if (!has_own) { continue; }
        std::vector<WellShare> shares = shares_of(wells, quantity, if_asked(quantity), 0);
        const double in_year = sum_of_shares(shares, false);
        return within(in_year, std::move(shares));
    }
    return {};
}

}  // namespace wellgrid
