#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "expressions/expression.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

struct LayerColumn {
    Values::Type type = Values::Type::unstated;
    std::vector<double> numbers;     ///< of a column whose values are all doubles; NaN for a blank
    std::vector<std::string> texts;  ///< of any other
};

/// A layer's features, or a batch of them, in NAD83 degrees and with the columns that were asked for.
struct Layer {
    std::string name;
    std::vector<std::string> all_columns;
    std::vector<Shape> shapes;                   ///< a feature without geometry has no parts
    std::vector<std::size_t> rows;               ///< for messages
    std::map<std::string, LayerColumn> columns;  ///< by their names in the layer

    /// A column that was read, by its name in any case. The texts point into the layer.
    [[nodiscard]] Values values_of(std::string_view column) const;
};

/// It is given a layer's column names, and returns those to read.
using ChooseColumns = std::function<std::vector<std::string>(const std::vector<std::string>&)>;
/// `slot` is below pipeline_slots(), and is the batch's own while it is under way.
using UseBatch = std::function<void(Layer& batch, std::size_t slot)>;

/// Reads a layer in batches, whose cuts depend on the file alone. `work` sees several at once, and then `consume` sees
/// them one at a time and in order.
void stream_layer(const LayerSource& source, const ChooseColumns& choose, const UseBatch& work,
                  const UseBatch& consume);
Layer read_layer(const LayerSource& source, const ChooseColumns& choose);

/// How many degrees apart the layer's own CRS and `crs_if_none` put its first point; 0 unless it has both.
double degrees_between_crss(const LayerSource& source);

/// The layer's spelling of a column's name. Throws InputError, naming the nearest, if it has none.
std::string column_named(std::string_view name, const std::vector<std::string>& columns, const std::string& layer);
bool has_column(const std::vector<std::string>& columns, std::string_view name);

/// Five digits each; or four to six, where most are the codes of real counties. Tribal areas have four-digit codes too.
bool are_county_codes(const std::vector<std::string>& ids);

}  // namespace wellgrid
