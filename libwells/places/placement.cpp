// A well's county, and whether its position can be used.
#include <fmt/core.h>

#include <cmath>

#include "findings/well_findings.hpp"
#include "machine/parallel.hpp"
#include "places/api_number.hpp"
#include "places/countries.hpp"
#include "places/gazetteer.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {
namespace {

class Placer {
public:
    Placer(WellSet& set, const CountyMap& counties, double tolerance_km, Findings& findings)
        : m_set{set}, m_counties{counties}, m_tolerance_km{tolerance_km}, m_findings{findings} {}

    void place_all(std::size_t first, std::size_t end) {
        constexpr std::size_t together = 1024;  // they stay in the cache
        std::array<double, together> lon{};
        std::array<double, together> lat{};
        std::array<Fips, together> lies_in;
        for (; first < end; first += together) {
            const std::size_t count = std::min(together, end - first);
            for (std::size_t i = 0; i < count; ++i) {
                const Well& well = m_set.wells[first + i];
                lon[i] = is_possible(well) ? well.lon : 0;
                lat[i] = is_possible(well) ? well.lat : 0;
            }
            m_counties.counties_at({lon.data(), count}, {lat.data(), count}, {lies_in.data(), count});
            for (std::size_t i = 0; i < count; ++i) {
                place(static_cast<std::uint32_t>(first + i), lon[i] == 0 ? Fips{} : lies_in[i]);
            }
        }
    }

private:
    void place(std::uint32_t index, Fips lies_in) {
        m_index = index;
        Well& well = m_set.wells[index];
        if (well.county || well.has_api) { well.county = stated_county(well, lies_in); }
        if (lies_in && (!well.county || well.county == lies_in)) {
            well.county = lies_in;
            well.location = Location::in_county;
        } else if (!well.county && well.has_api && !waters_of_api(m_set.ids[index]).empty()) {
            set_apart(well);
        } else if (!has_position(well)) {
            set_aside(well, well.lon == 0 ? "a coordinate is zero" : "its position is blank");
        } else if (well.county) {
            check_against_county(well);
        } else if (!mend(well)) {
            set_aside(well, fmt::format("{} lies in no county", position_of(well)));
        }
    }

    static bool has_position(const Well& well) { return !std::isnan(well.lon) && well.lon != 0 && well.lat != 0; }
    static bool is_possible(const Well& well) { return has_position(well) && on_earth(well.lon, well.lat); }
    static bool on_earth(double lon, double lat) { return std::abs(lon) <= 180 && std::abs(lat) <= 90; }
    static std::string position_of(const Well& well) {
        return fmt::format("latitude {:.10g}, longitude {:.10g}", well.lat, well.lon);
    }

    [[nodiscard]] Fips county_at(double lon, double lat) const {
        return on_earth(lon, lat) ? m_counties.county_at(lon, lat) : Fips{};
    }

    void report(Action action, const FindingKind& kind, std::string why) {
        m_findings.push_back(m_set.finding(m_index, action, kind, std::move(why)));
    }

    /// The code under which the outlines know a county; none if no county has this code.
    Fips current_code(Fips county, Fips lies_in) {
        if (!county || m_counties.has_outline(county)) { return county; }
        Fips chosen;
        for (const Fips other : counterparts_of(county)) {
            if (m_counties.has_outline(other) && (!chosen || other == lies_in)) { chosen = other; }
        }
        if (!chosen) { return county_name(county).empty() ? Fips{} : county; }
        report(Action::changed, found::changed_county_code,
               fmt::format("the outlines have {} in place of {}", place_name(chosen), place_name(county)));
        return chosen;
    }

    Fips stated_county(const Well& well, Fips lies_in) {
        const Fips by_api = well.has_api ? county_of_api(m_set.ids[m_index]) : Fips{};
        const Fips own = current_code(well.county, lies_in);
        if (well.county && !own) {
            report(
                Action::changed, found::unknown_county,
                fmt::format("no county has the code {}; the API number or the position decides", well.county.text()));
        }
        if (own && by_api && by_api != well.county && by_api != own && m_counties.has_outline(by_api)) {
            if (by_api == lies_in) {
                report(Action::changed, found::county_outvoted,
                       fmt::format(
                           "the API number and the position agree on {}, which is used in place of the record's {}",
                           place_name(by_api), place_name(own)));
                return by_api;
            }
            report(
                Action::noted, found::county_differs_from_api,
                fmt::format("the record's {} is used, not the API number's {}", place_name(own), place_name(by_api)));
        }
        return own ? own : current_code(by_api, lies_in);
    }

    void check_against_county(Well& well) {
        const bool possible = on_earth(well.lon, well.lat);
        if (!m_counties.has_outline(well.county)) {
            if (!possible || well.lon > 0) { return set_aside(well, position_of(well) + " is not in North America"); }
            well.location = Location::in_county;
            return report(Action::noted, found::county_without_outline,
                          fmt::format("the position cannot be checked against {}", place_name(well.county)));
        }
        const double km = possible ? m_counties.km_outside(well.county, well.lon, well.lat) : INFINITY;
        const auto distance = [&] {
            return fmt::format("{} is {:.{}f} km outside county {}", position_of(well), km, km < 1 ? 3 : 1,
                               place_name(well.county));
        };
        if (km <= m_tolerance_km) {
            well.location = km == 0 ? Location::in_county : Location::near_county;
            if (km > 0) {
                report(Action::noted, found::just_outside_county, distance() + ", which is within the tolerance");
            }
        } else if (!mend(well)) {
            const bool nowhere = possible && !county_at(well.lon, well.lat);
            set_aside(well, possible ? distance() + (nowhere ? " and in no other" : "")
                                     : position_of(well) + " is not on earth");
        }
    }

    /// Tries the other signs and the swap. The result must lie in the well's county, or in some county if it has none.
    bool mend(Well& well) {
        const double a = well.lon;
        const double b = well.lat;
        for (const auto& [lon, lat] : {std::pair{-a, b}, {a, -b}, {-a, -b}, {b, a}, {-b, a}, {b, -a}, {-b, -a}}) {
            const Fips county = county_at(lon, lat);
            if (!county || (well.county && county != well.county)) { continue; }
            const std::string before = position_of(well);
            well.lon = lon;
            well.lat = lat;
            well.county = county;
            well.location = Location::mended;
            report(Action::changed, found::position_mended,
                   fmt::format("{} is read as {}, in county {}", before, position_of(well), place_name(county)));
            return true;
        }
        return false;
    }

    /// Federal waters have no county, and an inventory of their own.
    void set_apart(Well& well) {
        well.federal_waters = true;
        if (m_set.year == 0 || well.active_in(m_set.year)) {
            report(Action::set_aside, found::federal_waters,
                   fmt::format("its API number is of federal waters ({}), which are in no county",
                               waters_of_api(m_set.ids[m_index])));
        }
    }

    /// A well that was idle all year loses nothing.
    void set_aside(const Well& well, const std::string& why) {
        const bool active = m_set.year == 0 || well.active_in(m_set.year);
        const Action action = active ? Action::set_aside : Action::noted;
        if (well.county) {
            report(action, found::no_usable_position,
                   why + (active ? "; its emissions stay in county " + well.county.text() : "; it was not active"));
        } else {
            report(action, found::no_county,
                   why + (active ? ", and no county is stated; it is in no result" : "; it was not active"));
        }
    }

    WellSet& m_set;
    const CountyMap& m_counties;
    double m_tolerance_km;
    Findings& m_findings;
    std::uint32_t m_index = 0;
};

}  // namespace

void place_wells(WellSet& wells, const CountyMap& counties, double tolerance_km) {
    const auto place = [&](std::size_t first, std::size_t end, Findings& findings) {
        Placer{wells, counties, tolerance_km, findings}.place_all(first, end);
    };
    append_parts(by_stretches<Findings>(wells.wells.size(), place, short_stretches_for(wells.wells.size())),
                 wells.findings);
}

}  // namespace wellgrid
