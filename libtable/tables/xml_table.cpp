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

constexpr std::size_t bytes_a_block = std::size_t{1} << 19U;

/// What reading finds that the survey could not know.
struct LateNews {
    std::shared_ptr<std::set<std::string>> fields = std::make_shared<std::set<std::string>>();
    std::shared_ptr<std::map<std::string, bool>> other_records = std::make_shared<std::map<std::string, bool>>();
};

/// Writes each record as a row of CSV.
class RecordWriter {
public:
    RecordWriter(XmlShape shape, XmlRules rules, std::string name, LateNews news)
        : m_shape{std::move(shape)}, m_rules{std::move(rules)}, m_name{std::move(name)}, m_news{std::move(news)} {
        for (const auto& field : m_shape.fields) {
            m_names.add(field);
            m_cells.push_back({.is_inner = m_shape.inner_fields.contains(field),
                               .is_amount = m_rules.is_amount && m_rules.is_amount(field)});
        }
    }

    std::string rows;
    std::size_t records = 0;

    void open(const char* name, const char** attributes) {
        if (++m_depth > limits::xml_depth) { fail("its elements are nested more than 64 deep", "Check the file."); }
        if (m_depth <= m_shape.record_depth) { open_outer(without_prefix(name)); }
        m_text.clear();
        m_is_leaf = true;
        for (; *attributes != nullptr && m_schema_depth == 0; attributes += 2) {
            if (is_xml_field(*attributes)) { set(attributes[0], attributes[1], m_depth); }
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
        if (m_depth <= m_shape.record_depth) { close_outer(); }
        m_is_leaf = false;
        --m_depth;
    }

private:
    struct Field {
        std::string text;
        std::size_t depth = 0;  ///< of the record, or the element around it, that it belongs to; 0 if it is not set
        bool is_inner = false;
        bool is_amount = false;
    };
    /// An open element that is no deeper than the records.
    struct Outer {
        std::string name;
        std::size_t rows_before = 0;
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
            if (m_news.fields->size() < limits::columns && !trim(value).empty()) {
                m_news.fields->emplace(without_prefix(name));
            }
            return;
        }
        Field& cell = m_cells[*column];
        depth = std::clamp<std::size_t>(depth, 1, m_shape.record_depth);
        if (cell.depth == m_shape.record_depth && depth == m_shape.record_depth && cell.text != value) {
            cell.text.append(" | ").append(value);  // neither is lost, and no number or date is made of the two
            if (cell.text.size() > limits::row_bytes) {
                fail("a value is longer than the limit of 4 MiB", "Check the file.");
            }
        } else {
            cell.text = value;
        }
        cell.depth = depth;
    }

    void open_outer(std::string_view name) {
        if (m_schema_depth == 0 && is_xml_schema(name)) { m_schema_depth = m_depth; }
        m_outer.resize(m_depth);
        m_outer.back().name = name;
        m_outer.back().rows_before = records + m_waiting.size();
    }

    template <typename Test>
    [[nodiscard]] bool has_own_field(const Test& test) const {
        return std::any_of(m_cells.begin(), m_cells.end(),
                           [&](const Field& cell) { return cell.depth >= m_depth && test(cell); });
    }

    /// The open element whose name says that its amounts are of another matter; null if there is none.
    [[nodiscard]] const std::string* other_matter() const {
        for (std::size_t depth = 2; depth <= m_depth && m_rules.is_other_matter; ++depth) {
            const std::string& name = m_outer[depth - 1].name;
            if (name != m_shape.record && !has(m_rules.records, name) && m_rules.is_other_matter(name)) {
                return &name;
            }
        }
        return nullptr;
    }

    /// Whether an element that has amounts, and is not plainly a record, is read. The table tells of it either way.
    bool reads_amounts(const std::string& name) {
        if (const std::string* other = m_shape.is_named ? nullptr : other_matter()) {
            return (*m_news.other_records)[*other] = false;
        }
        if (name == m_shape.record || has(m_rules.records, name) || m_shape.holders.contains({m_depth, name})) {
            return true;
        }
        return !m_shape.is_named && ((*m_news.other_records)[name] = true);
    }

    void close_outer() {
        const Outer& outer = m_outer[m_depth - 1];
        const bool has_rows = records + m_waiting.size() > outer.rows_before;
        const bool is_record = m_depth == m_shape.record_depth && outer.name == m_shape.record;
        if (has_rows) {
            fill_waiting(outer.rows_before);
        } else if (has_own_field([](const Field&) { return true; })) {
            if (!is_record && describes_its_parent(outer.name)) { return hand_to_parent(); }
            const bool has_amounts = has_own_field([](const Field& cell) { return cell.is_amount; });
            if ((is_record && m_depth <= 2) || !has_amounts || reads_amounts(outer.name)) { add_row(); }
        }
        for (Field& cell : m_cells) {
            if (cell.depth < m_depth) { continue; }
            cell.text.clear();
            cell.depth = 0;
        }
        constexpr std::size_t most_waiting = 10'000;
        if (m_depth <= 2 || m_waiting.size() > most_waiting) { write_waiting(); }
    }

    /// Like a well's <location> beside its months. An element in the root describes no one record.
    [[nodiscard]] bool describes_its_parent(const std::string& name) const {
        return m_depth > 2 && !m_shape.holders.contains({m_depth, name}) &&
               !has_own_field([](const Field& cell) { return cell.is_inner || cell.is_amount; });
    }

    void hand_to_parent() {
        for (Field& cell : m_cells) { cell.depth = std::min(cell.depth, m_depth - 1); }
    }

    /// An amount counts in the element that states it, and is not copied into the rows within.
    [[nodiscard]] std::string_view text_in_row(const Field& cell) const {
        return cell.is_amount && cell.is_inner && cell.depth < m_depth ? std::string_view{} : cell.text;
    }

    /// Within an element below the root, a row waits for the fields that may follow it there.
    void add_row() {
        if (m_shape.record_depth > 2) {
            std::vector<std::string>& row = m_waiting.emplace_back();
            for (const Field& cell : m_cells) { row.emplace_back(text_in_row(cell)); }
            return;
        }
        for (const Field& cell : m_cells) { append_cell(text_in_row(cell)); }
        end_row();
    }

    void fill_waiting(std::size_t rows_before) {
        for (std::size_t row = rows_before - std::min(rows_before, records); row < m_waiting.size(); ++row) {
            for (std::size_t i = 0; i < m_cells.size(); ++i) {
                const Field& cell = m_cells[i];
                if (cell.depth >= m_depth && !cell.is_amount && m_waiting[row][i].empty()) {
                    m_waiting[row][i] = cell.text;
                }
            }
        }
    }

    void write_waiting() {
        for (const std::vector<std::string>& row : m_waiting) {
            for (const std::string& cell : row) { append_cell(cell); }
            end_row();
        }
        m_waiting.clear();
    }

    void append_cell(std::string_view text) {
        const bool is_plain =
            std::none_of(text.begin(), text.end(), [](char c) { return c == ',' || c == '"' || c == '\n'; });
        is_plain ? rows.append(text) : rows.append(csv_cell(text));
        rows += ',';
    }

    void end_row() {
        rows.back() = '\n';
        ++records;
    }

    XmlShape m_shape;
    XmlRules m_rules;
    std::string m_name;
    LateNews m_news;
    StringPool m_names;
    std::vector<Field> m_cells;
    std::vector<Outer> m_outer;
    std::vector<std::vector<std::string>> m_waiting;
    std::string m_text;
    std::uint32_t m_expected = 0;
    std::size_t m_depth = 0;
    std::size_t m_schema_depth = 0;
    bool m_is_leaf = false;
};

class XmlReader final : public BlockReader {
public:
    XmlReader(std::unique_ptr<ByteSource> source, const std::string& name, const XmlShape& shape, const XmlRules& rules,
              const LateNews& news)
        : m_decoder{std::move(source), name},
          m_name{name},
          m_header{join(shape.fields, ",") + '\n'},
          m_writer{shape, rules, name, news},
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
    RecordWriter m_writer;
    XmlParser<RecordWriter> m_parser;
    std::string m_text;
    std::string m_ahead;
    bool m_ended = false;
};

}  // namespace

Table xml_table(const OpenBytes& open, const std::string& name, const XmlRules& rules,
                const std::set<std::string>& more_fields) {
    Decoder decoder{open(), name};
    XmlShape shape = survey_xml(decoder, name, rules);
    std::copy_if(more_fields.begin(), more_fields.end(), std::back_inserter(shape.fields),
                 [known = shape.fields](const std::string& field) { return !has(known, field); });
    if (shape.fields.size() > limits::columns) {
        throw InputError{Place{name}, fmt::format("its records have more than the limit of {} fields", limits::columns),
                         "Check the file."};
    }
    const LateNews news;
    Table table{.name = name,
                .file = name,
                .format = "XML",
                .encoding = decoder.encoding_name(),
                .late_fields = news.fields,
                .other_records = news.other_records};
    table.open = [open, name, shape, rules, news] {
        return std::make_unique<XmlReader>(open(), name, shape, rules, news);
    };
    take_sample(table);
    return table;
}

}  // namespace wellgrid
