// A layer's points, lines or polygons as weights. They are weighed batch by batch, and only the sums are kept.
#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "overlay/validity.hpp"
#include "values/text.hpp"
#include "weights/feature_pieces.hpp"
#include "weights/formula.hpp"

namespace wellgrid {
namespace {

constexpr double unreported_share = 1e-6;     // of a feature outside every region: rounding along a border
constexpr std::size_t most_listed = 100'000;  // features of one surrogate in the findings; the rest are summed

/// A feature of which some weight lies in no region.
struct Stray {
    std::size_t row = 0;
    double share = 0;
    double weight = 0;
    const char* cause = "";
};

/// What one use has to tell, of a batch or of the whole layer.
struct UseNotes {
    std::optional<InputError> fault;
    double weight = 0;
    Findings blanks;
    std::vector<Stray> strays;
    std::size_t unlisted_blanks = 0;
    std::size_t unlisted_strays = 0;
    double unlisted_weight = 0;

    void add(UseNotes batch) {
        if (!fault) { fault = std::move(batch.fault); }
        weight += batch.weight;
        for (Finding& blank : batch.blanks) {
            if (blanks.size() < most_listed) {
                blanks.push_back(std::move(blank));
            } else {
                ++unlisted_blanks;
            }
        }
        for (const Stray& stray : batch.strays) {
            if (strays.size() < most_listed) {
                strays.push_back(stray);
            } else {
                ++unlisted_strays;
                unlisted_weight += stray.weight;
            }
        }
    }
};

struct WeighedBatch {
    std::vector<Tally> tallies;   ///< by overlay
    std::vector<UseNotes> notes;  ///< by use
    Findings repairs;
};

/// What is fixed while a layer is read.
struct LayerJob {
    std::span<const LayerUse> uses;
    const Ground& ground;
    std::vector<Overlay> overlays;
    std::vector<std::optional<Formula>> formulas;  ///< by use; empty for one that is faulty

    /// Empty unless the overlay's features state their regions.
    [[nodiscard]] Values stated_regions(const Overlay& overlay, const Layer& batch) const {
        const bool any_sound = std::any_of(overlay.uses.begin(), overlay.uses.end(),
                                           [&](std::size_t use) { return formulas[use].has_value(); });
        return overlay.regions == nullptr && any_sound ? batch.values_of(uses[overlay.uses.front()].spec->region_id)
                                                       : Values{};
    }
};

/// By feature, then by the overlay's use.
std::vector<double> weights_on(const Overlay& overlay, const Layer& batch, const std::vector<double>& measures,
                               const LayerJob& job, std::vector<UseNotes>& notes) {
    const std::size_t uses = overlay.uses.size();
    std::vector<double> weights(measures.size() * uses);
    for (std::size_t u = 0; u < uses; ++u) {
        const auto& formula = job.formulas[overlay.uses[u]];
        UseNotes& own = notes[overlay.uses[u]];
        if (!formula) { continue; }
        try {
            Findings repeated;
            const auto of_use = weights_of(batch, *formula, measures, overlay.in_first_plane ? own.blanks : repeated);
            for (std::size_t i = 0; i < of_use.size(); ++i) { weights[i * uses + u] = of_use[i]; }
        } catch (const InputError& error) { own.fault = error; }
    }
    return weights;
}

void note_strays(const Overlay& overlay, const Layer& batch, const Tally& tally, std::vector<UseNotes>& notes) {
    std::vector<double> outside(batch.shapes.size(), 1);
    for (const Piece& piece : tally.pieces.front()) {
        if (piece.cell == Piece::whole_region) { outside[piece.item] -= piece.share; }
    }
    const char* const nowhere = overlay.regions == nullptr ? "states no region, or has no size" : "lies in no region";
    for (std::size_t u = 0; u < overlay.uses.size(); ++u) {
        UseNotes& own = notes[overlay.uses[u]];
        for (std::size_t i = 0; i < outside.size(); ++i) {
            const double weight = tally.weights[i * overlay.uses.size() + u];
            own.weight += weight;
            if (weight > 0 && outside[i] > unreported_share) {
                own.strays.push_back({batch.rows[i], outside[i], weight * outside[i],
                                      batch.shapes[i].parts.empty() ? "has no geometry" : nowhere});
            }
        }
    }
}

WeighedBatch weigh_batch(const Layer& batch, const LayerJob& job) {
    WeighedBatch result{{}, std::vector<UseNotes>(job.uses.size())};
    PlaneFeatures features;
    const Ground::SharedPlane* plane = nullptr;
    for (const Overlay& overlay : job.overlays) {
        if (std::exchange(plane, overlay.plane) != overlay.plane) {
            features = features_in(plane->plane, batch.shapes);
            if (overlay.in_first_plane) {
                for (const std::size_t i : features.repaired) {
                    result.repairs.push_back(repair_finding({batch.name, batch.rows[i]}, ""));
                }
            }
        }
        Tally& tally = result.tallies.emplace_back();
        tally.weights = weights_on(overlay, batch, features.measures, job, result.notes);
        const Values stated = job.stated_regions(overlay, batch);
        std::vector<bool> wanted(batch.shapes.size());
        for (std::size_t at = 0; at < tally.weights.size(); ++at) {
            const std::size_t i = at / overlay.uses.size();
            if (tally.weights[at] > 0 && (overlay.regions != nullptr || !stated.is_null(i))) { wanted[i] = true; }
        }
        tally.pieces = pieces_of(features, wanted, overlay, job.ground);
        if (overlay.in_first_plane) { note_strays(overlay, batch, tally, result.notes); }
    }
    return result;
}

void number_stated_regions(const Values& stated, StringPool& known, Tally& tally) {
    for (auto& pieces : tally.pieces) {
        for (Piece& piece : pieces) { piece.region = known.add(stated.text(piece.item)); }
    }
}

/// County codes get their five digits, even if a few features state something else.
std::vector<std::string> ids_of_stated(const StringPool& stated) {
    std::vector<std::string> ids;
    std::vector<std::string> codes;
    for (std::uint32_t i = 0; i < stated.size(); ++i) {
        ids.emplace_back(stated[i]);
        if (parse_fips(ids.back())) { codes.push_back(ids.back()); }
    }
    if (2 * codes.size() <= ids.size() || !are_county_codes(codes)) { return ids; }
    for (std::string& id : ids) {
        if (const auto county = parse_fips(id)) { id = county->text(); }
    }
    return ids;
}

/// `known` is the dimension of the features before these, if any had geometry.
std::optional<int> dimension_of(const Layer& batch, std::optional<int> known) {
    for (const Shape& shape : batch.shapes) {
        if (shape.parts.empty()) { continue; }
        if (std::exchange(known, shape.dimension).value_or(shape.dimension) != shape.dimension) {
            throw InputError{Place{batch.name}, "the layer mixes points, lines and polygons",
                             "Give a layer of one kind, and merge the surrogates of several."};
        }
    }
    return known;
}

Findings findings_of(UseNotes notes, const SurrogateSpec& spec) {
    const std::string file = spec.layer.file.string();
    Findings findings = std::move(notes.blanks);
    if (notes.unlisted_blanks > 0) {
        findings.push_back(findings.back().kind->at(
            {file}, "", Action::set_aside, counted(notes.unlisted_blanks, "more feature") + " with no weight"));
    }
    if (notes.weight == 0) { findings.push_back(weightless_finding(spec)); }
    const auto add = [&](std::size_t row, const std::string& what, double weight) {
        findings.push_back(weight_in_no_region.at({file, row}, "", Action::set_aside,
                                                  fmt::format("{}: weight {:.8g}, which is {:.3g} % of surrogate {}",
                                                              what, weight, 100 * weight / notes.weight, spec.code)));
    };
    for (const Stray& stray : notes.strays) {
        add(stray.row, fmt::format("{:.4g} % of the feature {}", 100 * stray.share, stray.cause), stray.weight);
    }
    if (notes.unlisted_strays > 0) { add(0, counted(notes.unlisted_strays, "more feature"), notes.unlisted_weight); }
    return findings;
}

/// Returns the columns to read. A use whose formula does not fit them gets a fault.
std::vector<std::string> prepare_formulas(const std::vector<std::string>& columns, LayerJob& job,
                                          std::vector<UseNotes>& notes) {
    std::vector<std::string> wanted;
    for (std::size_t u = 0; u < job.uses.size(); ++u) {
        const SurrogateSpec& spec = *job.uses[u].spec;
        try {
            if (job.uses[u].regions == nullptr) {
                wanted.push_back(column_named(spec.region_id, columns, spec.layer.file.string()));
            }
            job.formulas[u] = formula_of(spec, columns);
            wanted.insert(wanted.end(), job.formulas[u]->columns.begin(), job.formulas[u]->columns.end());
        } catch (const InputError& error) { notes[u].fault = error; }
    }
    return wanted;
}

/// All that is kept of the batches.
struct LayerSums {
    std::vector<OverlaySums> by_overlay;
    std::vector<StringPool> stated;  ///< by overlay
    std::vector<UseNotes> notes;     ///< by use
    Findings repairs;
    std::optional<int> dimension;

    [[nodiscard]] bool all_faulty() const {
        return std::all_of(notes.begin(), notes.end(), [](const UseNotes& own) { return own.fault.has_value(); });
    }

    void add(WeighedBatch weighed, const Layer& batch, const LayerJob& job) {
        dimension = dimension_of(batch, dimension);
        for (std::size_t o = 0; o < by_overlay.size(); ++o) {
            if (job.overlays[o].regions == nullptr) {
                number_stated_regions(job.stated_regions(job.overlays[o], batch), stated[o], weighed.tallies[o]);
            }
            by_overlay[o].add(weighed.tallies[o]);
        }
        for (std::size_t u = 0; u < notes.size(); ++u) { notes[u].add(std::move(weighed.notes[u])); }
        std::move(weighed.repairs.begin(), weighed.repairs.end(), std::back_inserter(repairs));
    }
};

LayerSums sums_of_layer(const LayerSource& source, LayerJob& job) {
    LayerSums sums{{job.overlays.begin(), job.overlays.end()},
                   std::vector<StringPool>(job.overlays.size()),
                   std::vector<UseNotes>(job.uses.size())};
    std::vector<WeighedBatch> in_slot(pipeline_slots());
    try {
        stream_layer(
            source, [&](const std::vector<std::string>& columns) { return prepare_formulas(columns, job, sums.notes); },
            [&](const Layer& batch, std::size_t slot) { in_slot[slot] = weigh_batch(batch, job); },
            [&](const Layer& batch, std::size_t slot) {
                sums.add(std::move(in_slot[slot]), batch, job);
                if (sums.all_faulty()) { throw InputError{*sums.notes.front().fault}; }  // to read no further
            });
    } catch (const InputError&) {
        if (!sums.all_faulty()) { throw; }
    }
    if (!sums.dimension && !sums.all_faulty()) {
        throw InputError{Place{source.file.string()}, "the layer has no geometry", "Check the file."};
    }
    return sums;
}

}  // namespace

std::vector<Weights> layer_weights(std::span<const LayerUse> uses, Ground& ground, Findings& findings) {
    LayerJob job{uses, ground, overlays_of(uses, ground), std::vector<std::optional<Formula>>(uses.size())};
    LayerSums sums = sums_of_layer(uses.front().spec->layer, job);
    std::vector<Weights> result(uses.size(), no_weights(ground.targets().size()));
    for (std::size_t o = 0; o < job.overlays.size(); ++o) {
        const Regions* regions = job.overlays[o].regions;
        const std::vector<std::string> stated = ids_of_stated(sums.stated[o]);
        sums.by_overlay[o].store(
            [&](std::size_t region) { return regions == nullptr ? stated[region] : regions->id(region); }, result);
    }
    std::vector<Findings> found{std::move(sums.repairs)};
    for (std::size_t u = 0; u < uses.size(); ++u) {
        result[u].fault = sums.notes[u].fault;
        if (result[u].fault) { continue; }
        if (auto& formula = job.formulas[u]) { found.push_back(std::move(formula->findings)); }
        found.push_back(findings_of(std::move(sums.notes[u]), *uses[u].spec));
    }
    append_parts(std::move(found), findings);
    return result;
}

}  // namespace wellgrid
