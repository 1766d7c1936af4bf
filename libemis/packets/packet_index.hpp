#pragma once

#include <functional>
#include <map>
#include <set>

#include "wellgrid/packets.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {

/// Whether the keys that a record fills are a combination that CoST ranks.
bool has_cost_rank(const PacketRecord& record, PacketKind kind);

/// Finds the best-ranked record for a source, with one look-up for each combination of keys that the packet uses.
class PacketIndex {
public:
    /// Only records for which `counts` holds can be found. Throws InputError for two that cannot be told apart.
    PacketIndex(const std::vector<PacketRecord>& records, PacketKind kind,
                const std::function<bool(const PacketRecord&)>& counts);

    /// A record that has only monthly values is no candidate for a source that is not `monthly`. With `as_pollutant`,
    /// the source is taken to be of that pollutant.
    [[nodiscard]] std::optional<std::size_t> find(const Ff10Record& source, bool monthly,
                                                  std::string_view as_pollutant = {});
    /// False if the record's keys are no combination that has a rank.
    [[nodiscard]] bool has_rank(std::size_t record) const { return m_has_rank[record]; }

private:
    struct Rank {
        unsigned keys = 0;
        std::size_t scc_digits = 0;  // SMOKE also tries an SCC's families; 0 for the whole SCC
    };

    /// The better of `best` and the candidates under `m_key`.
    [[nodiscard]] std::optional<std::size_t> best_under_key(std::optional<std::size_t> best, bool monthly,
                                                            std::uint32_t country) const;
    /// The code by which the packet would name the source's county.
    [[nodiscard]] std::string region_text_of(const Ff10Record& source, std::uint32_t country) const;
    /// FF10's code for a pollutant, however a packet or an inventory spells it.
    std::string_view code_for(std::string_view pollutant);

    const std::vector<PacketRecord>& m_records;
    PacketKind m_kind;
    std::vector<Rank> m_ranks;  // those in use, the best first
    std::vector<bool> m_has_rank;
    std::vector<std::optional<std::uint32_t>> m_countries;    // by record; empty for any
    std::set<std::string, std::less<>> m_regions;             // those that any record names
    std::map<std::string, std::string, std::less<>> m_codes;  // of pollutants, by their spellings
    StringPool m_keys;
    std::vector<std::vector<std::size_t>> m_candidates;  // by key
    std::string m_key;
};

}  // namespace wellgrid
