// A set's surrogates: weights, then merges, then gap-filling.
#include <fmt/core.h>

#include "geometry/spread.hpp"
#include "machine/parallel.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

using From = SurrogateSpec::From;

const RegionWeights* find_region(const std::vector<RegionWeights>& regions, std::string_view id) {
    const auto found = std::partition_point(regions.begin(), regions.end(),
                                            [&](const RegionWeights& region) { return region.region < id; });
    return found != regions.end() && found->region == id ? &*found : nullptr;
}

class Builder {
public:
    Builder(const SurrogateSet& set, std::span<const Target> targets, const SurrogateInputs& inputs, Findings& findings)
        : m_set{set},
          m_specs{set.surrogates},
          m_targets{targets},
          m_inputs{inputs},
          m_findings{findings},
          m_weights(m_specs.size()),
          m_needed(m_specs.size()),
          m_whole(m_specs.size()),
          m_gaps(m_specs.size()) {}

    std::vector<TargetSurrogates> build() {
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            if (m_specs[i].written) { mark_needed(i); }
        }
        std::vector<TargetSurrogates> result(m_targets.size());
        weigh_wells(result);
        weigh_layers();
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            if (m_whole[i]) { make_whole(i); }
        }
        find_gaps();
        weigh_areas_for_gaps();
        report("filling gaps");
        parallel_for(m_targets.size(), [&](std::size_t target) { finish(target, result[target]); });
        return result;
    }

private:
    void report(std::string_view step) const {
        if (m_inputs.progress) { m_inputs.progress(step); }
    }

    // Recursive: validate() has ruled out circles.
    void mark_whole(std::size_t index) {
        m_needed[index] = m_whole[index] = true;
        for (const auto& term : m_specs[index].terms) { mark_whole(term.surrogate); }
    }

    /// An area that only fills gaps is computed only for the regions that need it.
    void mark_needed(std::size_t index) {
        mark_whole(index);
        for (const std::size_t fallback : m_specs[index].fallbacks) {
            m_needed[fallback] = true;
            if (m_specs[fallback].from != From::area || m_specs[index].fill_every_region) { mark_whole(fallback); }
        }
    }

    const Regions& regions_of(const SurrogateSpec& spec) {
        if (!spec.regions) { return *m_inputs.regions; }
        auto& regions = m_own_regions[spec.regions->file.string() + "\n" + spec.regions->layer + "\n" + spec.region_id];
        if (!regions) { regions = Regions::read(*spec.regions, spec.region_id); }
        return *regions;
    }

    void store(std::size_t index, Weights weights) {
        const SurrogateSpec& spec = m_specs[index];
        for (auto& regions : weights.by_target) {
            std::erase_if(regions, [&](const RegionWeights& region) {
                const bool sliver =
                    region.total < m_inputs.sliver && (spec.from == From::layer || spec.from == From::wells);
                if (sliver && weights.unlocated.insert(region.region).second) {
                    m_findings.push_back({Place{spec.layer.file.string()}, region.region, Action::set_aside, "sliver",
                                          fmt::format("its weight of {:.6g} in surrogate {} is below the threshold",
                                                      region.total, spec.code)});
                }
                return sliver;
            });
        }
        m_weights[index] = std::make_unique<Weights>(std::move(weights));
    }

    void weigh_wells(std::vector<TargetSurrogates>& result) {
        std::vector<const SurrogateSpec*> specs;
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            if (m_needed[i] && (m_specs[i].from == From::wells || m_specs[i].from == From::emissions)) {
                specs.push_back(&m_specs[i]);
            }
        }
        const std::size_t of_set = specs.size();
        std::vector<SurrogateSpec> exact;
        for (const auto& scc : m_inputs.with_exact ? m_inputs.well_emissions.sccs : std::vector<std::string>{}) {
            exact.push_back({.from = From::emissions, .weight = scc});
        }
        for (const auto& spec : exact) { specs.push_back(&spec); }
        if (specs.empty()) { return; }
        report("placing wells");
        auto weights =
            m_inputs.wells != nullptr
                ? well_weights(specs, m_targets, m_inputs, m_findings)
                : std::vector<Weights>(specs.size(), {std::vector<std::vector<RegionWeights>>(m_targets.size())});
        for (std::size_t s = 0; s < specs.size(); ++s) {
            if (s < of_set) {
                store(static_cast<std::size_t>(specs[s] - m_specs.data()), std::move(weights[s]));
                continue;
            }
            for (std::size_t t = 0; t < m_targets.size(); ++t) {
                result[t].exact.push_back({.name = specs[s]->weight, .regions = std::move(weights[s].by_target[t])});
            }
        }
    }

    void weigh_layers() {
        for (std::size_t first = 0; first < m_specs.size(); ++first) {
            const SurrogateSpec& spec = m_specs[first];
            if (!m_needed[first] || spec.from != From::layer || m_weights[first]) { continue; }
            std::vector<const SurrogateSpec*> alike;
            for (std::size_t i = first; i < m_specs.size(); ++i) {
                const SurrogateSpec& other = m_specs[i];
                if (m_needed[i] && other.from == From::layer && other.layer == spec.layer &&
                    other.regions == spec.regions && other.region_id == spec.region_id) {
                    alike.push_back(&other);
                }
            }
            report("weighing " + spec.layer.file.filename().string());
            auto weights = layer_weights(alike, regions_of(spec), m_targets, m_findings);
            for (std::size_t s = 0; s < alike.size(); ++s) {
                store(static_cast<std::size_t>(alike[s] - m_specs.data()), std::move(weights[s]));
            }
        }
    }

    // Recursive: validate() has ruled out circles.
    const Weights& make_whole(std::size_t index) {
        const SurrogateSpec& spec = m_specs[index];
        if (!m_weights[index] && spec.from == From::area) {
            report("measuring areas");
            store(index, area_weights(regions_of(spec), nullptr, m_targets, m_findings));
        } else if (!m_weights[index]) {
            for (const auto& term : spec.terms) { make_whole(term.surrogate); }
            Weights weights = spec.from == From::file ? file_weights(spec, m_targets) : merged(spec);
            if (m_inputs.normalise) { normalise(spec, weights); }
            store(index, std::move(weights));
        }
        return weights_of(index);
    }

    [[nodiscard]] const Weights& weights_of(std::size_t index) const { return *m_weights[index]; }

    /// A region that lacks some of the terms shares its whole among the others.
    [[nodiscard]] Weights merged(const SurrogateSpec& spec) const {
        Weights result;
        for (std::size_t t = 0; t < m_targets.size(); ++t) {
            std::map<std::string, RegionWeights> regions;
            for (const auto& term : spec.terms) {
                const Weights& part = weights_of(term.surrogate);
                result.unlocated.insert(part.unlocated.begin(), part.unlocated.end());
                for (const auto& region : term.share > 0 ? part.by_target[t] : std::vector<RegionWeights>{}) {
                    RegionWeights& sum = regions.try_emplace(region.region, RegionWeights{region.region}).first->second;
                    sum.total += term.share;
                    for (const auto& cell : region.cells) {
                        sum.cells.push_back({cell.cell, term.share * cell.weight / region.total});
                    }
                }
            }
            auto& merged_regions = result.by_target.emplace_back();
            for (auto& [id, region] : regions) {
                merge_cells(region.cells);
                merged_regions.push_back(std::move(region));
            }
        }
        return result;
    }

    /// The outlines tell which regions the grid's edge cuts. Those keep their sum, unless it is above 1.
    void normalise(const SurrogateSpec& spec, Weights& weights) {
        const Regions& outlines = regions_of(spec);
        for (std::size_t t = 0; t < m_targets.size(); ++t) {
            const Projector projector{m_targets[t].grid};
            const Box grid = box_of(m_targets[t].grid);
            for (auto& region : weights.by_target[t]) {
                double sum = 0;
                for (const auto& cell : region.cells) { sum += cell.weight; }
                const auto outline = outlines.find(region.region);
                const Box box = outline ? box_of(in_plane(outlines.shape(*outline), projector)) : Box{};
                const bool on_grid = !m_targets[t].polygons && grid.holds(box.low) && grid.holds(box.high);
                if (sum <= 0 || !(on_grid || sum > region.total)) { continue; }
                if (std::abs(sum / region.total - 1) > 1e-5) {
                    m_findings.push_back({Place{spec.layer.file.string()}, region.region, Action::changed, "normalised",
                                          fmt::format("in surrogate {} on {} it summed to {:.6f}", spec.code,
                                                      m_targets[t].grid.name, sum / region.total)});
                }
                region.total = sum;
            }
        }
    }

    /// The regions that a surrogate must have: those with its activity, or with emissions that it is to place.
    void find_gaps() {
        std::map<int, std::vector<std::size_t>> by_code;
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            if (!m_specs[i].written) { continue; }
            by_code[m_specs[i].code].push_back(i);
            m_gaps[i] = weights_of(i).unlocated;
            for (const std::size_t fallback :
                 m_specs[i].fill_every_region ? m_specs[i].fallbacks : std::vector<std::size_t>{}) {
                for (const auto& regions : weights_of(fallback).by_target) {
                    for (const auto& region : regions) { m_gaps[i].insert(region.region); }
                }
            }
        }
        const Emission* previous = nullptr;
        for (const Emission& source :
             m_inputs.sources != nullptr ? std::span<const Emission>{*m_inputs.sources} : std::span<const Emission>{}) {
            if (previous != nullptr && previous->county == source.county && previous->scc == source.scc) { continue; }
            previous = &source;
            if (const auto* row = m_set.xref.match(source.county, source.scc);
                row != nullptr && by_code.contains(row->code)) {
                m_gaps[by_code[row->code].front()].insert(source.county.text());
            }
        }
    }

    [[nodiscard]] bool on_every_target(std::size_t index, const std::string& region) const {
        return m_weights[index] &&
               std::all_of(weights_of(index).by_target.begin(), weights_of(index).by_target.end(),
                           [&](const auto& regions) { return find_region(regions, region) != nullptr; });
    }

    void weigh_areas_for_gaps() {
        std::map<std::size_t, std::set<std::string>> wanted;
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            std::erase_if(m_gaps[i], [&](const std::string& region) { return on_every_target(i, region); });
            for (const auto& region : m_gaps[i]) {
                for (const std::size_t fallback : m_specs[i].fallbacks) {
                    if (on_every_target(fallback, region)) { break; }
                    if (!m_weights[fallback]) { wanted[fallback].insert(region); }
                }
            }
        }
        for (const auto& [index, regions] : wanted) {
            store(index, area_weights(regions_of(m_specs[index]), &regions, m_targets, m_findings));
        }
    }

    [[nodiscard]] std::vector<RegionWeights> fillings(std::size_t index, std::size_t target) const {
        std::vector<RegionWeights> filled;
        for (const auto& region : m_gaps[index]) {
            if (find_region(weights_of(index).by_target[target], region) != nullptr) { continue; }
            for (const std::size_t fallback : m_specs[index].fallbacks) {
                const RegionWeights* donor =
                    m_weights[fallback] ? find_region(weights_of(fallback).by_target[target], region) : nullptr;
                if (donor == nullptr) { continue; }
                filled.push_back(*donor);
                filled.back().filled_from = m_specs[fallback].code;
                break;
            }
        }
        return filled;
    }

    void finish(std::size_t target, TargetSurrogates& result) {
        std::vector<std::size_t> written;
        std::vector<std::vector<RegionWeights>> filled(m_specs.size());
        for (std::size_t i = 0; i < m_specs.size(); ++i) {
            if (!m_specs[i].written) { continue; }
            written.push_back(i);
            filled[i] = fillings(i, target);
        }
        std::stable_sort(written.begin(), written.end(),
                         [&](std::size_t a, std::size_t b) { return m_specs[a].code < m_specs[b].code; });
        for (const std::size_t i : written) {
            Surrogate surrogate{m_specs[i].code, m_specs[i].name, m_specs[i].label,
                                std::move(m_weights[i]->by_target[target])};
            if (m_inputs.keep_unfilled) { result.unfilled.push_back(surrogate); }
            auto& regions = surrogate.regions;
            const auto own = static_cast<std::ptrdiff_t>(regions.size());
            std::move(filled[i].begin(), filled[i].end(), std::back_inserter(regions));
            std::inplace_merge(regions.begin(), regions.begin() + own, regions.end(),
                               [](const auto& a, const auto& b) { return a.region < b.region; });
            result.filled.push_back(std::move(surrogate));
        }
    }

    const SurrogateSet& m_set;
    const std::vector<SurrogateSpec>& m_specs;
    std::span<const Target> m_targets;
    const SurrogateInputs& m_inputs;
    Findings& m_findings;
    std::vector<std::unique_ptr<Weights>> m_weights;
    std::vector<bool> m_needed;
    std::vector<bool> m_whole;
    std::vector<std::set<std::string>> m_gaps;
    std::map<std::string, std::shared_ptr<const Regions>> m_own_regions;
};

}  // namespace

double RegionWeights::share_on_grid() const {
    double sum = 0;
    for (const auto& cell : cells) { sum += cell.weight; }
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
    return Builder{set, targets, inputs, findings}.build();
}

}  // namespace wellgrid
