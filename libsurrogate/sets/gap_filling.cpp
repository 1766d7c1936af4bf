// A region with no weight of its own takes that of the first fallback that has some.
#include "sets/steps.hpp"

namespace wellgrid {
namespace {

bool on_every_target(const std::optional<Weights>& weights, const std::string& region) {
    return weights && std::all_of(weights->by_target.begin(), weights->by_target.end(),
                                  [&](const auto& regions) { return find_region(regions, region) != nullptr; });
}

std::set<std::string> regions_of_fallbacks(const SurrogateSpec& spec, const SetWeights& weights) {
    std::set<std::string> ids;
    for (const std::size_t fallback : spec.fallbacks) {
        for (const auto& regions : weights[fallback]->by_target) {
            for (const auto& region : regions) { ids.insert(region.region); }
        }
    }
    return ids;
}

std::vector<RegionWeights> fillings(std::size_t index, std::size_t target, const SurrogateSet& set,
                                    const SetWeights& weights, const std::set<std::string>& gaps) {
    std::vector<RegionWeights> filled;
    for (const auto& region : gaps) {
        if (find_region(weights[index]->by_target[target], region) != nullptr) { continue; }
        for (const std::size_t fallback : set.surrogates[index].fallbacks) {
            const RegionWeights* donor =
                weights[fallback] ? find_region(weights[fallback]->by_target[target], region) : nullptr;
            if (donor == nullptr) { continue; }
            filled.push_back(*donor);
            filled.back().filled_from = set.surrogates[fallback].code;
            break;
        }
    }
    return filled;
}

}  // namespace

RegionsBySurrogate gaps_in(const SurrogateSet& set, const SetWeights& weights, const Inventory* sources) {
    RegionsBySurrogate gaps(weights.size());
    std::map<int, std::size_t> by_code;
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        const SurrogateSpec& spec = set.surrogates[i];
        if (!spec.written) { continue; }
        by_code.try_emplace(spec.code, i);
        gaps[i] = weights[i]->unlocated;
        if (spec.fill_every_region) { gaps[i].merge(regions_of_fallbacks(spec, weights)); }
    }
    const Emission* previous = nullptr;
    if (sources != nullptr) {
        for (const Emission& source : *sources) {
            if (previous != nullptr && previous->county == source.county && previous->scc == source.scc) { continue; }
            previous = &source;
            if (const auto* row = set.xref.match(source.county, source.scc);
                row != nullptr && by_code.contains(row->code)) {
                gaps[by_code[row->code]].insert(source.county.text());
            }
        }
    }
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        std::erase_if(gaps[i], [&](const std::string& region) { return on_every_target(weights[i], region); });
    }
    return gaps;
}

RegionsBySurrogate gaps_reaching_unweighed(const SurrogateSet& set, const SetWeights& weights,
                                           const RegionsBySurrogate& gaps) {
    RegionsBySurrogate reaching(gaps.size());
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        for (const auto& region : gaps[i]) {
            for (const std::size_t fallback : set.surrogates[i].fallbacks) {
                if (on_every_target(weights[fallback], region)) { break; }
                if (!weights[fallback]) { reaching[fallback].insert(region); }
            }
        }
    }
    return reaching;
}

TargetSurrogates filled_on(std::size_t target, const SurrogateSet& set, SetWeights& weights,
                           const RegionsBySurrogate& gaps, bool keep_unfilled) {
    const auto& specs = set.surrogates;
    std::vector<std::size_t> written;
    std::vector<std::vector<RegionWeights>> filled(specs.size());
    for (std::size_t i = 0; i < specs.size(); ++i) {
        if (!specs[i].written) { continue; }
        written.push_back(i);
        filled[i] = fillings(i, target, set, weights, gaps[i]);
    }
    std::stable_sort(written.begin(), written.end(),
                     [&](std::size_t a, std::size_t b) { return specs[a].code < specs[b].code; });
    TargetSurrogates result;
    for (const std::size_t i : written) {
        Surrogate surrogate{specs[i].code, specs[i].name, specs[i].label, std::move(weights[i]->by_target[target])};
        if (keep_unfilled) { result.unfilled.push_back(surrogate); }
        auto& regions = surrogate.regions;
        const auto own = static_cast<std::ptrdiff_t>(regions.size());
        std::move(filled[i].begin(), filled[i].end(), std::back_inserter(regions));
        std::inplace_merge(regions.begin(), regions.begin() + own, regions.end(),
                           [](const auto& a, const auto& b) { return a.region < b.region; });
        result.filled.push_back(std::move(surrogate));
    }
    return result;
}

}  // namespace wellgrid
