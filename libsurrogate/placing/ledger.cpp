#include "wellgrid/ledger.hpp"

#include "placing/county_tons.hpp"

namespace wellgrid {

std::vector<LedgerEntry> ledger_of(const Inventory& sources, const CrossReference& xref,
                                   const TargetSurrogates& surrogates) {
    std::vector<LedgerEntry> entries;
    entries.reserve(sources.size());
    const Emission* previous = nullptr;
    const RegionWeights* region = nullptr;
    int code = 0;
    double share = 0;
    for (const Emission& source : sources) {
        if (previous == nullptr || previous->county != source.county || previous->scc != source.scc) {
            const auto* row = xref.match(source.county, source.scc);
            code = row == nullptr ? 0 : row->code;
            region = surrogates.find(code, source.county.text());
            share = region == nullptr ? 0 : region->share_on_grid();
        }
        previous = &source;
        const bool filled = region != nullptr && region->filled_from != 0;
        entries.push_back({code, source.tons * share, source.tons * (1 - share), filled ? source.tons : 0,
                           region == nullptr, region != nullptr && region->is_of_year ? source.tons : 0});
    }
    return entries;
}

std::vector<CellWeight> tons_by_cell(const Inventory& sources, const CrossReference& xref,
                                     const TargetSurrogates& surrogates, std::string_view pollutant) {
    const std::vector<LedgerEntry> ledger = ledger_of(sources, xref, surrogates);
    TonsBySurrogate on_grid;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (sources[i].pollutant == pollutant) {
            on_grid[{ledger[i].surrogate, sources[i].county}] += ledger[i].on_grid;
        }
    }
    return place_county_tons(on_grid, surrogates);
}

}  // namespace wellgrid
