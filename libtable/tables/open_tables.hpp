#pragma once

#include <map>

#include "tables/fixed_width.hpp"
#include "tables/xml_table.hpp"

namespace wellgrid {

/// What cannot be told from a file itself.
struct TableHints {
    std::vector<FixedWidth> fixed_widths;
    /// Whether a text, by its name and its first lines, is of the shape at this place. Several shapes may each make a
    /// table of one text.
    std::function<bool(std::size_t shape, const std::string& name, std::string_view first_text)> is_of_shape;
    std::map<std::string, std::set<std::string>> more_xml_fields;  ///< by table
    XmlRules xml;
};

/// Like the plain `open_tables`. Also, a member of an archive that is in an unread format is a table that says so, and
/// no error, unless the archive holds nothing else. So is each member with an unusual name that is no text.
std::vector<Table> open_tables(const std::filesystem::path& file, const TableHints& hints);

}  // namespace wellgrid
