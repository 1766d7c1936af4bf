#pragma once

#include "geometry/layer.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// A surrogate's weight and filter, on a layer's columns.
struct Formula {
    std::optional<Expression> weight;  ///< empty: the feature's own count, length or area
    std::optional<Expression> filter;
    std::vector<std::string> columns;  ///< those to read, as the layer spells them
    Findings findings;                 ///< how it differs from what the surrogate states
};

/// Throws InputError if an expression cannot be read, or names a column that the layer lacks.
Formula formula_of(const SurrogateSpec& spec, const std::vector<std::string>& columns);

/// Each feature's weight, which is 0 if the filter leaves it out. `measures` are their counts, lengths or areas. A
/// blank weight is a finding, and any other that is no amount is thrown.
std::vector<double> weights_of(const Layer& features, const Formula& formula, const std::vector<double>& measures,
                               Findings& findings);

}  // namespace wellgrid
