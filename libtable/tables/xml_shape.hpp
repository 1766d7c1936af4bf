#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "files/decoder.hpp"

// Which elements of an XML document are its records.
namespace wellgrid {

/// What only the reader of a table knows. Either function may be empty.
struct XmlRules {
    /// Whether a field holds an amount that is added up, and so must not be copied into several records.
    std::function<bool(const std::string& field)> is_amount;
    /// Whether an element's name says that its amounts are not those that are wanted.
    std::function<bool(const std::string& element)> is_other_matter;
    std::vector<std::string> records;  ///< the elements that the user has named as the records
};

/// What the start of a document shows.
struct XmlShape {
    std::size_t record_depth = 0;  ///< the root is 1
    std::string record;            ///< the element's name, without a prefix like all the others
    bool is_named = false;         ///< by the user
    std::vector<std::string> fields;
    std::set<std::string> inner_fields;                     ///< those that stand within a record
    std::set<std::pair<std::size_t, std::string>> holders;  ///< the elements around records, by depth and name
};

/// Throws InputError if no element is a record, or if an amount would count once for each of several records.
XmlShape survey_xml(Decoder& decoder, const std::string& name, const XmlRules& rules);

inline std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }
bool is_xml_schema(std::string_view element);
/// Attributes such as `xmlns` and `xsi:nil` are the document's, not the record's.
bool is_xml_field(std::string_view attribute);
/// `<gas unit="MMcf">` also fills a field `gas unit`, since each value may have a unit of its own. Else it is empty.
std::string unit_field(std::string_view element, std::string_view attribute);

}  // namespace wellgrid
