#include "packets/packet_index.hpp"

#include <fmt/core.h>

#include <set>

#include "inventories/pollutants.hpp"
#include "inventories/table_cells.hpp"
#include "places/countries.hpp"
#include "places/gazetteer.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

// County, state, facility, unit, release point, process, SCC, pollutant, MACT code, NAICS, SIC.
constexpr std::string_view key_letters = "CSFURXKPMNI";
constexpr std::size_t reg_code_key = key_letters.find('M');  // a source lists its codes with & between
constexpr std::size_t pollutant_key = key_letters.find('P');
using KeyValues = std::array<std::string_view, key_letters.size()>;

unsigned keys_named(std::string_view letters) {
    unsigned keys = 0;
    for (const char letter : letters) { keys |= 1U << key_letters.find(letter); }
    return keys;
}

std::vector<unsigned> ranked_keys(PacketKind kind, bool smoke) {
    std::string order = "CFURXKP CFURXP CFURP CFUKP CFUP CFKP CFMP CFP CFURXK CFURX CFUR CFU CFK CFM CF";
    for (const char code : {'M', 'N', 'I'}) {
        order += fmt::format(" C{0}KP C{0}P S{0}KP S{0}P {0}KP {0}P C{0}K C{0} S{0}K S{0} {0}K {0}", code);
    }
    order += smoke ? " CKP SKP KP CK SK K CP C SP S P "
                   : " CKP SKP KP CK SK K CP C SP S P";  // only SMOKE has a default record
    if (kind == PacketKind::closure) { order = "CFURX CFUR CFUX CFRX CFU CFR CFX CF C"; }
    std::vector<unsigned> ranks;
    for (const auto letters : split(order, ' ')) { ranks.push_back(keys_named(letters)); }
    return ranks;
}

KeyValues values_of(const PacketRecord& r, PacketKind kind) {
    // Offshore facilities are in 85000, and a closure takes its region as it stands.
    const bool state = r.region.ends_with("000") && r.facility.empty() && kind != PacketKind::closure;
    KeyValues values{state ? "" : std::string_view{r.region},
                     state ? std::string_view{r.region}.substr(0, r.region.size() - 3) : "",
                     r.facility,
                     r.unit,
                     r.release_point,
                     r.process,
                     unpadded_scc(r.scc),
                     r.pollutant,
                     r.mact,
                     r.naics,
                     r.sic};
    if (kind == PacketKind::closure) { std::fill(values.begin() + 6, values.end(), ""); }
    return values;
}

void write_key(std::string& key, unsigned keys, const KeyValues& values) {
    key.clear();
    for (std::size_t i = 0; i < values.size(); ++i) {
        if ((keys >> i & 1U) != 0) { key += values.at(i); }
        key += '\n';
    }
}

unsigned filled_keys(const KeyValues& values) {
    unsigned keys = 0;
    for (std::size_t k = 0; k < values.size(); ++k) { keys |= values.at(k).empty() ? 0 : 1U << k; }
    return keys;
}

/// An allowable that has a replacement is a replacement, whatever its cap.
const YearValues& acting_values(const PacketRecord& record) {
    return record.replacement.empty() ? record.values : record.replacement;
}

/// Add-on before replacement, then monthly values for a monthly source, then the latest date. Allowables go by their
/// date first.
auto precedence(const PacketRecord& record, PacketKind kind, bool monthly_source) {
    return std::tuple{kind == PacketKind::allowable ? record.date : Date{}, !record.replaces_control,
                      acting_values(record).monthly.empty() != monthly_source, record.date};
}

/// The records that a forecast's method builds are for the US. A GCNTL has the country in its regions' codes.
std::optional<std::uint32_t> country_in(const PacketRecord& record) {
    if (record.from_gcntl) { return std::nullopt; }
    return record.place.file.empty() ? 0 : find_country(record.country);
}

}  // namespace

bool has_cost_rank(const PacketRecord& record, PacketKind kind) {
    static const auto ranks = [] {
        std::map<PacketKind, std::vector<unsigned>> by_kind;
        for (const PacketKind each : packet_kinds) { by_kind[each] = ranked_keys(each, false); }
        return by_kind;
    }();
    return has(ranks.at(kind), filled_keys(values_of(record, kind)));
}

PacketIndex::PacketIndex(const std::vector<PacketRecord>& records, PacketKind kind,
                         const std::function<bool(const PacketRecord&)>& counts)
    : m_records{records}, m_kind{kind} {
    const bool smoke = !records.empty() && records.front().from_gcntl;
    const auto ranks = ranked_keys(kind, smoke);
    std::set<unsigned> used;
    for (std::size_t i = 0; i < records.size(); ++i) {
        const PacketRecord& record = records[i];
        if (record.from_gcntl != smoke) {
            throw InputError{record.place, "a GCNTL and a CoST packet of one kind are matched in different orders",
                             "Give one or the other."};
        }
        KeyValues values = values_of(record, kind);
        values[pollutant_key] = code_for(values[pollutant_key]);
        const unsigned keys = filled_keys(values);
        m_has_rank.push_back(has(ranks, keys));
        m_countries.push_back(country_in(record));
        m_regions.insert(record.region);
        if (!m_has_rank.back() || !counts(record)) { continue; }
        used.insert(keys);
        write_key(m_key, keys, values);
        const std::uint32_t key = m_keys.add(m_key);
        m_candidates.resize(m_keys.size());
        for (const std::size_t other : m_candidates[key]) {
            if (m_countries[other] && m_countries[i] && m_countries[other] != m_countries[i]) { continue; }
            const bool same_closure = kind == PacketKind::closure && records[other].scc == record.scc &&
                                      records[other].pollutant == record.pollutant;
            if (precedence(records[other], kind, true) == precedence(record, kind, true) &&
                (kind != PacketKind::closure || same_closure)) {
                const Place& first = records[other].place;
                throw InputError{
                    record.place,
                    fmt::format("a duplicate key: {} has the same",
                                first.file.empty() ? "a record that the forecast's method made" : first.text()),
                    "Keep one of the two records."};
            }
        }
        m_candidates[key].push_back(i);
    }
    for (const unsigned keys : ranks) {
        if (!used.contains(keys)) { continue; }
        m_ranks.push_back({keys});
        if (smoke && (keys & keys_named("K")) != 0 && (keys & keys_named("F")) == 0) {
            m_ranks.insert(m_ranks.end(), {{keys, 7}, {keys, 4}, {keys, 2}});
        }
    }
}

std::optional<std::size_t> PacketIndex::best_under_key(std::optional<std::size_t> best, bool monthly,
                                                       std::uint32_t country) const {
    const auto key = m_keys.find(m_key);
    if (!key) { return best; }
    for (const std::size_t candidate : m_candidates[*key]) {
        const PacketRecord& record = m_records[candidate];
        if (m_countries[candidate].value_or(country) != country) { continue; }
        if (!monthly && m_kind != PacketKind::closure && !acting_values(record).annual) { continue; }
        if (!best || precedence(m_records[*best], m_kind, monthly) < precedence(record, m_kind, monthly)) {
            best = candidate;
        }
    }
    return best;
}

std::string PacketIndex::region_text_of(const Ff10Record& source, std::uint32_t country) const {
    const Fips county = source.county();
    if (m_records.front().from_gcntl) { return Fips{country * Fips::codes + county.code}.text(); }
    const Fips other = country == 0 ? other_code_of(county) : county;
    return (other == county || m_regions.contains(county.text()) ? county : other).text();
}

std::string_view PacketIndex::code_for(std::string_view pollutant) {
    if (pollutant.empty()) { return {}; }
    auto known = m_codes.find(pollutant);
    if (known == m_codes.end()) { known = m_codes.emplace(pollutant, upper(pollutant_named(pollutant).code)).first; }
    return known->second;
}

std::optional<std::size_t> PacketIndex::find(const Ff10Record& source, bool monthly, std::string_view as_pollutant) {
    if (m_ranks.empty()) { return std::nullopt; }
    const Ff10Layout& at = source.layout();
    const std::uint32_t country = find_country(source[0]).value_or(0);
    const std::string county = region_text_of(source, country);
    const std::string_view scc = unpadded_scc(source[at.scc]);
    // FF10 has no SIC, though SMOKE reads one from the column of regulatory codes.
    const bool smoke = m_records.front().from_gcntl;
    KeyValues values{county,
                     std::string_view{county}.substr(0, county.size() - 3),
                     whole_code(source[at.facility]),
                     whole_code(source[at.unit]),
                     whole_code(source[at.release_point]),
                     whole_code(source[at.process]),
                     scc,
                     code_for(as_pollutant.empty() ? source[at.pollutant] : as_pollutant),
                     smoke ? "" : source[at.reg_codes],
                     source[at.naics],
                     smoke ? source[at.reg_codes] : ""};
    std::string family;
    // A closure of a county is for nonpoint sources.
    const unsigned needed =
        m_kind == PacketKind::closure && source.kind() == InventoryKind::point ? keys_named("F") : 0;
    for (const Rank& rank : m_ranks) {
        if ((rank.keys & needed) != needed) { continue; }
        if (rank.scc_digits != 0) {  // of ten; an SCC of eight digits has families of one digit fewer
            const std::size_t zeros = std::min(scc.size(), (scc.size() == 8 ? 9 : 10) - rank.scc_digits);
            family = std::string{scc.substr(0, scc.size() - zeros)}.append(zeros, '0');
        }
        values[6] = rank.scc_digits == 0 ? scc : family;
        if ((filled_keys(values) & rank.keys) != rank.keys) { continue; }
        std::optional<std::size_t> best;
        if ((rank.keys >> reg_code_key & 1U) == 0) {
            write_key(m_key, rank.keys, values);
            best = best_under_key(best, monthly, country);
        } else {
            KeyValues one = values;
            for (const auto code : split(values[reg_code_key], '&')) {
                one[reg_code_key] = code;
                write_key(m_key, rank.keys, one);
                best = best_under_key(best, monthly, country);
            }
        }
        if (best) { return best; }
    }
    return std::nullopt;
}

}  // namespace wellgrid
