#pragma once

#include "tables/delimited.hpp"
#include "tables/xml_shape.hpp"

namespace wellgrid {

/// XML with an element for each record. A record's attributes and the elements in it that hold only text are its
/// fields, and so are those of the elements around it. An element that could hold records and has none is a row by
/// itself. Row 0 has the fields' names, and row 1 the first record.
///
/// The columns are the fields of the first records and of an inline schema, and `more_fields`.
Table xml_table(const OpenBytes& open, const std::string& name, const XmlRules& rules,
                const std::set<std::string>& more_fields = {});

}  // namespace wellgrid
