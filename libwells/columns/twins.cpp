// Two columns that could both be meant.
#include <fmt/core.h>

#include <cmath>
#include <set>

#include "columns/table_map.hpp"
#include "places/api_number.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool is_label(Role role) {
    return role == Role::type || role == Role::direction || role == Role::datum || role == Role::state ||
           role == Role::county || (role >= Role::formation && role <= Role::owner);
}

using CellPairs = std::set<std::pair<std::string_view, std::string_view>>;

/// The distinct pairs of the sample in which both cells are filled.
CellPairs pairs_in(const TableMap& map, const Column& a, const Column& b) {
    CellPairs pairs;
    for (const auto& row : map.table.sample) {
        if (row.number > map.last_header_row && std::max(a.index, b.index) < row.cells.size() &&
            !row.cells[a.index].empty() && !row.cells[b.index].empty()) {
            pairs.emplace(row.cells[a.index], row.cells[b.index]);
        }
    }
    return pairs;
}

/// By their names, or since each of its short values goes with one longer value of the other.
bool is_code_of(const TableMap& map, const Column& code, const Column& description) {
    const std::string name = fold(map.header[code.index]);
    for (const char* suffix : {"code", "cde", "cd"}) {
        if (name == fold(map.header[description.index]) + suffix) { return true; }
    }
    const CellPairs pairs = pairs_in(map, code, description);
    std::set<std::string_view> codes;
    std::size_t shorter = 0;
    for (const auto& [its_code, text] : pairs) {
        const bool is_short = its_code.size() <= 5 || all_digits(its_code);
        if (!is_short || !codes.insert(its_code).second) { return false; }
        shorter += its_code.size() < text.size() && text.size() > 2 ? 1 : 0;
    }
    return 2 * shorter > pairs.size() && code.role != Role::type;  // types are compared by what they mean
}

std::size_t unknown_types(const TableMap& map, const Column& column) {
    std::map<std::string_view, std::size_t> counts;
    for (const auto cell : sample_of(map, column.index)) { ++counts[cell]; }
    std::size_t unknown = map.table.sample.size();
    for (const auto& [cell, count] : counts) { unknown -= well_type_of(cell, map.layout) ? count : 0; }
    return unknown;
}

std::size_t length_of(const TableMap& map, const Column& column) {
    std::size_t length = 0;
    for (const auto cell : sample_of(map, column.index)) { length += cell.size(); }
    return length;
}

/// Of two types, the one that is understood more often; else the fuller text, since codes differ between agencies.
bool says_more(const TableMap& map, const Column& a, const Column& b) {
    if (a.role == Role::type && unknown_types(map, a) != unknown_types(map, b)) {
        return unknown_types(map, a) < unknown_types(map, b);
    }
    return length_of(map, a) > length_of(map, b);
}

std::string mend_for(const Rivalry& rivalry) {
    const auto& [a, b] = rivalry.columns;
    const auto& header = rivalry.map->header;
    const auto naming = [&](const Column& column) {
        const bool by_place = fold(header[a.index]) == fold(header[b.index]);
        return setting_entry("column", name_of(a.role),
                             by_place ? fmt::format("#{}", column.index + 1) : in_quotes(header[column.index]));
    };
    return a.period ? "rename or remove one of them" : naming(a) + " or " + naming(b);
}

}  // namespace

void settle_twins(TableMap& map) {
    for (auto& [chosen, other] : map.twins) {
        if (!is_label(chosen.role) || pairs_in(map, chosen, other).empty()) { continue; }
        const bool are_one = is_code_of(map, chosen, other) || is_code_of(map, other, chosen);
        if ((are_one || chosen.role == Role::type) && map[chosen.role].index == chosen.index &&
            says_more(map, other, chosen)) {
            map[chosen.role] = other;
        }
        if (are_one) { other = {}; }
    }
    std::erase_if(map.twins, [](const auto& pair) {
        return !pair.second || (is_optional(pair.first.role) && pair.first.role != Role::lease);
    });
}

bool agree(const std::pair<Column, Column>& twins, std::string_view one, std::string_view other, const Layout& layout) {
    const auto& [a, b] = twins;
    if (one == other && a.unit_size == b.unit_size) { return true; }
    if (a.role == Role::type) {
        const auto types = std::minmax({well_type_of(one, layout).value_or(WellType::unstated),
                                        well_type_of(other, layout).value_or(WellType::unstated)});
        return types.first == WellType::unstated || types.first == types.second;
    }
    if (other.empty() && (a.role == Role::api || is_label(a.role))) { return true; }
    if (is_date(a.role) && parse_period(one) && parse_period(other)) {
        return parse_period(one).value_or(Period{}).start == parse_period(other).value_or(Period{}).start;
    }
    if (a.role == Role::api && parse_api(one).status == ApiNumber::Status::valid) {
        return parse_api(one).digits == parse_api(other).digits;
    }
    const auto x = parse_number(one, DecimalMark::unknown);
    const auto y = parse_number(other, DecimalMark::unknown);
    if (x && y) { return std::abs(*x * a.unit_size - *y * b.unit_size) <= 1e-9 * std::abs(*x * a.unit_size); }
    return fold(one) == fold(other);
}

void refuse_rivals(const std::vector<Rivalry>& rivalries) {
    std::vector<std::string> problems;
    std::vector<std::string> mends;
    for (const auto& rivalry : rivalries) {
        const auto& [a, b] = rivalry.columns;
        const auto& header = rivalry.map->header;
        if (has(mends, mend_for(rivalry))) { continue; }
        problems.push_back(fmt::format("{}the columns {} and {} could both be {}, and they differ here",
                                       problems.empty() ? "" : rivalry.map->place(rivalry.row).text() + ": ",
                                       in_quotes(header[a.index]), in_quotes(header[b.index]), name_of(a.role)));
        mends.push_back(mend_for(rivalry));
    }
    throw InputError{rivalries.front().map->place(rivalries.front().row), join(problems, "\n  "),
                     "Say which is meant: " + join(mends, "; ") + "."};
}

void require_agreeing_twins(const std::vector<TableMap>& tables) {
    std::vector<Rivalry> rivalries;
    for (const auto& map : tables) {
        for (const auto& twins : map.twins) {
            const auto differs = [&](const SampleRow& row) {
                const auto is_whole = row.cells.size() == map.header.size() && row.cells != map.header;
                return row.number > map.last_header_row && is_whole &&
                       std::none_of(row.cells.begin(), row.cells.end(), means_total) &&
                       !agree(twins, row.cells[twins.first.index], row.cells[twins.second.index], map.layout);
            };
            const auto row = std::find_if(map.table.sample.begin(), map.table.sample.end(), differs);
            if (row != map.table.sample.end()) { rivalries.push_back({&map, row->number, twins}); }
        }
    }
    if (rivalries.size() > 1) { refuse_rivals(rivalries); }  // a single one is met as its row is read
}

}  // namespace wellgrid
