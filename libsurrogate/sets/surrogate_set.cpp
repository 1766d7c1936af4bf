#include <fmt/core.h>

#include "agpro/assignments.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

using From = SurrogateSpec::From;

// Recursive: the depth is bounded here.
void refuse_circle(const SurrogateSet& set, std::size_t index, std::size_t depth) {
    const SurrogateSpec& spec = set.surrogates.at(index);
    if (depth > 8) {
        throw InputError{
            spec.place,
            fmt::format("the merge {} is part of itself, or merges nest more than 8 deep", in_quotes(spec.name)),
            "Merge surrogates that do not depend on it."};
    }
    for (const auto& term : spec.terms) { refuse_circle(set, term.surrogate, depth + 1); }
}

}  // namespace

std::optional<std::size_t> SurrogateSet::find(std::string_view reference) const {
    const std::string wanted = lower(trim(reference));
    for (std::size_t i = surrogates.size(); i-- > 0;) {
        const SurrogateSpec& spec = surrogates[i];
        if (!wanted.empty() &&
            (lower(spec.id) == wanted || lower(spec.name) == wanted || std::to_string(spec.code) == wanted)) {
            return i;
        }
    }
    return std::nullopt;
}

void SurrogateSet::change_codes(const std::vector<std::pair<std::string, int>>& changes) {
    std::map<std::size_t, int> by_index;
    std::map<int, int> by_code;
    for (const auto& [reference, code] : changes) {
        const auto index = find(reference);
        if (!index) {
            std::vector<std::string> known;
            for (const auto& spec : surrogates) {
                known.push_back(spec.id.empty() ? std::to_string(spec.code)
                                                : fmt::format("{} ({})", spec.id, spec.code));
            }
            throw InputError{fmt::format("the set {} has no surrogate {}", name, in_quotes(reference)),
                             "It has " + join(known) + "."};
        }
        by_index[*index] = by_code[surrogates[*index].code] = code;
    }
    std::set<int> new_codes;
    for (const auto& [old_code, code] : by_code) {
        if (!new_codes.insert(code).second) {
            throw InputError{fmt::format("two surrogates would get the code {}", code), "Give each its own."};
        }
    }
    std::set<int> in_use = new_codes;
    for (const auto& spec : surrogates) { in_use.insert(spec.code); }
    // One that is written only when an inventory needs it makes way. Any other is refused when the set is built.
    for (std::size_t index = 0; index < surrogates.size(); ++index) {
        const SurrogateSpec& spec = surrogates[index];
        if (spec.written || by_code.contains(spec.code) || !new_codes.contains(spec.code)) { continue; }
        by_index[index] = by_code[spec.code] = *in_use.insert(free_code(spec.code, in_use)).first;
    }
    for (const auto& [index, code] : by_index) { surrogates[index].code = code; }
    CrossReference changed;
    for (auto row : xref.rows()) {
        if (by_code.contains(row.code)) { row.code = by_code[row.code]; }
        changed.add(row);
    }
    xref = changed;
}

void SurrogateSet::add_surrogates_by_scc(std::span<const std::string> sccs) {
    if (!first_code_by_scc) { return; }
    int code = *first_code_by_scc;
    std::vector<std::size_t> fallbacks;
    if (for_other_sccs) {
        fallbacks = surrogates[*for_other_sccs].fallbacks;
        fallbacks.insert(fallbacks.begin(), *for_other_sccs);
    }
    for (const auto& scc : sccs) {
        if (xref.add({0, scc, code})) {
            surrogates.push_back({.code = code,
                                  .id = scc,
                                  .name = "Each well's emissions of " + scc,
                                  .from = From::emissions,
                                  .weight = scc,
                                  .fallbacks = fallbacks});
        }
        ++code;
    }
}

std::vector<std::string> SurrogateSet::cover(const Inventory& sources) {
    std::vector<std::string> unknown;
    const CrossReference stated = xref;
    const Emission* previous = nullptr;
    for (const Emission& source : sources) {
        if (previous != nullptr && previous->county == source.county && previous->scc == source.scc) { continue; }
        previous = &source;
        const auto* row = stated.match(source.county, source.scc);
        if (row == nullptr && !for_other_sccs) {
            throw InputError{
                fmt::format("no surrogate is given for SCC {}, which county {} has", source.scc, source.county.text()),
                "Add the SCC to a surrogate's scc list, or to your AGREF."};
        }
        if (row == nullptr && !has(unknown, source.scc)) { unknown.push_back(source.scc); }
        const int code = row != nullptr ? row->code : surrogates[for_other_sccs.value_or(0)].code;
        const auto is_it = [&](const SurrogateSpec& spec) { return spec.code == code; };
        if (std::none_of(surrogates.begin(), surrogates.end(),
                         [&](const SurrogateSpec& spec) { return spec.written && is_it(spec); })) {
            const auto helper = std::find_if(surrogates.begin(), surrogates.end(), is_it);
            if (helper == surrogates.end()) {
                throw InputError{
                    row != nullptr ? row->place : Place{},
                    fmt::format("SCC {} is given surrogate {}, which the set {} does not make", source.scc, code, name),
                    "Use one of the set's codes, or add the surrogate to the case."};
            }
            helper->written = true;
        }
        // EPA's scripts match full SCCs only.
        for (const std::uint32_t region : {row != nullptr ? row->region : 0, source.county.code}) {
            const auto* full = xref.match(source.county, source.scc, true);
            if (full == nullptr || full->code != code) { xref.add({region, source.scc, code}); }
        }
    }
    return unknown;
}

void SurrogateSet::validate() const {
    std::map<std::pair<int, std::string>, const SurrogateSpec*> by_code;
    for (std::size_t i = 0; i < surrogates.size(); ++i) {
        const SurrogateSpec& spec = surrogates[i];
        if (spec.fault) { continue; }
        const auto [first, is_new] =
            by_code.try_emplace({spec.written ? spec.code : -static_cast<int>(i), spec.label}, &spec);
        if (spec.written && !is_new) {
            throw InputError{spec.place,
                             fmt::format("the code {} is used for both {} and {}", spec.code,
                                         in_quotes(first->second->name), in_quotes(spec.name)),
                             "Give one of them another code."};
        }
        if (!spec.where.empty() && spec.from != From::wells && spec.from != From::layer) {
            throw InputError{
                spec.place, fmt::format("surrogate {} has a filter, which applies only to wells and layers", spec.code),
                "Remove it. For the area of some counties, name their layer as the weights."};
        }
        refuse_circle(*this, i, 0);
        if (spec.from == From::wells) { check_well_expressions(spec); }
    }
}

}  // namespace wellgrid
