// Points, lines and polygons of any layer, and the regions' own areas, as weights.
#include <fmt/core.h>

#include "geometry/geos.hpp"
#include "geometry/layer.hpp"
#include "geometry/spread.hpp"
#include "machine/parallel.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind blank_weight{"blank weight"};
constexpr FindingKind weightless_surrogate{"surrogate with no weight"};
constexpr FindingKind invalid_polygon{"invalid polygon"};

constexpr double unreported_share = 1e-6;  // of a feature outside every region: rounding along a border

bool has_column(const std::vector<std::string>& columns, std::string_view name) {
    return std::any_of(columns.begin(), columns.end(),
                       [&](const std::string& column) { return lower(column) == lower(name); });
}

/// `count`, `length` and `area` are the feature's own, unless the layer has a column of that name.
bool is_measure(std::string_view name, const std::vector<std::string>& columns) {
    return has(std::array{"count", "length", "area"}, lower(name)) && !has_column(columns, name);
}

struct Formula {
    std::optional<Expression> weight;  // empty: the feature's own count, length or area
    std::optional<Expression> filter;
};

struct Features {
    Layer layer;
    std::vector<Formula> formulas;
    int dimension = 0;
};

Features read_features(const std::vector<const SurrogateSpec*>& specs) {
    Features features;
    const std::string file = specs.front()->layer.file.string();
    features.layer = read_layer(specs.front()->layer, [&](const std::vector<std::string>& columns) {
        std::vector<std::string> wanted;
        for (const SurrogateSpec* spec : specs) {
            Formula& formula = features.formulas.emplace_back();
            if (!spec->weight.empty() && upper(spec->weight) != "NONE") {
                formula.weight.emplace(has_column(columns, spec->weight) ? '"' + spec->weight + '"' : spec->weight);
            }
            if (!trim(spec->where).empty()) { formula.filter = Expression::filter(spec->where, columns); }
            for (const auto& expression : {formula.weight, formula.filter}) {
                for (const auto& name : expression ? expression->columns() : std::vector<std::string>{}) {
                    if (!is_measure(name, columns)) { wanted.push_back(column_named(name, columns, file)); }
                }
            }
        }
        return wanted;
    });
    std::set<int> dimensions;
    for (const Shape& shape : features.layer.shapes) {
        if (!shape.parts.empty()) { dimensions.insert(shape.dimension); }
    }
    if (dimensions.size() != 1) {
        throw InputError{
            Place{file},
            dimensions.empty() ? "the layer has no geometry" : "the layer mixes points, lines and polygons",
            "Give a layer of one kind, and merge the surrogates of several."};
    }
    features.dimension = *dimensions.begin();
    return features;
}

[[noreturn]] void refuse_weight(const Layer& layer, std::size_t feature, const Expression& weight, double value) {
    for (const auto& [name, cells] : layer.columns) {
        if (has_column(weight.columns(), name) && !parse_number(cells[feature])) {
            throw InputError{Place{layer.name, layer.rows[feature], name},
                             in_quotes(cells[feature]) + " is not a number",
                             "Correct it, or leave such features out with --where."};
        }
    }
    throw InputError{Place{layer.name, layer.rows[feature]},
                     value < 0 ? fmt::format("its weight is negative ({})", value) : "its weight divides by zero",
                     "Correct it, or leave such features out with --where."};
}

/// Each feature's weight. `measures` are the features' counts, lengths or areas.
std::vector<double> weigh(const Features& features, const Formula& formula, const std::vector<double>& measures,
                          Findings& findings) {
    const Layer& layer = features.layer;
    const auto column = [&](std::string_view name) {
        if (!is_measure(name, layer.all_columns)) { return layer.values_of(name); }
        if (lower(name) == "count") { return Values{std::vector<double>(measures.size(), 1)}; }
        if (features.dimension != (lower(name) == "area" ? 2 : 1)) {
            throw InputError{Place{layer.name}, fmt::format("its features have no {}", lower(name)),
                             "Weigh points by count, lines by length and polygons by area."};
        }
        return Values{measures};
    };
    auto weights = formula.weight ? formula.weight->evaluate(measures.size(), column).numbers : measures;
    const auto kept = formula.filter ? formula.filter->evaluate(measures.size(), column).numbers
                                     : std::vector<double>(measures.size(), 1);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (!is_true(kept[i])) { weights[i] = 0; }
        if (!formula.weight || (weights[i] >= 0 && weights[i] < HUGE_VAL)) { continue; }
        const auto blank = std::find_if(layer.columns.begin(), layer.columns.end(), [&](const auto& entry) {
            return entry.second[i].empty() && has_column(formula.weight->columns(), entry.first);
        });
        if (blank == layer.columns.end()) { refuse_weight(layer, i, *formula.weight, weights[i]); }
        findings.push_back(blank_weight.at({layer.name, layer.rows[i], blank->first}, "", Action::set_aside,
                                           "the feature has no weight"));
        weights[i] = 0;
    }
    return weights;
}

/// `inside` is each feature's share that lies in some region.
void report_outside(const Layer& layer, const SurrogateSpec& spec, const std::vector<double>& weights,
                    const std::vector<double>& inside, Findings& findings) {
    double all = 0;
    for (const double weight : weights) { all += weight; }
    if (all == 0) {
        findings.push_back(weightless_surrogate.at({layer.name}, "", Action::noted,
                                                   fmt::format("no feature gives surrogate {} any weight", spec.code)));
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const double outside = 1 - inside[i];
        if (weights[i] > 0 && outside > unreported_share) {
            findings.push_back(weight_in_no_region.at(
                {layer.name, layer.rows[i]}, "", Action::set_aside,
                fmt::format("{:.4g} % of the feature {}: weight {:.8g}, which is {:.3g} % of surrogate {}",
                            100 * outside, layer.shapes[i].parts.empty() ? "has no geometry" : "lies in no region",
                            weights[i] * outside, 100 * weights[i] * outside / all, spec.code)));
        }
    }
}

std::vector<Weights> point_layer_weights(const Features& features, const std::vector<const SurrogateSpec*>& specs,
                                         const Regions& regions, std::span<const Target> targets, Findings& findings) {
    const Layer& layer = features.layer;
    std::vector<double> counts;
    std::vector<double> inside(layer.shapes.size());
    std::map<std::size_t, std::vector<std::pair<Point, std::size_t>>> by_region;  // with its feature
    for (std::size_t i = 0; i < layer.shapes.size(); ++i) {
        counts.push_back(std::max(1.0, measure_of(layer.shapes[i])));
        for_each_path(layer.shapes[i], [&](const Path& points) {
            if (const auto region = regions.region_at(points.front())) {
                by_region[*region].emplace_back(points.front(), i);
                inside[i] += 1 / counts[i];
            }
        });
    }
    std::vector<std::vector<double>> weights;
    for (std::size_t s = 0; s < specs.size(); ++s) {
        weights.push_back(weigh(features, features.formulas[s], counts, findings));
        report_outside(layer, *specs[s], weights.back(), inside, findings);
    }
    std::vector<std::string> ids;
    std::vector<const std::vector<std::pair<Point, std::size_t>>*> members;
    for (const auto& [region, points] : by_region) {
        ids.push_back(regions.id(region));
        members.push_back(&points);
    }
    return sum_points(ids, specs.size(), targets, [&](std::size_t region) {
        WeightedPoints points{{}, std::vector<std::vector<double>>(specs.size())};
        for (const auto& [point, feature] : *members[region]) {
            points.degrees.push_back(point);
            for (std::size_t s = 0; s < specs.size(); ++s) {
                points.weights[s].push_back(weights[s][feature] / counts[feature]);
            }
        }
        return points;
    });
}

struct PlaneShape {
    Shape shape;
    bool was_invalid = false;
};

PlaneShape valid_in_plane(const Shape& degrees, ProjectorPool& pool) {
    PlaneShape result;
    pool.use([&](const Projector& projector) { result.shape = in_plane(degrees, projector); });
    if (auto mended = degrees.dimension == 2 ? repaired(result.shape) : std::nullopt) {
        result = {std::move(*mended), true};
    }
    return result;
}

Finding repair_finding(Place at, std::string id) {
    return invalid_polygon.at(std::move(at), std::move(id), Action::changed,
                              "its rings cross or touch, so it was repaired");
}

/// Lines and polygons cut by the regions, in the plane that some targets share.
class Overlay {
public:
    Overlay(const Features& features, const Regions& regions, const Grid& plane)
        : m_features{features},
          m_regions{regions},
          m_shapes(features.layer.shapes.size()),
          m_measures(m_shapes.size()),
          m_inside(m_shapes.size()),
          m_pieces(regions.size()),
          m_invalid_region(regions.size()) {
        ProjectorPool pool{plane};
        parallel_for(m_shapes.size(), [&](std::size_t i) {
            m_shapes[i] = valid_in_plane(features.layer.shapes[i], pool);
            m_measures[i] = true_measure(m_shapes[i].shape, plane);
        });
        for (std::size_t i = 0; i < m_shapes.size(); ++i) {
            if (!(m_measures[i] > 0)) { continue; }
            for (const std::size_t region : regions.regions_near(features.layer.shapes[i])) {
                m_pieces[region].push_back({i});
            }
        }
        parallel_for(regions.size(), [&](std::size_t region) { cut(region, pool); });
        for (const auto& pieces : m_pieces) {
            for (const auto& piece : pieces) { m_inside[piece.feature] += piece.share; }
        }
    }

    [[nodiscard]] const std::vector<double>& measures() const { return m_measures; }
    [[nodiscard]] const std::vector<double>& inside() const { return m_inside; }

    [[nodiscard]] std::vector<RegionWeights> spread(const std::vector<double>& weights,
                                                    const Spreader& spreader) const {
        std::vector<RegionWeights> result(m_regions.size());
        parallel_for(result.size(), [&](std::size_t region) {
            result[region].region = m_regions.id(region);
            for (const auto& piece : m_pieces[region]) {
                // A line along a border lies in both regions, and each gets half.
                const double weight = weights[piece.feature] * piece.share /
                                      (m_features.dimension == 1 ? std::max(1.0, m_inside[piece.feature]) : 1);
                if (weight > 0) { spreader.spread(piece.shape, weight, result[region].cells); }
                result[region].total += weight;
            }
            merge_cells(result[region].cells);
        });
        return result;
    }

    void report_repairs(Findings& findings) const {
        for (std::size_t i = 0; i < m_shapes.size(); ++i) {
            if (m_shapes[i].was_invalid) {
                findings.push_back(repair_finding({m_features.layer.name, m_features.layer.rows[i]}, ""));
            }
        }
        for (std::size_t region = 0; region < m_regions.size(); ++region) {
            if (m_invalid_region[region] != 0) {
                findings.push_back(repair_finding({m_regions.source()}, m_regions.id(region)));
            }
        }
    }

private:
    struct Piece {
        std::size_t feature = 0;
        Shape shape;
        double share = 0;
    };

    void cut(std::size_t region, ProjectorPool& pool) {
        if (m_pieces[region].empty()) { return; }
        const PlaneShape outline = valid_in_plane(m_regions.shape(region), pool);
        m_invalid_region[region] = outline.was_invalid ? 1 : 0;
        const Cutter cutter{outline.shape};
        for (auto& piece : m_pieces[region]) {
            const Shape& whole = m_shapes[piece.feature].shape;
            piece.shape = cutter.inside(whole);
            piece.share = measure_of(piece.shape) / measure_of(whole);
        }
        std::erase_if(m_pieces[region], [](const Piece& piece) { return !(piece.share > 1e-13); });
    }

    const Features& m_features;
    const Regions& m_regions;
    std::vector<PlaneShape> m_shapes;
    std::vector<double> m_measures;
    std::vector<double> m_inside;
    std::vector<std::vector<Piece>> m_pieces;  // by region
    std::vector<char> m_invalid_region;
};

}  // namespace

std::vector<Weights> layer_weights(const std::vector<const SurrogateSpec*>& specs, const Regions& regions,
                                   std::span<const Target> targets, Findings& findings) {
    const Features features = read_features(specs);
    if (features.dimension == 0) { return point_layer_weights(features, specs, regions, targets, findings); }
    std::vector<Weights> result(specs.size(), no_weights(targets.size()));
    for (const auto& plane : group_by_plane(targets)) {
        Findings of_later_planes;
        Findings& reported = plane.front() == 0 ? findings : of_later_planes;
        const Overlay overlay{features, regions, targets[plane.front()].grid};
        overlay.report_repairs(reported);
        for (std::size_t s = 0; s < specs.size(); ++s) {
            const auto weights = weigh(features, features.formulas[s], overlay.measures(), reported);
            report_outside(features.layer, *specs[s], weights, overlay.inside(), reported);
            for (const std::size_t t : plane) {
                result[s].by_target[t] = overlay.spread(weights, Spreader{targets[t]});
            }
        }
    }
    for (auto& weights : result) { drop_empty(weights); }
    return result;
}

Weights area_weights(const Regions& regions, const std::set<std::string>* only, std::span<const Target> targets,
                     Findings& findings) {
    std::vector<std::size_t> wanted;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        if (only == nullptr || only->contains(regions.id(region))) { wanted.push_back(region); }
    }
    Weights result{std::vector(targets.size(), std::vector<RegionWeights>(wanted.size()))};
    std::vector<char> invalid(wanted.size());
    for (const auto& plane : wanted.empty() ? std::vector<std::vector<std::size_t>>{} : group_by_plane(targets)) {
        ProjectorPool pool{targets[plane.front()].grid};
        std::vector<Spreader> spreaders;
        for (const std::size_t t : plane) { spreaders.emplace_back(targets[t]); }
        parallel_for(wanted.size(), [&](std::size_t i) {
            const PlaneShape outline = valid_in_plane(regions.shape(wanted[i]), pool);
            invalid[i] = outline.was_invalid || invalid[i] != 0 ? 1 : 0;
            for (std::size_t k = 0; k < plane.size(); ++k) {
                RegionWeights& region = result.by_target[plane[k]][i];
                // A region beyond the projection's reach is off the grid, not without weight.
                region = {regions.id(wanted[i]), outline.shape.parts.empty() && !outline.was_invalid
                                                     ? 1
                                                     : true_measure(outline.shape, targets[plane[k]].grid)};
                spreaders[k].spread(outline.shape, region.total, region.cells);
                merge_cells(region.cells);
            }
        });
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (invalid[i] != 0) { findings.push_back(repair_finding({regions.source()}, regions.id(wanted[i]))); }
    }
    drop_empty(result);
    return result;
}

}  // namespace wellgrid
