#include "downloads/needed_tables.hpp"

#include <fmt/core.h>

#include <bitset>

#include "findings/well_findings.hpp"
#include "places/api_number.hpp"
#include "places/gazetteer.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// What a table's header shows, before its columns are settled.
struct Contents {
    std::string folder;  ///< or archive
    std::bitset<role_names.size()> roles;
    std::string lease_key;  ///< its last column's name, folded
    bool by_county = false;
    std::set<int> states;          ///< those that its first rows name
    std::set<std::string> leases;  ///< all of its keys, if its first rows are all that it has; else none

    [[nodiscard]] bool has(Role role) const { return roles[index_of(role)]; }
    [[nodiscard]] bool has_oil() const { return has(Role::oil) || has(Role::condensate); }
    [[nodiscard]] bool has_gas() const { return has(Role::gas) || has(Role::casinghead); }
    [[nodiscard]] bool has_volumes() const { return has_oil() || has_gas() || has(Role::water) || has(Role::volume); }
    [[nodiscard]] bool names_wells() const { return has(Role::api) || has(Role::id) || has(Role::lat) || has(Role::x); }
    /// 3 by well, 2 by lease and county, 1 by lease, 0 by anything larger.
    [[nodiscard]] int grain() const {
        if (!has(Role::lease)) { return names_wells() ? 3 : 0; }
        return has(Role::api) && !has(Role::well_count) ? 3 : (by_county ? 2 : 1);
    }
};

void note_keys(const TableMap& map, const Column& column, Contents& contents) {
    constexpr std::size_t surely_whole = 500;  // rows; a sample holds more
    if (column.role != Role::api && column.role != Role::state && column.role != Role::lease) { return; }
    for (const auto cell : sample_of(map, column.index)) {
        const ApiNumber api = column.role == Role::api ? parse_api(cell) : ApiNumber{};
        if (api.status == ApiNumber::Status::valid) { contents.states.insert(state_of_api_code(api.api_state())); }
        if (column.role == Role::state && !is_digit(cell.front())) { contents.states.insert(find_state(cell)); }
        if (column.role == Role::lease && map.table.sample.size() < surely_whole) {
            contents.leases.emplace(plain_id(cell));
        }
    }
}

/// False only where both are known, and have nothing in common.
template <typename Key>
bool may_meet(const std::set<Key>& a, const std::set<Key>& b) {
    return a.empty() || b.empty() || std::any_of(a.begin(), a.end(), [&](const Key& key) { return b.contains(key); });
}

Contents contents_of(const TableMap& map) {
    Contents contents{std::filesystem::path{map.table.file}.parent_path()};
    for (const Column& column : candidates_in(map.header, map.layout)) {
        contents.roles.set(index_of(column.role));
        note_keys(map, column, contents);
        if (column.role == Role::lease && contents.lease_key.empty()) {
            contents.lease_key = fold(map.header[column.index]);
        }
    }
    if (contents.states.empty() && !map.layout.state.empty()) { contents.states.insert(find_state(map.layout.state)); }
    contents.states.erase(0);
    if (map.table.has_geometry) { contents.roles.set(index_of(Role::x)); }
    contents.by_county = map.layout.lease_by_county && (contents.has(Role::county) || contents.has(Role::fips));
    return contents;
}

std::string short_name(const TableMap& map) { return std::filesystem::path{map.table.name}.filename().string(); }

bool restates(const TableMap& coarse, const Contents& its, const Contents& finer) {
    const bool same_download = coarse.table.in_archive && its.folder == finer.folder;
    const bool has_all = (finer.has_oil() || !its.has_oil()) && (finer.has_gas() || !its.has_gas());
    if (!its.has_volumes() || !finer.has_volumes() || finer.grain() <= its.grain()) { return false; }
    if (!may_meet(its.states, finer.states) || !may_meet(its.leases, finer.leases)) { return false; }
    if (its.grain() == 0) { return same_download; }
    return has_all && its.lease_key == finer.lease_key && (same_download || finer.grain() == 2);
}

/// Texas's zips have well003s, b and l: the surface positions, the bottom holes and the lines between them.
bool is_surface_of(const TableMap& surface, const TableMap& other) {
    if (!surface.table.has_geometry || !other.table.has_geometry || !other.table.in_archive) { return false; }
    const std::string name = lower(surface.table.sheet);
    const std::string others = lower(other.table.sheet);
    const bool by_letter =
        name.size() > 1 && name.ends_with('s') && is_digit(name[name.size() - 2]) &&
        has(std::array{name.substr(0, name.size() - 1) + 'b', name.substr(0, name.size() - 1) + 'l'}, others);
    return by_letter || (contains(name, "surf") && !contains(others, "surf") &&
                         (contains(others, "bottom") || contains(others, "lateral")));
}

bool restates_wells(const TableMap& map, const Contents& its, const std::vector<Contents>& all) {
    return its.grain() > 0 && std::any_of(all.begin(), all.end(), [&](const Contents& finer) {
               return finer.grain() == 3 && restates(map, its, finer);
           });
}

bool alone_has_flaring(const TableMap& map, const Contents& its, const std::vector<Contents>& all) {
    return its.grain() > 0 && its.has(Role::flared) && std::none_of(all.begin(), all.end(), [&](const Contents& finer) {
               return finer.has(Role::flared) && restates(map, its, finer);
           });
}

/// Such as a README: it has no header, and no row of several numbers.
bool is_prose(const TableMap& map) {
    const auto has_numbers = [](const SampleRow& row) {
        return std::ranges::count_if(row.cells, [](const auto& cell) { return parse_number(cell).has_value(); }) > 2 ||
               2 * static_cast<std::size_t>(std::ranges::count_if(row.cells.front(), is_digit)) >
                   row.cells.front().size();
    };
    return map.header.empty() &&
           2 * static_cast<std::size_t>(std::ranges::count_if(map.table.sample, has_numbers)) < map.table.sample.size();
}

/// Empty for a table that is needed.
std::string why_needless(std::size_t i, const std::vector<TableMap>& tables, const std::vector<Contents>& contents) {
    const TableMap& map = tables[i];
    const Contents& its = contents[i];
    const bool is_text = is_prose(map);
    bool any_wells = false;
    for (std::size_t other = 0; other < tables.size(); ++other) {
        any_wells = any_wells || ((contents[other].names_wells() || contents[other].grain() > 0) &&
                                  (contents[other].folder == its.folder || is_text));
        if (restates(map, its, contents[other])) {
            constexpr std::array grains{"", "lease", "lease and county", "well"};
            return fmt::format("it sums up the production that {} has by {}", short_name(tables[other]),
                               grains.at(static_cast<std::size_t>(contents[other].grain())));
        }
        if (contents[other].folder == its.folder && is_surface_of(tables[other], map)) {
            return fmt::format("{} has the wells' positions at the surface", short_name(tables[other]));
        }
    }
    const bool has_rows = !map.table.sample.empty() && map.table.sample.back().number > map.last_header_row;
    if (!map.table.in_archive || !any_wells || (its.has_volumes() && has_rows)) { return {}; }
    if (!its.names_wells() && its.has(Role::lease)) {
        return "it lists leases, with neither their wells nor their production";
    }
    return holds_wells(map) ? "" : "it does not look like a well table";
}

}  // namespace

bool has_role(const TableMap& map, bool (*test)(Role)) {
    const auto candidates = candidates_in(map.header, map.layout);
    return std::any_of(candidates.begin(), candidates.end(), [&](const Column& c) { return test(c.role); });
}

bool holds_wells(const TableMap& map) {
    const bool has_rows = !map.table.sample.empty() && map.table.sample.back().number > map.last_header_row;
    const bool names_wells = has_role(map, [](Role role) { return role <= Role::y; });
    return has_rows && names_wells && (map.table.has_geometry || candidates_in(map.header, map.layout).size() > 1);
}

void drop_needless_tables(Plan& plan) {
    if (plan.tables.size() < 2) { return; }
    std::vector<Contents> contents;
    std::transform(plan.tables.begin(), plan.tables.end(), std::back_inserter(contents), contents_of);
    std::vector<std::string> reasons;
    for (std::size_t i = 0; i < plan.tables.size(); ++i) {
        const bool is_plain = !plan.tables[i].table.in_archive && contents[i].grain() == 3;
        reasons.push_back(is_plain ? "" : why_needless(i, plan.tables, contents));
    }
    if (!has(reasons, "")) { return; }  // the first one's fault is then reported
    std::vector<TableMap> needed;
    for (std::size_t i = 0; i < plan.tables.size(); ++i) {
        const Table& table = plan.tables[i].table;
        if (reasons[i].empty()) {
            needed.push_back(std::move(plan.tables[i]));
        } else if (!table.sample.empty()) {
            plan.findings.push_back((table.in_archive ? found::table_not_read : found::named_table_not_read)
                                        .at({table.name}, "", Action::noted, reasons[i]));
            if (restates_wells(plan.tables[i], contents[i], contents)) {
                if (alone_has_flaring(plan.tables[i], contents[i], contents)) {
                    needed.emplace_back(plan.tables[i]).only_flaring = true;
                    plan.findings.back().why += "; only its flared gas is read";
                }
                plan.restating.push_back(std::move(plan.tables[i]));
            }
        }
    }
    plan.tables = std::move(needed);
}

}  // namespace wellgrid
