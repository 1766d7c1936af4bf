// A set's surrogates: weights, then merges, then gap-filling.
#include <fmt/core.h>

#include "geometry/layer.hpp"
#include "geometry/spread.hpp"
#include "machine/parallel.hpp"
#include "rasters/raster.hpp"
#include "sets/faults.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using From = SurrogateSpec::From;

constexpr FindingKind sliver_of_weight{"sliver"};
constexpr FindingKind overruled_catalog{"catalog's coordinate system not used"};
constexpr FindingKind taken_from_earlier_run{"taken from an earlier run"};

/// Reads each layer of regions once.
class RegionLayers {
public:
    explicit RegionLayers(std::shared_ptr<const Regions> of_run) : m_of_run{std::move(of_run)} {}

    const Regions& of(const SurrogateSpec& spec) {
        if (!spec.regions) { return *m_of_run; }
        auto& regions = m_read[{spec.regions->file, spec.regions->layer, spec.region_id}];
        if (!regions) { regions = Regions::read(*spec.regions, spec.region_id); }
        return *regions;
    }

private:
    std::shared_ptr<const Regions> m_of_run;
    std::map<std::tuple<std::filesystem::path, std::string, std::string>, std::shared_ptr<const Regions>> m_read;
};

/// What every step is given.
struct SetJob {
    const std::vector<SurrogateSpec>& specs;
    std::span<const Target> targets;
    const SurrogateInputs& inputs;
    RegionLayers& regions;
    Ground& ground;

    void report(std::string_view step) const {
        if (inputs.progress) { inputs.progress(step); }
    }
    /// Stands for a surrogate that cannot be made. Throws the error, if faults are to stop the job.
    [[nodiscard]] Weights faulty(const InputError& error) const {
        if (!inputs.on_faults) { throw InputError{error}; }
        Weights none = no_weights(targets.size());
        none.fault = error;
        return none;
    }
    [[nodiscard]] std::size_t place_of(const SurrogateSpec* spec) const {
        return static_cast<std::size_t>(spec - specs.data());
    }
};

/// Which surrogates are weighed in every region. An area that only fills gaps is not: it waits until they are known.
std::vector<bool> needed_whole(const std::vector<SurrogateSpec>& specs) {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < specs.size(); ++i) {
        if (!specs[i].written) { continue; }
        open.push_back(i);
        std::copy_if(specs[i].fallbacks.begin(), specs[i].fallbacks.end(), std::back_inserter(open),
                     [&](std::size_t other) { return specs[other].from != From::area || specs[i].fill_every_region; });
    }
    std::vector<bool> needed(specs.size());
    while (!open.empty()) {
        const std::size_t index = open.back();
        open.pop_back();
        if (needed[index]) { continue; }
        needed[index] = true;
        for (const auto& term : specs[index].terms) { open.push_back(term.surrogate); }
    }
    return needed;
}

Weights without_slivers(Weights weights, const SurrogateSpec& spec, double sliver, Findings& findings) {
    if (spec.from != From::layer && spec.from != From::wells) { return weights; }
    for (auto& regions : weights.by_target) {
        std::erase_if(regions, [&](const RegionWeights& region) {
            if (region.total < sliver && weights.unlocated.insert(region.region).second) {
                findings.push_back(
                    sliver_of_weight.at({spec.layer.file.string()}, region.region, Action::set_aside,
                                        fmt::format("its weight of {:.6g} in surrogate {} is below the threshold",
                                                    region.total, spec.code)));
            }
            return region.total < sliver;
        });
    }
    return weights;
}

struct WeighedWells {
    SetWeights of_set;
    std::vector<Weights> exact;  ///< by SCC
};

/// The wells are gone through once, for the set and for `exact` together.
WeighedWells weigh_wells(const SetJob& job, const std::vector<bool>& needed, Findings& findings) {
    std::vector<const SurrogateSpec*> specs;
    for (const SurrogateSpec& spec : job.specs) {
        if (needed[job.place_of(&spec)] && (spec.from == From::wells || spec.from == From::emissions)) {
            specs.push_back(&spec);
        }
    }
    const std::size_t of_set = specs.size();
    std::vector<SurrogateSpec> exact;
    if (job.inputs.with_exact) {
        for (const auto& scc : job.inputs.well_emissions.sccs) {
            exact.push_back({.from = From::emissions, .weight = scc});
        }
    }
    for (const auto& spec : exact) { specs.push_back(&spec); }
    WeighedWells result{SetWeights(job.specs.size())};
    if (specs.empty()) { return result; }
    job.report("placing wells");
    auto weights = job.inputs.wells != nullptr ? well_weights(specs, job.ground, job.inputs, findings)
                                               : std::vector(specs.size(), no_weights(job.targets.size()));
    for (std::size_t s = 0; s < of_set; ++s) {
        result.of_set[job.place_of(specs[s])] =
            without_slivers(std::move(weights[s]), *specs[s], job.inputs.sliver, findings);
    }
    std::move(weights.begin() + static_cast<std::ptrdiff_t>(of_set), weights.end(), std::back_inserter(result.exact));
    return result;
}

SetWeights with_known_faults(SetWeights weights, const SetJob& job) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (job.specs[i].fault) { weights[i] = job.faulty(*job.specs[i].fault); }
    }
    return weights;
}

/// Notes each layer whose own coordinate system puts it a kilometre or more from where the catalog's would.
Findings overruled_catalog_entries(const std::vector<SurrogateSpec>& specs) {
    Findings findings;
    std::vector<LayerSource> seen;
    for (const SurrogateSpec& spec : specs) {
        for (const LayerSource& source : {spec.regions.value_or(LayerSource{}), spec.layer}) {
            if (source.crs_if_none.empty() || has(seen, source)) { continue; }
            seen.push_back(source);
            try {
                if (degrees_between_crss(source) < 0.01) { continue; }
            } catch (const InputError&) { continue; }  // a damaged layer is told of when it is weighed
            findings.push_back(overruled_catalog.at({source.file.string()}, "", Action::noted,
                                                    "the layer states its own, which is not " + source.crs_if_none));
        }
    }
    return findings;
}

std::vector<Weights> weigh_file(const std::vector<LayerUse>& uses, const SetJob& job, Findings& findings) {
    const std::filesystem::path& file = uses.front().spec->layer.file;
    job.report("weighing " + file.filename().string());
    try {
        return is_raster(file) ? raster_weights(uses, job.ground, findings) : layer_weights(uses, job.ground, findings);
    } catch (const InputError& error) { return {uses.size(), job.faulty(error)}; }
}

SetWeights with_layers(SetWeights weights, const SetJob& job, const std::vector<bool>& needed, Findings& findings) {
    for (std::size_t first = 0; first < job.specs.size(); ++first) {
        std::vector<LayerUse> uses;
        for (std::size_t i = first; i < job.specs.size(); ++i) {
            const SurrogateSpec& spec = job.specs[i];
            if (!needed[i] || weights[i] || spec.from != From::layer || spec.layer != job.specs[first].layer) {
                continue;
            }
            try {
                const bool states_regions = spec.regions == spec.layer && !spec.region_id.empty();
                uses.push_back({&spec, states_regions ? nullptr : &job.regions.of(spec)});
            } catch (const InputError& error) { weights[i] = job.faulty(error); }
        }
        if (uses.empty()) { continue; }
        auto of_file = weigh_file(uses, job, findings);
        for (std::size_t u = 0; u < uses.size(); ++u) {
            weights[job.place_of(uses[u].spec)] =
                of_file[u].fault ? job.faulty(*of_file[u].fault)
                                 : without_slivers(std::move(of_file[u]), *uses[u].spec, job.inputs.sliver, findings);
        }
    }
    append_parts({job.ground.repairs()}, findings);
    return weights;
}

/// An area, a file, or a merge whose terms are weighed.
Weights derived_weights(const SurrogateSpec& spec, const SetJob& job, const SetWeights& weights, Findings& findings) {
    if (spec.from == From::area) {
        job.report("measuring areas");
        return area_weights(job.regions.of(spec), nullptr, job.ground, findings);
    }
    for (const auto& term : spec.terms) {
        if (!weights[term.surrogate]->fault) { continue; }
        throw InputError{spec.place,
                         fmt::format("its term {} cannot be made", in_quotes(job.specs[term.surrogate].name)),
                         "Mend that one."};
    }
    if (spec.stands_for_layer) {
        findings.push_back(taken_from_earlier_run.at({spec.layer.file.string()}, "", Action::noted,
                                                     fmt::format("surrogate {} is not weighed anew", spec.code)));
    }
    Weights made =
        spec.from == From::file ? file_weights(spec, job.targets, findings) : merged(spec, weights, job.targets.size());
    return job.inputs.normalise ? normalised(std::move(made), spec, job.regions.of(spec), job.targets, findings)
                                : std::move(made);
}

// Recursive: validate() has ruled out circles.
void add_with_its_terms(std::size_t index, const SetJob& job, SetWeights& weights, Findings& findings) {
    if (weights[index]) { return; }
    for (const auto& term : job.specs[index].terms) { add_with_its_terms(term.surrogate, job, weights, findings); }
    try {
        weights[index] = derived_weights(job.specs[index], job, weights, findings);
    } catch (const InputError& error) { weights[index] = job.faulty(error); }
}

SetWeights with_areas_files_and_merges(SetWeights weights, const SetJob& job, const std::vector<bool>& needed,
                                       Findings& findings) {
    for (std::size_t i = 0; i < needed.size(); ++i) {
        if (needed[i]) { add_with_its_terms(i, job, weights, findings); }
    }
    return weights;
}

SetWeights with_areas_of(const RegionsBySurrogate& wanted, SetWeights weights, const SetJob& job, Findings& findings) {
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i].empty()) { continue; }
        weights[i] = area_weights(job.regions.of(job.specs[i]), &wanted[i], job.ground, findings);
    }
    return weights;
}

/// A region that has no weight in the month keeps the year's, so each month has the year's regions and gaps.
void take_month(Weights month, Weights& year) {
    for (std::size_t t = 0; t < year.by_target.size(); ++t) {
        auto own = month.by_target[t].begin();
        for (RegionWeights& region : year.by_target[t]) {
            own = std::find_if(own, month.by_target[t].end(),
                               [&](const auto& one) { return one.region >= region.region; });
            region.is_of_year = true;
            if (own != month.by_target[t].end() && own->region == region.region) { region = std::move(*own++); }
        }
    }
}

/// The year's weights, with the wells weighed anew for one month, and the merges made anew of those.
SetWeights in_month(SetWeights weights, WellsMonth when, const SetJob& job, const std::vector<bool>& needed) {
    std::vector<const SurrogateSpec*> specs;
    for (const SurrogateSpec& spec : job.specs) {
        auto& own = weights[job.place_of(&spec)];
        if (!own || own->fault) { continue; }
        if (spec.from == From::wells || spec.from == From::emissions) { specs.push_back(&spec); }
        if (spec.from == From::merge) { own.reset(); }
    }
    Findings repeated;
    auto of_month =
        specs.empty() ? std::vector<Weights>{} : well_weights(specs, job.ground, job.inputs, repeated, when);
    for (std::size_t s = 0; s < specs.size(); ++s) {
        take_month(std::move(of_month[s]), *weights[job.place_of(specs[s])]);
    }
    return with_areas_files_and_merges(std::move(weights), job, needed, repeated);
}

/// What is left of a set, after its faults have been told. Throws InputError if nothing is.
SurrogateSet sound_part_of(const SurrogateSet& set, const SurrogateInputs& inputs, Findings& findings) {
    Findings faults = findings_of_faults(set);
    SurrogateSet sound = without_faulty(set);
    if (faults.empty()) { return sound; }
    if (std::none_of(sound.surrogates.begin(), sound.surrogates.end(), [](const auto& spec) { return spec.written; })) {
        throw error_of_faults(set);
    }
    inputs.on_faults(error_of_faults(set));
    append_parts({std::move(faults)}, findings);
    return sound;
}

}  // namespace

const RegionWeights* find_region(const std::vector<RegionWeights>& regions, std::string_view id) {
    const auto found = std::partition_point(regions.begin(), regions.end(),
                                            [&](const RegionWeights& region) { return region.region < id; });
    return found != regions.end() && found->region == id ? &*found : nullptr;
}

double RegionWeights::share_on_grid() const {
    const double sum = weight_in(cells);
    return std::round(sum / std::max(sum, total) * 1e8) / 1e8;
}

const RegionWeights* Surrogate::find(std::string_view region) const { return find_region(regions, region); }

const RegionWeights* TargetSurrogates::find(int code, std::string_view region) const {
    for (const auto& surrogate : filled) {
        if (const RegionWeights* found = surrogate.code == code ? surrogate.find(region) : nullptr) { return found; }
    }
    return nullptr;
}

std::vector<TargetSurrogates> build_surrogates(const SurrogateSet& set, std::span<const Target> targets,
                                               const SurrogateInputs& inputs, Findings& findings) {
    set.validate();
    if (!inputs.on_faults) { refuse_faults(set); }
    RegionLayers regions{inputs.regions};
    Ground ground{targets};
    const SetJob job{set.surrogates, targets, inputs, regions, ground};
    const std::vector<bool> needed = needed_whole(set.surrogates);
    append_parts({overruled_catalog_entries(set.surrogates)}, findings);

    WeighedWells wells = weigh_wells(job, needed, findings);
    SetWeights weights = with_layers(with_known_faults(std::move(wells.of_set), job), job, needed, findings);
    weights = with_areas_files_and_merges(std::move(weights), job, needed, findings);
    const SurrogateSet sound = sound_part_of(with_faults_of(weights, set), inputs, findings);
    const RegionsBySurrogate gaps = gaps_in(sound, weights, inputs.sources);
    const RegionsBySurrogate for_areas = gaps_reaching_unweighed(sound, weights, gaps);
    weights = with_areas_of(for_areas, std::move(weights), job, findings);

    job.report("filling gaps");
    std::vector<TargetSurrogates> result(targets.size());
    if (inputs.by_month && inputs.wells != nullptr) {
        const WellCalendar calendar{*inputs.wells};
        for (std::size_t month = 0; month < 12; ++month) {
            SetWeights own = in_month(weights, {&calendar, month}, job, needed);
            for (std::size_t t = 0; t < targets.size(); ++t) {
                result.push_back(filled_on(t, sound, own, gaps, false));
            }
        }
    }
    parallel_for(targets.size(), [&](std::size_t t) {
        result[t] = filled_on(t, sound, weights, gaps, inputs.keep_unfilled);
        for (std::size_t scc = 0; scc < wells.exact.size(); ++scc) {
            result[t].exact.push_back(
                {.name = inputs.well_emissions.sccs[scc], .regions = std::move(wells.exact[scc].by_target[t])});
        }
    });
    return result;
}

}  // namespace wellgrid
