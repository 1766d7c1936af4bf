#include "sets/faults.hpp"

#include <fmt/format.h>

#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind unmade_surrogate{"surrogate not made", Notice::explained};
constexpr FindingKind shortened_chain{"fallback not made", Notice::explained};

std::string title_of(const SurrogateSpec& spec) {
    return spec.code == 0 ? in_quotes(spec.name) : std::to_string(spec.code);
}

/// Null if the surrogate is not made, or if all its fallbacks are sound.
const SurrogateSpec* faulty_fallback(const SurrogateSpec& spec, const SurrogateSet& set) {
    for (const std::size_t fallback : spec.fallbacks) {
        if (spec.written && !spec.fault && set.surrogates[fallback].fault) { return &set.surrogates[fallback]; }
    }
    return nullptr;
}

std::string list_of_missing_layers(const SurrogateSet& set) {
    std::map<std::string, std::pair<std::string, std::set<int>>> layers;  // a spelling, and the codes that need it
    for (const SurrogateSpec& spec : set.surrogates) {
        for (const std::string& name : spec.missing_layers) {
            layers.try_emplace(lower(name), name, std::set<int>{}).first->second.second.insert(spec.code);
        }
    }
    if (layers.empty()) { return {}; }
    std::string text = fmt::format("\n  {} not found:", counted(layers.size(), "layer was", "layers were"));
    for (const auto& [key, layer] : layers) {
        text += fmt::format("\n    {}, for {}", layer.first, fmt::join(layer.second, ", "));
    }
    return text + fmt::format("\n  Name the folder that holds them with {}, or correct the catalog's DIRECTORY.",
                              setting_name("shapefile_folder"));
}

/// Surrogates that fail for one reason, such as a damaged layer, are told of together.
std::string list_of_other_faults(const SurrogateSet& set) {
    std::vector<std::pair<std::string, std::vector<std::string>>> faults;
    for (const SurrogateSpec& spec : set.surrogates) {
        if (!spec.fault || !spec.missing_layers.empty()) { continue; }
        auto same = std::find_if(faults.begin(), faults.end(),
                                 [&](const auto& known) { return known.first == spec.fault->what(); });
        if (same == faults.end()) { same = faults.insert(same, {spec.fault->what(), {}}); }
        same->second.push_back(title_of(spec) +
                               (contains(same->first, spec.place.text()) ? "" : " (" + spec.place.text() + ")"));
    }
    std::string text;
    for (const auto& [what, titles] : faults) { text += fmt::format("\n  Surrogate {}: {}", join(titles), what); }
    return text;
}

}  // namespace

InputError error_of_faults(const SurrogateSet& set) {
    std::size_t asked = 0;
    std::size_t unmade = 0;
    std::vector<std::string> shortened;
    for (const SurrogateSpec& spec : set.surrogates) {
        asked += spec.written ? 1 : 0;
        unmade += spec.written && spec.fault ? 1 : 0;
        if (const SurrogateSpec* fallback = faulty_fallback(spec, set)) {
            shortened.push_back(fmt::format("{} (at {})", title_of(spec), title_of(*fallback)));
        }
    }
    std::string details = list_of_missing_layers(set) + list_of_other_faults(set);
    if (!shortened.empty()) {
        details += "\n  Gap-filling stops at a fallback that is not made, in " + join(shortened) + ".";
    }
    return {unmade > 0 ? fmt::format("{} of {} cannot be made", unmade, counted(asked, "surrogate"))
                       : "some fallbacks cannot be made",
            trim(details)};
}

void refuse_faults(const SurrogateSet& set) {
    if (std::any_of(set.surrogates.begin(), set.surrogates.end(),
                    [](const auto& spec) { return spec.fault.has_value(); })) {
        throw error_of_faults(set);
    }
}

Findings findings_of_faults(const SurrogateSet& set) {
    Findings findings;
    for (const SurrogateSpec& spec : set.surrogates) {
        if (spec.fault) {
            findings.push_back(
                unmade_surrogate.at(spec.place, "", Action::set_aside,
                                    fmt::format("surrogate {}: {}", title_of(spec), spec.fault->problem())));
        } else if (const SurrogateSpec* fallback = faulty_fallback(spec, set)) {
            findings.push_back(shortened_chain.at(
                spec.place, "", Action::changed,
                fmt::format("the gap-filling of surrogate {} stops at {}", title_of(spec), title_of(*fallback))));
        }
    }
    return findings;
}

SurrogateSet with_faults_of(const SetWeights& weights, SurrogateSet set) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (weights[i]) { set.surrogates[i].fault = weights[i]->fault; }
    }
    return set;
}

SurrogateSet without_faulty(SurrogateSet set) {
    const auto is_faulty = [&](std::size_t index) { return set.surrogates[index].fault.has_value(); };
    for (SurrogateSpec& spec : set.surrogates) {
        spec.written = spec.written && !spec.fault;
        spec.fallbacks.erase(std::find_if(spec.fallbacks.begin(), spec.fallbacks.end(), is_faulty),
                             spec.fallbacks.end());
    }
    return set;
}

}  // namespace wellgrid
