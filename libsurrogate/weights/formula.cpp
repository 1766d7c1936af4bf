#include "weights/formula.hpp"

#include <fmt/core.h>

#include <array>

#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind blank_weight{"blank weight"};
constexpr FindingKind weight_from_parts{"weight made from its parts"};

/// `count`, `length` and `area` are the feature's own, unless the layer has a column of that name.
bool is_measure(std::string_view name, const std::vector<std::string>& columns) {
    return has(std::array{"count", "length", "area"}, lower(name)) && !has_column(columns, name);
}

Values measure_named(const std::string& name, const Layer& features, const std::vector<double>& measures) {
    if (name == "count") { return {std::vector<double>(measures.size(), 1)}; }
    if (std::any_of(features.shapes.begin(), features.shapes.end(), [&](const Shape& shape) {
            return !shape.parts.empty() && shape.dimension != (name == "area" ? 2 : 1);
        })) {
        throw InputError{Place{features.name}, fmt::format("its features have no {}", name),
                         "Weigh points by count, lines by length and polygons by area."};
    }
    return {measures};
}

using NamedValues = std::vector<std::pair<std::string, Values>>;

NamedValues columns_in(const Expression& weight, const Layer& features) {
    NamedValues columns;
    for (const auto& [name, cells] : features.columns) {
        if (has_column(weight.columns(), name)) { columns.emplace_back(name, features.values_of(name)); }
    }
    return columns;
}

/// For a weight that is no amount. Throws InputError unless the cause is a blank.
Finding explain_weight(double weight, const NamedValues& columns, const Layer& features, std::size_t i) {
    for (const auto& [name, values] : columns) {
        if (std::isnan(weight) && values.is_null(i)) {
            return blank_weight.at({features.name, features.rows[i], name}, "", Action::set_aside,
                                   "the feature has no weight");
        }
    }
    const std::string mend = fmt::format("Correct it, or leave such features out with {}.", setting_name("where"));
    for (const auto& [name, values] : columns) {
        if (std::isnan(weight) && std::isnan(values.numbers[i])) {
            throw InputError{Place{features.name, features.rows[i], name},
                             in_quotes(values.text(i)) + " is not a number", mend};
        }
    }
    throw InputError{
        Place{features.name, features.rows[i]},
        weight < 0 ? fmt::format("its weight is negative ({})", weight) : "its weight divides by zero, or is NULL",
        mend};
}

}  // namespace

Formula formula_of(const SurrogateSpec& spec, const std::vector<std::string>& columns) {
    Formula formula;
    if (!spec.weight_by_parts.empty() && !has_column(columns, spec.weight) && !is_measure(spec.weight, columns)) {
        formula.weight.emplace(spec.weight_by_parts);
        formula.findings.push_back(weight_from_parts.at(spec.place, "", Action::changed,
                                                        fmt::format("the layer has no column {}, so the weight is {}",
                                                                    in_quotes(spec.weight), spec.weight_by_parts)));
    } else if (!spec.weight.empty() && upper(spec.weight) != "NONE") {
        formula.weight.emplace(has_column(columns, spec.weight) ? '"' + spec.weight + '"' : spec.weight);
    }
    if (!trim(spec.where).empty()) { formula.filter = Expression::filter(spec.where, columns); }
    for (const auto& expression : {formula.weight, formula.filter}) {
        if (!expression) { continue; }
        for (const auto& name : expression->columns()) {
            if (is_measure(name, columns)) { continue; }
            formula.columns.push_back(column_named(name, columns, spec.layer.file.string()));
        }
    }
    return formula;
}

std::vector<double> weights_of(const Layer& features, const Formula& formula, const std::vector<double>& measures,
                               Findings& findings) {
    const auto column = [&](std::string_view name) {
        return is_measure(name, features.all_columns) ? measure_named(lower(name), features, measures)
                                                      : features.values_of(name);
    };
    auto weights = formula.weight ? formula.weight->evaluate(measures.size(), column).numbers : measures;
    const auto kept = formula.filter ? formula.filter->evaluate(measures.size(), column).numbers
                                     : std::vector<double>(measures.size(), 1);
    std::optional<NamedValues> in_weight;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (!is_true(kept[i])) { weights[i] = 0; }
        if (!formula.weight || (weights[i] >= 0 && weights[i] < HUGE_VAL)) { continue; }
        if (!in_weight) { in_weight = columns_in(*formula.weight, features); }
        findings.push_back(explain_weight(weights[i], *in_weight, features, i));
        weights[i] = 0;
    }
    return weights;
}

}  // namespace wellgrid
