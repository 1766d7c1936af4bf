#include "checks/two_keys.hpp"

#include <fmt/core.h>

#include <cmath>

#include "findings/well_findings.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace {

/// To about a metre.
std::pair<long, long> place_of_well(const Well& well) {
    return {std::lround(well.lon * 1e5), std::lround(well.lat * 1e5)};
}

}  // namespace

Findings wells_under_two_keys(const WellSet& set, const Plan& plan) {
    constexpr std::size_t most_tried = 1000;
    Findings findings;
    const auto has_positions = [](const TableMap& map) { return !map.positions.empty() && !map.by_lease; };
    const auto is_unlike_first = [&](const TableMap& map) {
        return has_positions(map) && map.header != plan.tables.front().header;
    };
    for (std::size_t table = 1; table < plan.tables.size(); ++table) {
        if (plan.tables[table][Role::api] || !is_unlike_first(plan.tables[table])) { continue; }
        const auto counts = [&](const Well& well) {
            return !std::isnan(well.lon) && well.lon != 0 && well.active_in(set.year);
        };
        std::set<std::pair<long, long>> places;
        for (const Well& well : set.wells) {
            if (well.table == table && counts(well) && places.size() < most_tried) {
                places.insert(place_of_well(well));
            }
        }
        const std::size_t tried = places.size();
        for (const Well& well : set.wells) {
            if (well.table < table && !places.empty() && counts(well)) { places.erase(place_of_well(well)); }
        }
        if (2 * places.size() >= tried) { continue; }
        findings.push_back(found::wells_under_two_keys.at(
            {set.tables[table].name}, "", Action::noted,
            fmt::format("most of its wells lie just where another table's do, under other identifiers, and both are "
                        "counted; if they are the same, leave one table out, or name the key that joins them with {}",
                        setting_entry("column", "id", "NAME"))));
    }
    return findings;
}

}  // namespace wellgrid
