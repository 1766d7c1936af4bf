#include "write/joining.hpp"

#include <fmt/core.h>

#include "inventories/oil_gas_sccs.hpp"
#include "inventories/smoke_text.hpp"
#include "read/matching.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string ending_in_newline(const std::string& text) {
    return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

bool is_from_wells(const SmokeSet& set, int code) {
    return set.origins.at(code) == Origin::wells || set.origins.at(code) == Origin::emissions;
}

/// A row for each county that has wells and each SCC that its wells place. Such a row comes first in SMOKE's
/// order, and serves no other county.
CrossReference county_rows(const SmokeSet& set) {
    CrossReference rows;
    const auto add = [&](Fips county, const std::string& scc) {
        const auto* row = set.xref.match(county, scc);
        if (row != nullptr && is_from_wells(set, row->code) && set.counties_with_wells.contains(county) &&
            set.surrogates.front().find(row->code, county.text()) != nullptr) {
            rows.add({county.code, scc, row->code});
        }
    };
    for (const Emission& source : set.distinct) { add(source.county, source.scc); }
    for (const auto& row : set.xref.rows()) {
        // The platform's inventory may have SCCs that an estimate lacks.
        if (row.region != 0 || row.scc.empty() || set.given) { continue; }
        for (const Fips county : set.counties_with_wells) { add(county, row.scc); }
    }
    return rows;
}

/// The rows of the user's own surrogates, and a row for any SCC, are added as they are.
void add_other_rows(const SmokeSet& set, CrossReference& rows) {
    for (const auto& row : set.xref.rows()) {
        const Origin origin = set.origins.at(row.code);
        const bool only_fills_in = origin == Origin::platform || (origin == Origin::area && set.given);
        if (only_fills_in || (is_from_wells(set, row.code) && !row.scc.empty())) { continue; }
        const auto* taken = set.platform->xref.find(row.region, row.scc);
        if (taken != nullptr && taken->code != row.code) {
            throw InputError{taken->place,
                             fmt::format("SCC {} has the surrogate {} here, and ours would give it {}", row.scc,
                                         taken->code, row.code),
                             "Remove this row if ours is to be used."};
        }
        if (taken == nullptr) { rows.add(row); }
    }
}

/// Where the user's AGREF gives a source another of the platform's surrogates than the platform does.
void add_users_choices(const SmokeSet& set, CrossReference& rows) {
    const Platform& platform = *set.platform;
    for (const Emission& source : set.distinct) {
        const auto* ours = set.xref.match(source.county, source.scc);
        const auto* users = platform.users_xref.match(source.county, source.scc);
        if (ours == nullptr || users == nullptr || set.origins.at(ours->code) != Origin::platform) { continue; }
        const int code = platform.code_for(source.county, source.scc);
        const auto* theirs = platform.xref.match(source.county, source.scc);
        if (theirs == nullptr || theirs->code != code) { rows.add({source.county.code, source.scc, code}); }
    }
}

/// A county's row for an SCC that ends in 000 would take that SCC's whole family from the platform. So each member
/// that is known gets a row with the surrogate that it had.
void keep_families(const SmokeSet& set, CrossReference& rows) {
    const CrossReference& platform = set.platform->xref;
    std::map<std::string, std::set<std::string>> members;
    const auto add_member = [&](const std::string& scc) { members[scc_family(scc)].insert(scc); };
    for (const auto& [scc, activity] : oil_gas_sccs()) { add_member(scc); }
    for (const auto& row : platform.rows()) { add_member(row.scc); }
    for (const Emission& source : set.distinct) { add_member(source.scc); }
    for (const auto& row : rows.rows()) {
        const Fips county{row.region};
        if (county == county.whole_state() || !row.scc.ends_with("000")) { continue; }
        for (const std::string& scc : members[row.scc]) {
            const auto* before = platform.match(county, scc);
            if (before != nullptr && platform.find(row.region, scc) == nullptr) {
                rows.add({row.region, scc, before->code});
            }
        }
    }
}

/// SMOKE uses either of two rows with one key, so the platform's becomes a comment.
std::string without_replaced_rows(std::string_view agref, const CrossReference& ours) {
    std::string text;
    while (!agref.empty()) {
        const std::string_view line = agref.substr(0, agref.find('\n') + 1);
        agref.remove_prefix(line.size());
        const auto fields = line.starts_with('#') ? std::vector<std::string_view>{} : smoke_fields(line);
        const auto region = fields.size() >= 3 ? whole_number(fields[0]).value_or(0) : 0;
        if (region != 0 && ours.find(static_cast<std::uint32_t>(region), fields[1]) != nullptr) {
            text += "# replaced below: ";
        }
        text += line;
    }
    return text;
}

}  // namespace

bool has_header_of(const Platform& platform, const Target& target) {
    const Grid& of_files = platform.surrogates.grid;
    if (!of_files.name.empty()) { return is_same_header(of_files, target.grid); }
    return !platform.srgdesc.grid || is_same_header(*platform.srgdesc.grid, target.grid);
}

std::string merged_srgdesc(const SmokeSet& set, std::span<const Surrogate> surrogates,
                           std::span<const Surrogate> off_grid, const std::string& month) {
    const auto ours_among = [&](std::span<const Surrogate> all) {
        std::vector<Surrogate> ours;
        for (const Surrogate& surrogate : all) {
            if (set.origins.at(surrogate.code) != Origin::platform) {
                ours.push_back({surrogate.code, surrogate.name, surrogate.label, {}});
            }
        }
        return ours;
    };
    const std::vector<Surrogate> ours = ours_among(surrogates);
    for (const SrgdescEntry& entry : set.platform->srgdesc.entries) {
        if (std::none_of(ours.begin(), ours.end(),
                         [&](const Surrogate& surrogate) { return surrogate.code == entry.code; })) {
            continue;
        }
        throw InputError{
            entry.place,
            fmt::format("the code {} is taken by {}, and SMOKE would pool the two", entry.code, in_quotes(entry.name)),
            fmt::format("Give ours another, such as {}.",
                        setting_entry("code", std::to_string(entry.code), fmt::format("9{}", entry.code)))};
    }
    return ending_in_newline(set.platform->srgdesc_text) + srgdesc_rows(ours, "AGPRO" + month) +
           srgdesc_rows(ours_among(off_grid), "OFF_GRID" + month);
}

std::string merged_agref(const SmokeSet& set) {
    CrossReference rows = county_rows(set);
    add_other_rows(set, rows);
    add_users_choices(set, rows);
    keep_families(set, rows);
    return without_replaced_rows(set.platform->agref_text, rows) + agref_text(rows, set.xref_note);
}

}  // namespace wellgrid
