#include "read/profiles/stated_months.hpp"

#include <cmath>
#include <numeric>

namespace wellgrid {
namespace {

/// The share of the year that the profiles give each month.
Months shares_by(const std::optional<SectorTiming>& timings, std::size_t emitted, int year) {
    Months weights = days_of(year);
    const int monthly = timings ? timings->of_emitted(emitted).profiles[Timing::monthly] : Timing::none;
    if (!timings || monthly < 0) { return as_shares(weights); }
    const int daily = timings->of_emitted(emitted).profiles[Timing::daily];
    const auto& factors = timings->profiles[static_cast<std::size_t>(monthly)].factors;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (daily >= 0) {
            const auto days = std::span{timings->profiles[static_cast<std::size_t>(daily)].factors}.subspan(
                31 * i, static_cast<std::size_t>(weights.at(i)));
            weights.at(i) = std::accumulate(days.begin(), days.end(), 0.0);
        }
        weights.at(i) *= factors[i];
    }
    return sum_of(weights) > 0 ? as_shares(weights) : weights;
}

double share_moved(const Months& stated, const Months& emitted) {
    double moved = 0;
    for (std::size_t i = 0; i < stated.size(); ++i) { moved += std::abs(stated.at(i) - emitted.at(i)); }
    return moved / 2;
}

/// SMOKE adds up a source's rows of one name, so it is their sum that the profile must match. If one of them has no
/// months, nothing can be said against the profile.
Months stated_for(const AuditedSource& source, const std::string& name, const Sector& sector,
                  const Months& of_profile) {
    Months tons{};
    for (const Emitted& emitted : source.emitted) {
        if (emitted.name() != name) { continue; }
        if (emitted.months == 0 && emitted.tons > 0) { return of_profile; }
        add_in_proportion(tons, sector.months[emitted.months], emitted.tons);
    }
    return as_shares(tons);
}

}  // namespace

void doubt_ignored_months(const Sector& sector, const std::optional<SectorTiming>& timing, ProblemLog& log) {
    constexpr double least_share = 1e-4;
    if (sector.months.size() == 1) { return; }
    std::size_t next = 0;
    for (const AuditedSource& source : sector.sources) {
        std::uint32_t agreed = 0;  // the last months that agreed with their profile, which is that of `agreed_at`
        std::size_t agreed_at = 0;
        for (const Emitted& emitted : source.emitted) {
            const std::size_t place = next++;
            if (emitted.months == 0 || emitted.tons <= 0) { continue; }
            if (emitted.months == agreed && (!timing || timing->of_emitted(place) == timing->of_emitted(agreed_at))) {
                continue;
            }
            const Months of_profile = shares_by(timing, place, sector.year);
            if (share_moved(sector.months[emitted.months], of_profile) < least_share) {
                agreed = emitted.months;
                agreed_at = place;
            } else if (const double moved =
                           share_moved(stated_for(source, emitted.name(), sector, of_profile), of_profile);
                       moved >= least_share) {
                log.tally(Effect::doubt, source.place,
                          "monthly values are ignored unless SMKINVEN_MONTH is set, and the profiles put these tons in "
                          "other months",
                          emitted.code(), emitted.tons * moved);
            }
        }
    }
}

}  // namespace wellgrid
