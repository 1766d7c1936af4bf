#include "steps/wells_months.hpp"

#include "weights/well_months.hpp"

namespace wellgrid {
namespace {

/// The given sources that may take the wells' months, with the code of each one's surrogate.
Assignments sources_without_months(const Basis& basis, const Placement& placement) {
    const GivenInventory& given = *basis.emissions.given;
    const std::set<Fips> with_months = counties_with_months(given);
    const std::set<std::string>& lacking = basis.wells.states_lacking_months;
    Assignments sources;
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        const Fips county = rows.front().county;
        if (with_months.contains(county) || rows.front().is_of_facility || lacking.contains("") ||
            lacking.contains(state_abbreviation(county.state()))) {
            return;
        }
        const std::string scc{given.labels[rows.front().scc]};
        if (const auto* row = placement.xref.match(county, scc)) { sources[{county, scc}] = row->code; }
    });
    return sources;
}

}  // namespace

MonthlyShares months_of_wells(const Basis& basis, const Placement& placement) {
    if (!basis.emissions.given || !basis.job.is_whole_run()) { return {}; }
    const Assignments sources = sources_without_months(basis, placement);
    std::set<int> codes;
    for (const auto& [source, code] : sources) { codes.insert(code); }
    std::vector<const SurrogateSpec*> specs;
    for (const SurrogateSpec& spec : placement.specs) {
        if (spec.written && codes.contains(spec.code)) { specs.push_back(&spec); }
    }
    const DatedWeights dated = dated_weights(specs, basis.wells.set, *basis.wells.outlines.counties);
    MonthlyShares shares;
    for (const auto& [source, code] : sources) {
        const auto known = dated.find({code, source.first});
        const RegionWeights* region =
            known == dated.end() ? nullptr : placement.surrogates.front().find(code, source.first.text());
        if (region == nullptr || region->filled_from != 0 || sum_of(known->second) <= 0) { continue; }
        Months weights = known->second;
        // Activity that has no month is even. Monthly volumes have seven digits, so a smaller rest is their rounding.
        if (const double rest = region->total - sum_of(weights); rest > 1e-6 * region->total) {
            add_in_proportion(weights, days_of(basis.emissions.year), rest);
        }
        shares[source] = as_shares(weights);
    }
    return shares;
}

}  // namespace wellgrid
