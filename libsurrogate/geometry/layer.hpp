#pragma once

#include <functional>
#include <string>
#include <vector>

#include "weights/expression.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// A layer's features in NAD83 degrees, with the columns that were asked for.
struct Layer {
    std::string name;
    std::vector<std::string> all_columns;
    std::vector<Shape> shapes;                                ///< a feature without geometry has no parts
    std::vector<std::size_t> rows;                            ///< for messages
    std::map<std::string, std::vector<std::string>> columns;  ///< by their names in the layer

    /// A column for an expression, by its name in any case. Throws InputError if it was not read.
    [[nodiscard]] Values values_of(std::string_view column) const;
};

/// `choose` is given the layer's column names, and returns those to read.
Layer read_layer(const LayerSource& source,
                 const std::function<std::vector<std::string>(const std::vector<std::string>&)>& choose);

/// The layer's spelling of a column's name. Throws InputError, naming the nearest, if it has none.
std::string column_named(std::string_view name, const std::vector<std::string>& columns, const std::string& layer);

}  // namespace wellgrid
