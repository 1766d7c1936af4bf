#include "sets/activities.hpp"

#include "inventories/oil_gas_sccs.hpp"
#include "sets/set_keys.hpp"

namespace wellgrid {
namespace {

using From = SurrogateSpec::From;

std::set<int> codes_of(const SurrogateSet& set) {
    std::set<int> codes;
    for (const SurrogateSpec& spec : set.surrogates) { codes.insert(spec.code); }
    return codes;
}

}  // namespace

ActivityTable::ActivityTable(SurrogateSet& set) : m_set{set}, m_epa{read_surrogate_set("epa")} {}

int ActivityTable::code_for(const std::string& scc) {
    const auto [known, is_new] = m_codes.try_emplace(scc);
    if (!is_new) { return known->second; }
    const auto listed = oil_gas_sccs().find(scc.substr(std::min(scc.find_first_not_of('0'), scc.size())));
    auto in_epa_set = may_be_oil_and_gas(scc) ? m_epa.for_other_sccs : m_epa.find("area");
    if (listed != oil_gas_sccs().end()) { in_epa_set = m_epa.find(std::to_string(listed->second.surrogate)); }
    if (!in_epa_set) {
        throw InputError{"the epa set lacks the surrogate of SCC " + scc, "Install the program's data again."};
    }
    const std::size_t place = place_of(*in_epa_set, true);
    return known->second = m_set.surrogates[place].code;
}

// Recursive: a fallback's own fallbacks are not followed.
std::size_t ActivityTable::place_of(std::size_t in_epa_set, bool with_fallbacks) {
    const SurrogateSpec& wanted = m_epa.surrogates[in_epa_set];
    if (wanted.from == From::area) { return county_area_in(m_set); }
    const auto same = std::find_if(m_set.surrogates.begin(), m_set.surrogates.end(), [&](const SurrogateSpec& spec) {
        return spec.name == wanted.name && spec.weight == wanted.weight && spec.from == From::wells;
    });
    const auto place = static_cast<std::size_t>(same - m_set.surrogates.begin());
    if (same == m_set.surrogates.end()) {
        const int code = free_code(wanted.code, codes_of(m_set));
        m_set.surrogates.push_back({.code = code, .name = wanted.name, .weight = wanted.weight, .written = false});
        m_without_fallbacks.insert(place);
    }
    if (with_fallbacks && m_without_fallbacks.erase(place) > 0) {
        for (const std::size_t fallback : wanted.fallbacks) {
            const std::size_t its_place = place_of(fallback, false);
            m_set.surrogates[place].fallbacks.push_back(its_place);
        }
    }
    return place;
}

bool has_code(const SurrogateSet& set, int code) {
    return std::any_of(set.surrogates.begin(), set.surrogates.end(),
                       [&](const SurrogateSpec& spec) { return spec.code == code; });
}

std::map<int, int> avoid_codes(SurrogateSet& set, const std::set<int>& taken, const std::set<int>& chosen) {
    std::set<int> in_use = codes_of(set);
    in_use.insert(taken.begin(), taken.end());
    std::map<int, int> moved;
    for (SurrogateSpec& spec : set.surrogates) {
        const bool is_ours = spec.from == From::wells || spec.from == From::emissions || spec.id == "area";
        if (!is_ours || !taken.contains(spec.code) || chosen.contains(spec.code)) { continue; }
        spec.code = moved.try_emplace(spec.code, free_code(spec.code, in_use)).first->second;
        in_use.insert(spec.code);
    }
    CrossReference xref;
    for (auto row : set.xref.rows()) {
        if (moved.contains(row.code)) { row.code = moved.at(row.code); }
        xref.add(row);
    }
    set.xref = xref;
    return moved;
}

}  // namespace wellgrid
