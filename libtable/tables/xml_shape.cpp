#include "tables/xml_shape.hpp"

#include <fmt/core.h>

#include <map>

#include "tables/xml_parser.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using ElementKey = std::pair<std::size_t, std::string>;  // the depth and the name

/// All the elements of one depth and name that are more than a value.
struct ElementKind {
    std::size_t with_fields = 0;  ///< how many have fields of their own
    std::set<std::string> own_fields;
    std::set<std::string> all_fields;  ///< with those of the elements in them
    std::set<ElementKey> around;
    bool is_wanted = false;  ///< some are not of another matter, and lie in no element that is
};

/// A schema's declared fields, and the elements that have been opened and closed.
class Surveyor {
public:
    Surveyor(std::string name, const XmlRules& rules) : m_name{std::move(name)}, m_rules{rules} {}

    std::map<ElementKey, ElementKind> kinds;

    void open(const char* name, const char** attributes) {
        if (m_open.size() >= limits::xml_depth) {
            throw InputError{Place{m_name}, "its elements are nested more than 64 deep", "Check the file."};
        }
        const bool in_schema = is_xml_schema(name) || (!m_open.empty() && m_open.back().in_schema);
        if (!m_open.empty()) { m_open.back().has_elements = true; }
        const std::string own_name{without_prefix(name)};
        const bool is_other_matter =
            !m_open.empty() &&
            (m_open.back().is_other_matter || (m_rules.is_other_matter && m_rules.is_other_matter(own_name)));
        m_open.push_back({.name = own_name, .in_schema = in_schema, .is_other_matter = is_other_matter});
        for (; *attributes != nullptr; attributes += 2) {
            if (in_schema && without_prefix(name) == "element" && std::string_view{attributes[0]} == "name") {
                m_declared.emplace(attributes[1]);
            } else if (!in_schema && is_xml_field(*attributes)) {
                add_field(*attributes, m_open.back());
                if (const std::string unit = unit_field(name, *attributes); !unit.empty()) { add_column(unit); }
            }
        }
    }

    void text(std::string_view characters) {
        m_open.back().has_text = m_open.back().has_text || !trim(characters).empty();
    }

    void close(const char* /*name*/) {
        const Element element = std::move(m_open.back());
        m_open.pop_back();
        if (element.in_schema) { return; }
        if (!element.has_elements && (element.has_text || element.fields.size() < 2)) {
            if (m_open.empty()) { return; }
            add_field(element.name, m_open.back());
            m_open.back().fields.insert(element.fields.begin(), element.fields.end());
            return;
        }
        m_parents.insert(element.name);
        ElementKind& kind = kinds[{m_open.size() + 1, element.name}];
        kind.is_wanted = kind.is_wanted || !element.is_other_matter;
        kind.with_fields += element.fields.empty() ? 0 : 1;
        kind.own_fields.insert(element.fields.begin(), element.fields.end());
        kind.all_fields.insert(element.fields.begin(), element.fields.end());
        for (std::size_t depth = 1; depth <= m_open.size(); ++depth) {
            const ElementKey outer{depth, m_open[depth - 1].name};
            kind.around.insert(outer);
            kinds[outer].all_fields.insert(element.fields.begin(), element.fields.end());
            kinds[outer].own_fields.insert(m_open[depth - 1].fields.begin(), m_open[depth - 1].fields.end());
        }
    }

    [[nodiscard]] std::vector<std::string> columns() const {
        std::vector<std::string> all = m_columns;
        for (const auto& field : m_declared) {
            const bool is_name = !field.empty() && csv_cell(field) == field;
            if (is_name && !m_parents.contains(field) && !m_known.contains(field)) { all.push_back(field); }
        }
        return all;
    }

private:
    struct Element {
        std::string name;
        bool in_schema = false;
        bool is_other_matter = false;
        bool has_elements = false;
        bool has_text = false;
        std::set<std::string> fields;
    };

    void add_column(const std::string& name) {
        if (m_known.insert(name).second) { m_columns.push_back(name); }
    }

    void add_field(const std::string& name, Element& holder) {
        holder.fields.insert(name);
        add_column(name);
    }

    std::string m_name;
    const XmlRules& m_rules;
    std::vector<Element> m_open;
    std::vector<std::string> m_columns;
    std::set<std::string> m_declared;
    std::set<std::string> m_known;
    std::set<std::string> m_parents;
};

/// The records are the elements with fields that come most often, and of equals the outer. But one that the user named
/// comes first, and then one that has amounts of the wanted kind.
ElementKey record_among(const std::map<ElementKey, ElementKind>& kinds, const XmlRules& rules) {
    ElementKey best;
    std::tuple<bool, bool, bool, bool, std::size_t> best_rank;
    for (const auto& [key, kind] : kinds) {
        if (kind.with_fields == 0) { continue; }
        const bool has_amounts =
            rules.is_amount && std::any_of(kind.all_fields.begin(), kind.all_fields.end(), rules.is_amount);
        const std::tuple rank{has(rules.records, key.second), key.first > 1, kind.is_wanted, has_amounts,
                              kind.with_fields};
        if (best.first == 0 || rank > best_rank) { std::tie(best, best_rank) = std::pair{key, rank}; }
    }
    return best;
}

void refuse_copied_amounts(const std::map<ElementKey, ElementKind>& kinds, const XmlShape& shape,
                           const std::string& name, const XmlRules& rules) {
    if (!rules.is_amount) { return; }
    const std::size_t records = kinds.at({shape.record_depth, shape.record}).with_fields;
    for (const ElementKey& holder : shape.holders) {
        const ElementKind& kind = kinds.at(holder);
        for (const std::string& field : kind.own_fields) {
            if (records <= std::max<std::size_t>(kind.with_fields, 1) || shape.inner_fields.contains(field) ||
                !rules.is_amount(field)) {
                continue;
            }
            throw InputError{Place{name},
                             fmt::format("<{}> states {} once, and it would count for each <{}> in it", holder.second,
                                         in_quotes(field), shape.record),
                             fmt::format("Name the fields that hold the volumes, such as {}, or the records with {}.",
                                         setting_entry("column", "oil", "NAME"), setting_with("sheet", holder.second))};
        }
    }
}

}  // namespace

bool is_xml_schema(std::string_view element) { return lower(without_prefix(element)) == "schema"; }

bool is_xml_field(std::string_view attribute) { return !attribute.starts_with("xmlns") && !contains(attribute, ":"); }

std::string unit_field(std::string_view element, std::string_view attribute) {
    const std::string name = attribute.size() <= 5 ? lower(attribute) : "";
    return name == "unit" || name == "units" || name == "uom" ? fmt::format("{} unit", without_prefix(element)) : "";
}

XmlShape survey_xml(Decoder& decoder, const std::string& name, const XmlRules& rules) {
    constexpr std::size_t surveyed_bytes = std::size_t{1} << 20U;
    Surveyor surveyor{name, rules};
    XmlParser parser{surveyor, name};
    std::string text;
    bool more = true;
    while (more && text.size() < surveyed_bytes) { more = decoder.append_to(text); }
    parser.parse(text, false);

    const ElementKey record = record_among(surveyor.kinds, rules);
    if (record.first == 0) {
        throw InputError{Place{name}, "it is XML, but no element near its start is a record with fields",
                         "Give XML with an element for each row, or export the table as CSV."};
    }
    const ElementKind& kind = surveyor.kinds.at(record);
    XmlShape shape{record.first,       record.second,   has(rules.records, record.second),
                   surveyor.columns(), kind.all_fields, kind.around};
    refuse_copied_amounts(surveyor.kinds, shape, name, rules);
    return shape;
}

}  // namespace wellgrid
