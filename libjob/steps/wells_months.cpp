#include "steps/wells_months.hpp"

#include <fmt/core.h>

#include "methods/well_dates.hpp"
#include "values/text.hpp"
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

/// Warns of each state whose drilling is placed by dates that stop early. Where wells are known to be missing, their
/// months would put a year's tons into a part of it, so those sources are taken out of `sources`.
void mind_old_headers(const Basis& basis, const Placement& placement, Assignments& sources, Remarks& remarks) {
    const std::map<int, EarlyEnd> ends = dates_ending_early(basis.wells.set, Covering{{}});
    if (ends.empty()) { return; }
    std::set<int> dated_codes;
    for (const SurrogateSpec& spec : placement.specs) {
        if (spec.written && follows_dates(spec)) { dated_codes.insert(spec.code); }
    }
    std::set<int> states;
    const GivenInventory& given = *basis.emissions.given;
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        const SourceKey source{rows.front().county, given.labels[rows.front().scc]};
        const auto end = ends.find(source.first.state());
        if (end == ends.end() || end->second.last.year != basis.wells.set.year) { return; }
        const auto* row = placement.xref.match(source.first, source.second);
        if (row == nullptr || !dated_codes.contains(row->code)) { return; }
        states.insert(end->first);
        if (end->second.has_later_wells) { sources.erase(source); }
    });
    for (const int state : states) {
        const EarlyEnd& end = ends.at(state);
        remarks.warn(
            WarningKind::coverage,
            fmt::format(
                "in {}, no spud or completion is later than {}, so the year's drilling and completions "
                "lie on the wells before then{}. If the headers are older than the production, give "
                "newer ones.",
                state_abbreviation(state), end.last.text(),
                end.has_later_wells ? ". New wells produce after it, so no months are taken from the dates" : ""));
    }
}

}  // namespace

MonthlyShares months_of_wells(const Basis& basis, const Placement& placement, Remarks& remarks) {
    if (!basis.emissions.given || !basis.job.is_whole_run()) { return {}; }
    Assignments sources = sources_without_months(basis, placement);
    mind_old_headers(basis, placement, sources, remarks);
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
