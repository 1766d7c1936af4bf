#include "forecasts/plains/group_history.hpp"

#include <fmt/core.h>

#include "inventories/table_cells.hpp"
#include "methods/activity.hpp"
#include "methods/drivers.hpp"
#include "places/gazetteer.hpp"
#include "values/text.hpp"

namespace wellgrid::plains {
namespace {

/// A county's year, or a whole group's.
struct HistoryRow {
    Activity activity;
    Activity stated;  // above 0 for each cell that is not blank
};

/// By year, then county; a row for the whole group has no county.
using GroupRows = std::map<int, std::map<Fips, HistoryRow>>;

std::vector<GroupRows> read_rows(const TrendInputs& inputs) {
    std::vector<GroupRows> rows(inputs.groups.size());
    const NamedTable table{inputs.history, {"fips|county|group", "year"}};
    auto known = activity_columns();
    known.insert(known.end(), {"fips", "state", "year", "note"});
    table.allow(known);
    table.for_each([&](const NamedTable::Record& row) {
        auto group = std::find_if(inputs.groups.begin(), inputs.groups.end(),
                                  [&](const CountyGroup& g) { return fold(g.name) == fold(row["fips"]); });
        const Fips county = group == inputs.groups.end() ? county_in(row) : Fips{};
        if (county) {
            group = std::find_if(inputs.groups.begin(), group, [&](const CountyGroup& g) {
                return has(g.counties, county) || has(g.counties, other_code_of(county));
            });
        }
        if (group == inputs.groups.end()) {
            row.fail("fips", "this county is in no group", "Add it to a [[forecast.group]], or remove the row.");
        }
        auto& year = rows[static_cast<std::size_t>(group - inputs.groups.begin())][year_in(row)];
        if (!year.try_emplace(county, HistoryRow{activity_in(row), stated_in(row)}).second) {
            row.fail("year", "this place and year have a row already", "Remove one, or add the two up.");
        }
        if (year.size() > 1 && year.contains(Fips{})) {
            row.fail("year", "this year has a row for the whole group and one for a county of it", "Keep one kind.");
        }
    });
    return rows;
}

/// A total counts as stating each type, unless the well counts that share it are blank here and not in other years.
bool states(const HistoryRow& row, WellType type, Quantity quantity, const Activity& ever) {
    if (row.stated.at(type, quantity) > 0) { return true; }
    return row.stated.at(WellType::unstated, quantity) > 0 &&
           std::none_of(producing_types.begin(), producing_types.end(), [&](WellType one) {
               return ever.at(one, Quantity::wells) > 0 && row.stated.at(one, Quantity::wells) == 0;
           });
}

/// Whether a year has each value of the parameter that its places give in any year.
bool is_whole(const std::map<Fips, HistoryRow>& year, Parameter parameter, const std::map<Fips, Activity>& ever) {
    bool any = false;
    for (const auto& [place, stated] : ever) {
        if (static_cast<bool>(place) == year.contains(Fips{})) { continue; }
        for (const WellType type : producing_types) {
            const bool expected =
                stated.at(type, parameter.quantity) + stated.at(WellType::unstated, parameter.quantity) > 0;
            if (!expected || (type == WellType::oil) != parameter.oil_wells) { continue; }
            if (!year.contains(place) || !states(year.at(place), type, parameter.quantity, stated)) { return false; }
            any = true;
        }
    }
    return any;
}

GroupHistory history_of(const GroupRows& rows) {
    std::map<Fips, Activity> ever;
    for (const auto& [year, places] : rows) {
        for (const auto& [place, row] : places) { ever[place] += row.stated; }
    }
    GroupHistory history;
    for (const Quantity quantity : {Quantity::wells, Quantity::spuds, Quantity::gas, Quantity::oil, Quantity::water}) {
        for (const bool oil : {true, false}) {
            Series series;
            for (const auto& [year, places] : rows) {
                if (!is_whole(places, {quantity, oil}, ever)) {
                    series.incomplete.insert(year);
                    continue;
                }
                for (const auto& [place, row] : places) {
                    // What is of no type counts as half of each, so that both grow alike.
                    series.values[year] +=
                        row.activity[{quantity, oil, !oil, !oil}] + row.activity.at(WellType::unstated, quantity) / 2;
                }
            }
            const bool is_stated = std::any_of(ever.begin(), ever.end(), [&](const auto& place) {
                return place.second[{quantity, oil, !oil, !oil}] + place.second.at(WellType::unstated, quantity) > 0;
            });
            if (is_stated) { history[{quantity, oil}] = series; }
        }
    }
    return history;
}

}  // namespace

std::vector<GroupHistory> read_group_histories(const TrendInputs& inputs, int base_year) {
    std::vector<GroupHistory> histories;
    for (const GroupRows& rows : read_rows(inputs)) {
        if (!rows.contains(base_year)) {
            throw InputError{Place{inputs.history.string()},
                             fmt::format("the group {} has no row for the base year, {}",
                                         in_quotes(inputs.groups[histories.size()].name), base_year),
                             "Add it."};
        }
        histories.push_back(history_of(rows));
    }
    return histories;
}

}  // namespace wellgrid::plains
