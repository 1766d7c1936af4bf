#include "steps/event_points.hpp"

#include <fmt/core.h>

#include "files/sha256.hpp"
#include "inventories/pollutants.hpp"
#include "steps/smoke_sets.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The well's own identifier, if SMOKE's files can hold it. Otherwise it is one that is made from it and its position.
std::string facility_of(const WellSet& wells, std::size_t well) {
    std::string id = wells.id_of(well);
    if (id.size() <= 20 && id.find_first_not_of('0') != std::string::npos &&
        std::ranges::all_of(id, [](char c) { return is_digit(c) || is_letter(c) || c == '_'; })) {
        return id;
    }
    Sha256 hash;
    hash.add(fmt::format("{} {} {}", id, wells.wells[well].lon, wells.wells[well].lat));
    return "W" + hash.finish().substr(0, 16);
}

/// The same days of the calendar in another year, as far as it has them.
DaySpan in_year(DaySpan days, int from, int to) {
    constexpr int first_of_march = 59;  // in a common year
    const int leap_days = days_in_year(to) - days_in_year(from);
    if (days.first >= first_of_march) { days.first += leap_days; }
    days.first = std::min(days.first, days_in_year(to) - days.count);
    return days;
}

/// FF10 has feet and degrees Fahrenheit.
void set_stack(Ff10Record& row, const Stack& stack) {
    constexpr double metres_per_foot = 0.3048;
    const std::size_t first = ff10_column(InventoryKind::point, "stkhgt");
    row.set(first, stack.height / metres_per_foot);
    row.set(first + 1, stack.diameter / metres_per_foot);
    row.set(first + 2, (stack.temperature - 273.15) * 9 / 5 + 32);
    row.set(first + 4, stack.velocity / metres_per_foot);
}

}  // namespace

void EventPoints::add(const std::string& scc, const std::vector<WellShare>& shares, const TonsByPollutant& tons) {
    const WellSet& wells = m_basis.wells.set;
    for (const WellShare& one : shares) {
        if (!one.kind || tons.empty()) { continue; }
        const Well& well = wells.wells[one.well];
        Event& event =
            m_events[{well.county, facility_of(wells, one.well), {well.lon, well.lat}, *one.kind, scc, one.days}];
        event.well = one.well;
        add_in_proportion(event.months, one.months, one.share);
        for (const auto& [code, own] : tons) { event.tons[code] += own * one.share; }
    }
}

/// Each value is the case's, or else that of the PSTK row for the SCC, or else the usual one.
Stack EventPoints::stack_of(const Key& key, const Event& event) const {
    const auto& [county, facility, position, kind, scc, days] = key;
    const Months of_year = days_of(m_basis.wells.set.year);
    double days_alight = 0;
    for (std::size_t month = 0; month < of_year.size(); ++month) {
        days_alight += event.months.at(month) > 0 ? of_year.at(month) : 0;
    }
    Stack stack = usual_stack(kind, m_basis.wells.set.wells[event.well].flared / days_alight);
    const EpisodeCase& asked = m_basis.job.episodes;
    for (const Stack& stated : {asked.stacks.for_scc(county, scc), asked.as_points.at(kind).stack}) {
        for (double Stack::*value : {&Stack::height, &Stack::diameter, &Stack::temperature, &Stack::velocity}) {
            if (stated.*value > 0) { stack.*value = stated.*value; }
        }
    }
    return stack;
}

void EventPoints::add_to(SmokeSet& set) const {
    if (m_events.empty()) { return; }
    const WellSet& wells = m_basis.wells.set;
    PointGatherer gatherer{m_basis.emissions, set.year};
    if (!set.points.empty()) {
        auto next = set.points.begin();
        InventoryFile{"point.csv", set.inventories.at("point.csv")}.for_each_row(
            [&](const Ff10Record& row) { gatherer.add(*next++, row); });
    }
    std::map<std::tuple<Fips, std::string_view, EventKind>, int> counts;
    for (const auto& [key, event] : m_events) {
        const auto& [county, facility, position, kind, scc, days] = key;
        Ff10Record row{InventoryKind::point};
        const Ff10Layout& at = row.layout();
        row.set(0, "US");
        row.set(at.region, county.text());
        row.set(at.facility, facility);
        if (const std::string id = wells.id_of(event.well); id != facility) { row.set(at.facility_name, id); }
        row.set(at.unit, std::array{"RIG", "COMPLETION", "FLARE"}.at(static_cast<std::size_t>(kind)));
        row.set(at.release_point, "1");
        row.set(at.process, std::to_string(++counts[{county, facility, kind}]));
        row.set(at.scc, scc);
        row.set(ff10_column(InventoryKind::point, "erptype"), "2");
        row.set(at.longitude, position.first);
        row.set(at.latitude, position.second);
        set_stack(row, stack_of(key, event));
        PointSource point = point_source_of(row, {});
        point.emission.category = name_of(kind);
        point.emission.tribal = wells.wells[event.well].tribal;
        point.days = kind == EventKind::flaring ? DaySpan{} : in_year(days, wells.year, set.year);
        point.months = std::make_shared<const Months>(
            as_shares(point.days.count > 0 ? point.days.by_month(set.year) : event.months));
        for (const std::string& code : in_usual_order(event.tons)) {
            point.emission.pollutant = code;
            point.emission.tons = event.tons.at(code);
            row.set(at.pollutant, code);
            row.set(at.tons, point.emission.tons);
            for (std::size_t month = 0; month < 12; ++month) {
                row.set(at.january_tons + month, point.emission.tons * point.months->at(month));
            }
            gatherer.add(point, row);
        }
    }
    SetPoints all = std::move(gatherer).gathered();
    set.points = std::move(all.sources);
    set.inventories["point.csv"] = all.rows;
}

}  // namespace wellgrid
