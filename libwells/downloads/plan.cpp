#include "downloads/plan.hpp"

#include <fmt/core.h>

#include "downloads/file_tables.hpp"
#include "downloads/needed_tables.hpp"
#include "findings/well_findings.hpp"
#include "machine/parallel.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool is_named(const TableMap& map) {
    const auto& names = map.layout.sheets;
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return fold(name) == fold(map.table.sheet); });
}

std::string sheet_list(const std::vector<TableMap*>& sheets) {
    std::vector<std::string> names;
    for (const TableMap* map : sheets) { names.push_back(in_quotes(map->table.sheet)); }
    return join(names);
}

/// The named sheets; else those that hold wells, unless two of them could repeat each other's production.
std::vector<TableMap*> pick_sheets(const std::vector<TableMap*>& sheets, const Layout& users) {
    std::vector<TableMap*> picked;
    std::copy_if(sheets.begin(), sheets.end(), std::back_inserter(picked),
                 [](TableMap* map) { return is_named(*map); });
    if (!picked.empty() || sheets.size() == 1) { return picked.empty() ? sheets : picked; }
    const Place at{sheets.front()->table.file};
    if (!users.sheets.empty()) {
        throw InputError{at, fmt::format("it has no sheet named {}", in_quotes(users.sheets.front())),
                         "Its sheets are " + sheet_list(sheets) + "."};
    }
    std::copy_if(sheets.begin(), sheets.end(), std::back_inserter(picked),
                 [](TableMap* map) { return holds_wells(*map); });
    const auto producing =
        std::count_if(picked.begin(), picked.end(), [](TableMap* map) { return has_role(*map, is_production); });
    const auto layers =
        std::count_if(picked.begin(), picked.end(), [](TableMap* map) { return map->table.has_geometry; });
    if (producing > 1 || layers > 1) {
        throw InputError{at, fmt::format("several sheets or layers could hold the wells: {}", sheet_list(picked)),
                         fmt::format("Name the one to read with {}; {} to read several.", setting_with("sheet", "NAME"),
                                     names_flags() ? "repeat the flag" : "give a list")};
    }
    if (picked.empty()) {  // the likeliest, whose fault is then reported
        picked.push_back(*std::max_element(sheets.begin(), sheets.end(), [](TableMap* a, TableMap* b) {
            return candidates_in(a->header, a->layout).size() < candidates_in(b->header, b->layout).size();
        }));
    }
    return picked;
}

/// Empty for a table that is to be read, and for a blank sheet.
std::optional<Finding> why_not_read(const TableMap& map, bool is_picked) {
    const Table& table = map.table;
    const auto named = [&](const FindingKind& kind, const std::string& why) {
        return kind.at({table.name}, "", Action::noted, why);
    };
    if (!table.why_unread.empty()) {
        return table.may_hold_data ? named(found::member_not_read,
                                           table.why_unread + "; if it is needed, unpack it and name it by itself")
                                   : named(found::table_not_read, table.why_unread);
    }
    if (table.is_unusual && !(holds_wells(map) && has_role(map, [](Role role) { return role > Role::y; }))) {
        return named(found::table_not_read, "it does not look like a well table");
    }
    if (table.sample.empty() && table.in_archive && table.format == "text") {
        return named(found::member_not_read, "it is empty, as a failed export leaves a file");
    }
    if (is_picked || table.sample.empty()) { return std::nullopt; }
    return named(found::table_not_read,
                 holds_wells(map) ? fmt::format("another sheet is named as the data; {} can name this one too",
                                                setting_name("sheet"))
                                  : "it does not look like a well table");
}

Plan choose_in_file(const WellFile& file, const std::vector<Layout>& layouts, const MoreFields& more_fields) {
    std::vector<TableMap> maps = tables_in(file, layouts, more_fields);
    std::map<std::string, std::vector<TableMap*>> members;
    for (auto& map : maps) { members[map.table.file].push_back(&map); }
    Plan plan;
    for (const auto& [name, sheets] : members) {
        const auto picked = pick_sheets(sheets, file.layout);
        for (TableMap* map : sheets) {
            if (const std::optional<Finding> finding = why_not_read(*map, has(picked, map))) {
                plan.findings.push_back(*finding);
            } else if (has(picked, map)) {
                for (auto& part : unstacked(std::move(*map), file.layout, layouts)) {
                    plan.tables.push_back(std::move(part));
                }
            }
        }
    }
    return plan;
}

/// Of a table's several keys for a lease, such as an id and a number, the one that another kind of table has too.
void prefer_shared_lease_keys(std::vector<TableMap>& tables) {
    for (TableMap& map : tables) {
        auto keys = candidates_in(map.header, map.layout);
        std::erase_if(keys, [](const Column& column) { return column.role != Role::lease; });
        std::stable_sort(keys.begin(), keys.end(), [](const Column& a, const Column& b) { return a.rank < b.rank; });
        const auto is_shared = [&](const Column& key) {
            return std::any_of(tables.begin(), tables.end(), [&](const TableMap& other) {
                return other.header != map.header && find_column(other.header, map.header[key.index]) != no_column;
            });
        };
        const auto shared = keys.size() < 2 ? keys.end() : std::find_if(keys.begin(), keys.end(), is_shared);
        if (shared != keys.end() && shared != keys.begin()) {
            map.layout.columns["lease"] = {map.header[shared->index]};
        }
    }
}

/// The name of the table's key for a lease, unless a layout or the user has named it; blank if it has none.
std::string guessed_lease_key(const TableMap& map) {
    const auto columns = candidates_in(map.header, map.layout);
    const Column* best = nullptr;
    for (const Column& column : columns) {
        if (column.role == Role::lease && (best == nullptr || column.rank < best->rank)) { best = &column; }
    }
    return best == nullptr ? "" : map.header[best->index];
}

/// Texas numbers its leases within a district, and those of oil apart from those of gas. Where every table of leases
/// has such a column, it is a part of the key.
void qualify_lease_keys(std::vector<TableMap>& tables) {
    std::vector<std::pair<TableMap*, std::string>> keyed;
    for (TableMap& map : tables) {
        const std::string key = guessed_lease_key(map);
        if (!key.empty() && map.is_named(Role::lease)) { return; }
        if (!key.empty()) { keyed.emplace_back(&map, key); }
    }
    for (const char* range : {"lease_districts", "lease_kinds"}) {
        const auto column_in = [&](const TableMap& map) {
            return std::ranges::find_if(map.header, [&](const auto& name) { return has(clues(range), fold(name)); });
        };
        if (std::ranges::any_of(keyed,
                                [&](const auto& one) { return column_in(*one.first) == one.first->header.end(); })) {
            continue;
        }
        for (auto& [map, key] : keyed) {
            key.insert(0, *column_in(*map) + '+');
            map->layout.columns["lease"] = {key};
        }
    }
}

/// A status is that of the download's day, so it does not say whether a well shared in its lease's year.
void doubt_undated_status(TableMap& map) {
    if (map.has_production() || !map[Role::lease] || map[Role::shut_in_date] || map.is_named(Role::shut_in_date)) {
        return;
    }
    for (const std::size_t index : map.others) {
        if (!contains(fold(map.header[index]), "status") ||
            std::ranges::none_of(sample_of(map, index), [](auto cell) { return has_clue(cell, "ended"); })) {
            continue;
        }
        return map.findings.push_back(found::undated_status.at(
            map.place(map.header_row, {{}, index}), "", Action::noted,
            fmt::format("nothing says since when, so plugged and cancelled wells get their part of a lease; take "
                        "out those that did not produce in the year, or name a column of dates with {}",
                        setting_entry("column", "shut_in_date", "NAME"))));
    }
}

void require_named_columns(const WellReading& reading, const Plan& plan) {
    std::vector<std::string> all;
    for (const auto& map : plan.tables) {
        const auto& header =
            map.header.empty() && !map.table.sample.empty() ? map.table.sample.front().cells : map.header;
        std::copy_if(header.begin(), header.end(), std::back_inserter(all),
                     [&](const auto& name) { return !name.empty() && !has(all, name); });
    }
    for (const auto& file : reading.files) {
        for (const auto& [role, names] : file.layout.columns) {
            for (const auto& name : names) {
                if (!name.empty() && (is_key(role_named(role)) ? find_columns(all, name).empty()
                                                               : find_column(all, name) == no_column)) {
                    throw InputError{
                        Place{reading.files.size() == 1 ? file.path.string() : ""},
                        fmt::format("the column {}, named for {}, is in no well file", in_quotes(name), role),
                        suggestion(name, all)};
                }
            }
        }
    }
}

/// Of a table's several keys, one that another kind of table has too is the one to join on.
void prefer_shared_key(TableMap& map, const std::vector<TableMap>& tables) {
    std::optional<std::pair<int, Column>> best;  // with the lower of its two ranks, so that both tables choose alike
    for (const auto& other : tables) {
        if (other.header == map.header) { continue; }
        for (const Column& theirs : other.keys) {
            const std::size_t index = find_column(map.header, other.header[theirs.index]);
            const auto key =
                std::find_if(map.keys.begin(), map.keys.end(), [&](const Column& c) { return c.index == index; });
            if (key != map.keys.end() && (!best || std::min(key->rank, theirs.rank) < best->first)) {
                best = {std::min(key->rank, theirs.rank), *key};
            }
        }
    }
    if (!best || best->second.index == map[Role::id].index) { return; }
    map[Role::id] = best->second;
    std::erase_if(map.twins, [](const auto& pair) { return pair.first.role == Role::id; });
}

}  // namespace

Plan choose_tables(const WellReading& reading, const MoreFields& more_fields) {
    std::vector<Plan> parts(reading.files.size());
    parallel_for(parts.size(),
                 [&](std::size_t i) { parts[i] = choose_in_file(reading.files[i], reading.layouts, more_fields); });
    Plan plan;
    for (auto& part : parts) {
        std::move(part.tables.begin(), part.tables.end(), std::back_inserter(plan.tables));
        plan.findings.insert(plan.findings.end(), part.findings.begin(), part.findings.end());
    }
    if (plan.tables.empty() && !plan.findings.empty()) {
        throw InputError{plan.findings.front().place, plan.findings.front().why, "Give a file that holds wells."};
    }
    constexpr std::size_t most_tables = 8000;
    if (plan.tables.size() > most_tables) {
        throw InputError{"there are more than the limit of 8,000 well tables", "Join some of them."};
    }
    require_named_columns(reading, plan);
    drop_needless_tables(plan);
    qualify_lease_keys(plan.tables);
    prefer_shared_lease_keys(plan.tables);
    share_state(plan.tables);
    return plan;
}

void plan_joins(Plan& plan) {
    const auto first_without_api = std::stable_partition(
        plan.tables.begin(), plan.tables.end(), [](const TableMap& map) { return static_cast<bool>(map[Role::api]); });
    for (auto map = first_without_api; map != plan.tables.end(); ++map) { prefer_shared_key(*map, plan.tables); }
    if (first_without_api != plan.tables.begin()) {
        for (auto joiner = first_without_api; joiner != plan.tables.end(); ++joiner) {
            const Column key = (*joiner)[Role::id];
            if (!key) { continue; }
            plan.joins_on_id = true;
            // Of several keys beside the API number, the one that another table uses is meant.
            for (auto map = plan.tables.begin(); map != first_without_api; ++map) {
                const std::size_t index = find_column(map->header, joiner->header[key.index]);
                if (index != no_column && index != (*map)[Role::api].index && key.more.empty()) {
                    (*map)[Role::id] = {{.role = Role::id}, index};
                    std::erase_if(map->twins, [](const auto& pair) { return pair.first.role == Role::id; });
                }
            }
        }
    }
    if (!plan.joins_on_id) {
        for (auto map = plan.tables.begin(); map != first_without_api; ++map) {
            std::erase_if(map->twins, [](const auto& pair) { return pair.first.role == Role::id; });
        }
    }
    for (const TableMap& map : plan.tables) {
        const bool may_share_keys = plan.joins_on_id && !map[Role::api] && map.has_production();
        plan.has_leases = plan.has_leases || map.may_have_leases() || may_share_keys;
        plan.joins_on_id = plan.joins_on_id || (map.may_have_leases() && map[Role::id]);  // a vendor's entity
    }
    if (std::ranges::any_of(plan.tables, &TableMap::by_lease)) {
        std::ranges::for_each(plan.tables, doubt_undated_status);
    }
}

}  // namespace wellgrid
