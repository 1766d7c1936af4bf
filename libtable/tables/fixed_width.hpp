#pragma once

#include "tables/delimited.hpp"

namespace wellgrid {

struct FixedField {
    std::string name;
    std::string record;     ///< only lines that begin so hold it; empty for every line
    std::size_t start = 1;  ///< from 1, in characters
    std::size_t length = 0;
    std::size_t decimals = 0;  ///< of a number that is written without its point
};

/// Text whose fields stand at fixed places, in one kind of line or in several.
struct FixedWidth {
    std::vector<FixedField> fields;
    /// Lines that begin so start a row; empty for every line. A row also has the fields of the lines between it and the
    /// next, and of those above it in its group.
    std::string row;
    std::string group;           ///< lines that begin so start a group; a file without one is not of this shape
    std::size_t first_line = 1;  ///< those above it are titles
};

/// Row 0 has the fields' names, and any other row has the number of its line.
Table fixed_width_table(const OpenBytes& open, const std::string& name, const FixedWidth& shape);

}  // namespace wellgrid
