#include "leases/lease_book.hpp"

#include "places/api_number.hpp"

namespace wellgrid {
namespace {

Fips county_of_well(const WellSet& set, std::uint32_t index) {
    const Well& well = set.wells[index];
    return well.county || !well.has_api ? well.county : county_of_api(set.ids[index]);
}

int state_of_member(const LeaseWell& member, const WellSet& set) {
    const Fips county = county_of_well(set, member.well);
    return county ? county.state() : member.state;
}

/// States number their leases each by itself. Returns whether the wells that are kept are still of several.
bool keep_those_of_state(std::vector<LeaseWell>& wells, int state, const WellSet& set) {
    std::erase_if(wells, [&](const LeaseWell& member) {
        const int its = state_of_member(member, set);
        return state != 0 && its != 0 && its != state;
    });
    std::set<int> states;
    for (const LeaseWell& member : wells) { states.insert(state_of_member(member, set)); }
    states.erase(0);
    return states.size() > 1;
}

/// A well is once in a lease, for as long as any of its completions is.
std::vector<LeaseWell> each_once(std::vector<LeaseWell> rows, const WellSet& set) {
    std::sort(rows.begin(), rows.end(),
              [&](const LeaseWell& a, const LeaseWell& b) { return set.ids[a.well] < set.ids[b.well]; });
    std::vector<LeaseWell> wells;
    for (const LeaseWell& row : rows) {
        if (wells.empty() || wells.back().well != row.well) {
            wells.push_back(row);
            continue;
        }
        LeaseWell& well = wells.back();
        well.first = well.first && row.first ? std::min(well.first, row.first) : std::max(well.first, row.first);
        well.shut_in = well.shut_in && row.shut_in ? std::max(well.shut_in, row.shut_in) : Date{};
    }
    return wells;
}

/// Injection and disposal wells are on a lease too, but produce nothing.
void keep_producers(std::vector<LeaseWell>& wells, const WellSet& set) {
    const auto serves = [&](const LeaseWell& member) { return set.wells[member.well].type == WellType::other; };
    if (!std::all_of(wells.begin(), wells.end(), serves)) { std::erase_if(wells, serves); }
}

}  // namespace

std::uint32_t LeaseBook::number_of(std::string_view key) {
    const std::uint32_t number = m_key_names.add(key);
    if (number == m_keys.size()) { m_keys.emplace_back(); }
    return number;
}

void LeaseBook::note_lease(std::uint32_t index, const LeaseCells& cells, bool by_county) {
    const auto [entry, is_new] = m_parts.try_emplace(index);
    Part& part = entry->second;
    if (is_new) {
        part = {.key = number_of(cells.keys.front()),
                .state = cells.state,
                .key_is_id = cells.key_is_id,
                .by_county = by_county};
        m_keys[part.key].parts.push_back(index);
    }
    part.count = std::max(part.count, cells.wells);
}

void LeaseBook::note_listed(std::uint32_t index, std::uint32_t well) { m_parts[index].listed.insert(well); }

void LeaseBook::note_well(std::uint32_t well, const LeaseCells& cells) {
    const LeaseWell dated{well, cells.first_production, cells.shut_in, cells.state};
    for (const std::string_view key : cells.keys) {
        if (key.empty()) { continue; }
        auto& linked = m_keys[number_of(key)].linked;
        const bool is_repeated = !linked.empty() && linked.back().well == well && linked.back().first == dated.first &&
                                 linked.back().shut_in == dated.shut_in;
        if (!is_repeated) { linked.push_back(dated); }
    }
    if (!cells.keys[0].empty() || !cells.keys[1].empty() || (!dated.first && !dated.shut_in)) { return; }
    LeaseWell& known = m_dates.try_emplace(well, dated).first->second;
    known.first = known.first && dated.first ? std::min(known.first, dated.first) : std::max(known.first, dated.first);
    known.shut_in = std::max(known.shut_in, dated.shut_in);
}

int LeaseBook::state_of_part(std::uint32_t index, const WellSet& set) const {
    return set.wells[index].county ? set.wells[index].county.state() : m_parts.at(index).state;
}

/// Where the agency splits a lease by county, a part goes to that county's wells. A part that names no county goes to
/// the wells that no other part has.
std::vector<LeaseWell> LeaseBook::within_county(std::vector<LeaseWell> wells, std::uint32_t index,
                                                const WellSet& set) const {
    const Part& part = m_parts.at(index);
    std::vector<std::uint32_t> parts = m_keys[part.key].parts;
    std::erase_if(parts, [&, state = state_of_part(index, set)](std::uint32_t other) {
        return state != 0 && state_of_part(other, set) != 0 && state_of_part(other, set) != state;
    });
    if (!part.by_county && parts.size() == 1) { return wells; }
    const Fips county = set.wells[index].county;
    std::vector<LeaseWell> here;
    std::copy_if(wells.begin(), wells.end(), std::back_inserter(here), [&](const LeaseWell& member) {
        const Fips its = county_of_well(set, member.well);
        const auto has_it = [&](std::uint32_t other) { return its && set.wells[other].county == its; };
        return county ? its == county || (!its && parts.size() == 1) : std::none_of(parts.begin(), parts.end(), has_it);
    });
    return here.empty() && !county ? wells : here;
}

std::vector<Lease> LeaseBook::leases(const WellSet& set,
                                     const std::function<std::vector<std::uint32_t>(std::string_view)>& wells_with_id,
                                     const std::function<Date(std::uint32_t)>& spud_of) const {
    std::vector<Lease> leases;
    for (const auto& [index, part] : m_parts) {
        std::vector<LeaseWell> wells = part.key_is_id ? std::vector<LeaseWell>{} : m_keys[part.key].linked;
        const bool spans_states = keep_those_of_state(wells, state_of_part(index, set), set);
        const bool linked = !wells.empty();
        std::vector<std::uint32_t> named =
            part.key_is_id ? wells_with_id(m_key_names[part.key]) : std::vector<std::uint32_t>{};
        named.insert(named.end(), part.listed.begin(), part.listed.end());
        std::set<std::uint32_t> known;
        if (!named.empty()) {
            for (const LeaseWell& member : wells) { known.insert(member.well); }
        }
        for (const std::uint32_t well : named) {
            if (known.insert(well).second) { wells.push_back({well}); }
        }
        wells = within_county(each_once(std::move(wells), set), index, set);
        keep_producers(wells, set);
        for (LeaseWell& member : wells) {
            const auto dates = m_dates.find(member.well);
            const LeaseWell own = dates == m_dates.end() ? LeaseWell{} : dates->second;
            for (const Date start : {own.first, set.wells[member.well].completion, spud_of(member.well)}) {
                member.first = member.first ? member.first : start;
            }
            member.shut_in = member.shut_in ? member.shut_in : own.shut_in;
        }
        leases.push_back({index, std::move(wells), linked, part.count, spans_states});
    }
    return leases;
}

}  // namespace wellgrid
