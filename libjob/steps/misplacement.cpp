#include "steps/misplacement.hpp"

#include "machine/parallel.hpp"
#include "methods/well_tons.hpp"

namespace wellgrid {
namespace {

/// One pollutant's tons by county and SCC, in the counties that are estimated from their wells.
Inventory tons_of_wells(const Estimate& estimate, const std::string& pollutant) {
    Inventory sources;
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        const Estimate::County* county = estimate.county({code});
        if (county == nullptr || !county->basin->activity.empty()) { continue; }
        for (const Estimate::Term& term : county->terms) {
            if (const double tons = term.activity * rate_of(term, pollutant); tons > 0) {
                sources.push_back({{code}, estimate.sccs()[term.scc], pollutant, tons});
            }
        }
    }
    return sources;
}

Misplacement misplacement_on(const Estimate& estimate, const SmokeSet& set, TargetSurrogates& surrogates) {
    const auto pollutants = surrogates.exact.begin() + std::ssize(estimate.sccs());
    const std::vector<Surrogate> own{std::make_move_iterator(pollutants),
                                     std::make_move_iterator(surrogates.exact.end())};
    surrogates.exact.erase(pollutants, surrogates.exact.end());
    std::erase_if(surrogates.exact, [&](const Surrogate& of_scc) {
        const auto* row = set.xref.find(0, of_scc.name);
        return row != nullptr && set.origins.at(row->code) == Origin::emissions;
    });
    Misplacement result{.by_scc = misplaced_by_scc(set.xref, surrogates)};
    std::vector<Misplaced> measures(own.size());
    parallel_for(own.size(), [&](std::size_t i) {
        measures[i] = misplaced_tons(own[i], tons_of_wells(estimate, own[i].name), set.xref, surrogates);
    });
    for (std::size_t i = 0; i < own.size(); ++i) {
        if (measures[i].tons > 0) { result.by_pollutant[own[i].name] = measures[i]; }
    }
    return result;
}

}  // namespace

std::vector<std::string> measured_pollutants() { return {"NOX", "VOC", "CO", "PM25-PRI"}; }

std::vector<Misplacement> measure_misplacement(const Estimate& estimate, SmokeSet& set) {
    std::vector<Misplacement> by_target;
    for (TargetSurrogates& surrogates :
         std::span{set.surrogates}.first(std::min(set.surrogates.size(), set.targets.size()))) {
        if (surrogates.exact.empty()) { return {}; }
        by_target.push_back(misplacement_on(estimate, set, surrogates));
        surrogates.exact = {};
    }
    return by_target;
}

}  // namespace wellgrid
