#include "tables/xml_table.hpp"

#include <fmt/core.h>

#include <cstring>
#include <map>
#include <utility>

#include "machine/parallel.hpp"
#include "tables/xml_parser.hpp"
#include "values/text.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t surveyed_bytes = std::size_t{1} << 20U;
constexpr std::size_t bytes_a_block = std::size_t{1} << 19U;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

bool is_schema(std::string_view name) { return lower(without_prefix(name)) == "schema"; }

/// Attributes such as `xmlns` and `xsi:nil` are the document's, not the record's.
bool is_field(std::string_view attribute) { return !attribute.starts_with("xmlns") && !contains(attribute, ":"); }

/// `<gas unit="MMcf">` also fills a field `gas unit`, since each value may have a unit of its own. Else it is empty.
std::string unit_field(std::string_view element, std::string_view attribute) {
    const std::string name = attribute.size() <= 5 ? lower(attribute) : "";
    return name == "unit" || name == "units" || name == "uom" ? fmt::format("{} unit", without_prefix(element)) : "";
}

/// What the start of a document shows.
struct XmlShape {
    std::size_t record_depth = 0;  ///< the root is 1
    std::vector<std::string> fields;
};

class Surveyor {
public:
    explicit Surveyor(std::string name) : m_name{std::move(name)} {}

    void open(const char* name, const char** attributes) {
        if (m_open.size() >= limits::xml_depth) {
            throw InputError{Place{m_name}, "its elements are nested more than 64 deep", "Check the file."};
        }
        const bool in_schema = is_schema(name) || (!m_open.empty() && m_open.back().in_schema);
        if (!m_open.empty()) { m_open.back().has_elements = true; }
        m_open.push_back({.in_schema = in_schema});
        for (; *attributes != nullptr; attributes += 2) {
            if (in_schema && without_prefix(name) == "element" && std::string_view{attributes[0]} == "name") {
                m_declared.emplace(attributes[1]);
            } else if (!in_schema && is_field(*attributes)) {
                add_field(*attributes, m_open.back().attributes);
                if (const std::string unit = unit_field(name, *attributes);
                    !unit.empty() && m_known.insert(unit).second) {
                    m_fields.push_back(unit);
                }
            }
        }
    }

    void text(std::string_view characters) {
        m_open.back().has_text = m_open.back().has_text || !trim(characters).empty();
    }

    void close(const char* name) {
        const Element element = m_open.back();
        m_open.pop_back();
        if (element.in_schema) { return; }
        const bool is_value = !element.has_elements && (element.has_text || element.attributes < 2);
        if (is_value && !m_open.empty()) { add_field(without_prefix(name), m_open.back().values); }
        if (!is_value) { m_parents.emplace(without_prefix(name)); }
        if (!is_value && element.attributes + element.values > 0) { ++m_holders[{m_open.size() + 1, name}]; }
    }

    /// The records are the elements with fields that come most often; of equals, the outer.
    [[nodiscard]] XmlShape shape() const {
        XmlShape shape{.fields = m_fields};
        std::size_t most = 0;
        for (const auto& [element, count] : m_holders) {
            const bool is_root = element.first == 1 && m_holders.size() > 1;
            if (count > most && !is_root) { std::tie(most, shape.record_depth) = std::pair{count, element.first}; }
        }
        for (const auto& field : m_declared) {
            const bool is_name = !field.empty() && csv_cell(field) == field;
            if (is_name && !m_parents.contains(field) && !m_known.contains(field)) { shape.fields.push_back(field); }
        }
        return shape;
    }

private:
    struct Element {
        bool in_schema = false;
        bool has_elements = false;
        bool has_text = false;
        std::size_t attributes = 0;
        std::size_t values = 0;
    };

    void add_field(std::string_view name, std::size_t& count) {
        ++count;
        if (m_known.emplace(name).second) { m_fields.emplace_back(name); }
    }

    std::string m_name;
    std::vector<Element> m_open;
    std::vector<std::string> m_fields;
    std::set<std::string> m_declared;
    std::set<std::string> m_known;
    std::set<std::string> m_parents;
    std::map<std::pair<std::size_t, std::string>, std::size_t> m_holders;  // by depth and name
};

XmlShape survey(Decoder& decoder, const std::string& name) {
    Surveyor surveyor{name};
    XmlParser parser{surveyor, name};
    std::string text;
    bool more = true;
    while (more && text.size() < surveyed_bytes) { more = decoder.append_to(text); }
    parser.parse(text, false);
    return surveyor.shape();
}

/// Writes each record as a row of CSV.
class RecordWriter {
public:
    RecordWriter(const XmlShape& shape, std::string name, std::set<std::string>& late_fields)
        : m_name{std::move(name)}, m_record_depth{shape.record_depth}, m_late_fields{late_fields} {
        for (const auto& field : shape.fields) { m_names.add(field); }
        m_cells.resize(m_names.size());
    }

    std::string rows;
    std::size_t records = 0;

    void open(const char* name, const char** attributes) {
        if (++m_depth > limits::xml_depth) { fail("its elements are nested more than 64 deep", "Check the file."); }
        if (m_depth <= m_record_depth && m_schema_depth == 0 && is_schema(name)) { m_schema_depth = m_depth; }
        m_text.clear();
        m_is_leaf = true;
        for (; *attributes != nullptr && m_schema_depth == 0; attributes += 2) {
            if (is_field(*attributes)) { set(attributes[0], attributes[1], m_depth); }
            if (const std::string unit = unit_field(name, *attributes); !unit.empty()) {
                set(unit, attributes[1], m_depth);
            }
        }
    }

    void text(std::string_view characters) {
        if (m_is_leaf) { m_text += characters; }
        if (m_text.size() > limits::row_bytes) { fail("a value is longer than the limit of 4 MiB", "Check the file."); }
    }

    void close(const char* name) {
        if (m_schema_depth != 0) {
            m_schema_depth = m_depth == m_schema_depth ? 0 : m_schema_depth;
        } else if (m_is_leaf && !m_text.empty()) {
            set(name, m_text, m_depth - 1);
        }
        if (m_depth <= m_record_depth) { end_holder(); }
        m_is_leaf = false;
        --m_depth;
    }

private:
    struct Field {
        std::string text;
        std::size_t depth = 0;  ///< of the record, or the element around it, that it belongs to; 0 if it is not set
    };

    [[noreturn]] void fail(std::string_view problem, std::string_view mend) const {
        throw InputError{Place{m_name, records + 1}, problem, mend};
    }

    /// Fields nearly always come in the same order.
    std::optional<std::uint32_t> column_of(std::string_view name) {
        if (m_expected >= m_names.size() || m_names[m_expected] != name) {
            const auto column = m_names.find(without_prefix(name));
            if (!column) { return column; }
            m_expected = *column;
        }
        return m_expected++;
    }

    void set(std::string_view name, std::string_view value, std::size_t depth) {
        const auto column = column_of(name);
        if (!column) {
            if (m_late_fields.size() < limits::columns && !trim(value).empty()) {
                m_late_fields.emplace(without_prefix(name));
            }
            return;
        }
        Field& cell = m_cells[*column];
        depth = std::clamp<std::size_t>(depth, 1, m_record_depth);
        if (cell.depth == m_record_depth && depth == m_record_depth && cell.text != value) {
            cell.text.append(" | ").append(value);  // neither is lost, and no number or date is made of the two
            if (cell.text.size() > limits::row_bytes) {
                fail("a value is longer than the limit of 4 MiB", "Check the file.");
            }
        } else {
            cell.text = value;
        }
        cell.depth = depth;
        m_has_fields = m_has_fields || depth == m_record_depth;
    }

    void end_holder() {
        const bool is_record = m_depth == m_record_depth && m_has_fields;
        for (Field& cell : m_cells) {
            if (is_record) { append_cell(cell.text); }
            if (cell.depth >= m_depth) {
                cell.text.clear();
                cell.depth = 0;
            }
        }
        if (is_record) {
            rows.back() = '\n';
            ++records;
        }
        m_has_fields = false;
    }

    void append_cell(std::string_view text) {
        const bool is_plain =
            std::none_of(text.begin(), text.end(), [](char c) { return c == ',' || c == '"' || c == '\n'; });
        is_plain ? rows.append(text) : rows.append(csv_cell(text));
        rows += ',';
    }

    std::string m_name;
    std::size_t m_record_depth;
    std::set<std::string>& m_late_fields;
    StringPool m_names;
    std::vector<Field> m_cells;
    std::string m_text;
    std::uint32_t m_expected = 0;
    std::size_t m_depth = 0;
    std::size_t m_schema_depth = 0;
    bool m_is_leaf = false;
    bool m_has_fields = false;
};

class XmlReader final : public BlockReader {
public:
    XmlReader(std::unique_ptr<ByteSource> source, const std::string& name, const XmlShape& shape,
              std::shared_ptr<std::set<std::string>> late_fields)
        : m_decoder{std::move(source), name},
          m_name{name},
          m_header{join(shape.fields, ",") + '\n'},
          m_late_fields{std::move(late_fields)},
          m_writer{shape, name, *m_late_fields},
          m_parser{m_writer, name} {}

    bool next(Block& block) override {
        block.first_row = m_header.empty() ? m_writer.records + 1 : 0;
        block.delimiter = ',';
        block.file = m_name;
        m_writer.rows = std::exchange(m_header, {});
        do {
            if (m_ended) { break; }
            parse_more();
        } while (m_writer.rows.empty());
        block.text.swap(m_writer.rows);
        block.bytes_read = m_decoder.bytes_read();
        return !block.text.empty();
    }

private:
    /// The next stretch is unpacked and decoded while this one is parsed.
    void parse_more() {
        m_text.swap(m_ahead);
        m_ahead.clear();
        in_parallel({[&] { m_parser.parse(m_text, false); },
                     [&] {
                         while (m_ahead.size() < bytes_a_block && m_decoder.append_to(m_ahead)) {}
                     }});
        m_ended = m_ahead.empty();
        if (m_ended) { m_parser.parse({}, true); }
    }

    Decoder m_decoder;
    std::string m_name;
    std::string m_header;
    std::shared_ptr<std::set<std::string>> m_late_fields;
    RecordWriter m_writer;
    XmlParser<RecordWriter> m_parser;
    std::string m_text;
    std::string m_ahead;
    bool m_ended = false;
};

}  // namespace

Table xml_table(const OpenBytes& open, const std::string& name, const std::set<std::string>& more_fields) {
    Decoder decoder{open(), name};
    XmlShape shape = survey(decoder, name);
    if (shape.record_depth == 0) {
        throw InputError{Place{name}, "it is XML, but no element near its start is a record with fields",
                         "Give XML with an element for each row, or export the table as CSV."};
    }
    std::copy_if(more_fields.begin(), more_fields.end(), std::back_inserter(shape.fields),
                 [known = shape.fields](const std::string& field) { return !has(known, field); });
    if (shape.fields.size() > limits::columns) {
        throw InputError{Place{name}, fmt::format("its records have more than the limit of {} fields", limits::columns),
                         "Check the file."};
    }
    Table table{.name = name,
                .file = name,
                .format = "XML",
                .encoding = decoder.encoding_name(),
                .late_fields = std::make_shared<std::set<std::string>>()};
    table.open = [open, name, shape, late = table.late_fields] {
        return std::make_unique<XmlReader>(open(), name, shape, late);
    };
    take_sample(table);
    return table;
}

}  // namespace wellgrid
