#include "rules/time_zones.hpp"

#include <fmt/core.h>

#include <chrono>
#include <limits>
#include <map>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/smoke_text.hpp"
#include "places/countries.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int never = std::numeric_limits<int>::max();

struct Zone {
    std::string name = "GMT";
    int saves_daylight_from = never;
};

Fips fips_in(const NamedTable::Record& row) { return {static_cast<std::uint32_t>(row.number("fips"))}; }

/// The county's time zone, or else its state's; null if neither has one.
const Zone* zone_of(Fips county) {
    const auto& zones = read_once([] {
        std::map<Fips, Zone> rows;
        const auto zone_in = [](const NamedTable::Record& row) {
            const std::string_view from = row["daylight_saving_from"];
            return Zone{row.text("zone"), from == "never" ? never : static_cast<int>(whole_number(from).value_or(0))};
        };
        NamedTable{shipped("data/places/time-zones.csv"), {"fips", "zone"}}.for_each(
            [&](const auto& row) { rows[fips_in(row)] = zone_in(row); });
        NamedTable{shipped("data/places/foreign-states.csv"), {"code", "zone"}}.for_each(
            [&](const auto& row) { rows[{static_cast<std::uint32_t>(row.number("code")) * 1000}] = zone_in(row); });
        return rows;
    });
    const auto found = zones.find(zones.contains(county) ? county : county.whole_state());
    return found == zones.end() ? nullptr : &found->second;
}

const std::map<Fips, std::string>& county_names() {
    const auto& names = read_once([] {
        std::map<Fips, std::string> rows;
        NamedTable{shipped("data/places/counties.csv"), {"fips", "name"}}.for_each(
            [&](const auto& row) { rows.emplace_hint(rows.end(), fips_in(row), smoke_comment(row["name"], 20)); });
        return rows;
    });
    return names;
}

}  // namespace

std::optional<int> hours_behind_utc(std::string_view zone) {
    const auto& hours = read_once([] {
        std::map<std::string, int, std::less<>> rows;
        NamedTable{shipped("data/smoke/zone-names.csv"), {"zone", "hours"}}.for_each(
            [&](const auto& row) { rows[row.text("zone")] = static_cast<int>(row.number("hours")); });
        return rows;
    });
    const auto found = hours.find(zone);
    return found == hours.end() ? std::nullopt : std::optional{found->second};
}

bool has_time_zone(Fips county) { return zone_of(county) != nullptr; }

std::string costcy_text(const std::set<Fips>& more, int year, Fips neighbour) {
    std::map<Fips, std::string> counties = county_names();
    for (const Fips county : more) { counties.try_emplace(county, "County " + county.text()); }
    const Zone otherwise = has_time_zone(neighbour) ? *zone_of(neighbour) : Zone{};
    const auto zone_for = [&](Fips place) { return has_time_zone(place) ? *zone_of(place) : otherwise; };
    std::string states = "/STATE/\n";
    std::string rows = "/COUNTY/\n";
    std::string state;
    int state_code = -1;
    for (const auto& [county, name] : counties) {
        if (county.state() != state_code) {
            state_code = county.state();
            state = is_foreign(county) ? fmt::format("{:02}", state_code % 100) : state_abbreviation(state_code);
            states +=
                fmt::format("{0:03}{1:2} {1:<20} 0   {2}\n", state_code, state, zone_for(county.whole_state()).name);
        }
        const Zone zone = zone_for(county);
        fmt::format_to(std::back_inserter(rows), " {:2} {:<20} {:06}        {:3}{}\n", state, name, county.code,
                       zone.name, year >= zone.saves_daylight_from ? ' ' : 'X');
    }
    std::string text = "# Counties' standard time zones. X after the zone: no daylight saving.\n/COUNTRY/\n";
    for (std::size_t digit = 0; digit < country_names().size(); ++digit) {
        text += fmt::format("{} {}\n", digit, country_names()[digit]);
    }
    return text + states + rows;
}

bool is_daylight_saving(int day_number) {
    using namespace std::chrono;
    const sys_days day{days{day_number}};
    const year in_year = year_month_day{day}.year();
    if (in_year < year{2007}) {
        return day >= sys_days{in_year / April / Sunday[1]} && day < sys_days{in_year / October / Sunday[last]};
    }
    return day >= sys_days{in_year / March / Sunday[2]} && day < sys_days{in_year / November / Sunday[1]};
}

}  // namespace wellgrid
