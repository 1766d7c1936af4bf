#include "tables/fixed_width.hpp"

#include <fmt/core.h>

#include <optional>

#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The byte at which a line has passed `count` characters.
std::size_t byte_after(std::string_view line, std::size_t count) {
    std::size_t at = 0;
    for (; at < line.size() && count > 0; --count) {
        ++at;
        while (at < line.size() && (static_cast<unsigned char>(line[at]) & 0xC0U) == 0x80) { ++at; }
    }
    return at;
}

std::string cell_of(std::string_view line, const FixedField& field) {
    line.remove_prefix(byte_after(line, field.start - 1));
    std::string cell{trim(line.substr(0, byte_after(line, field.length)))};
    const std::size_t sign = cell.starts_with('-') || cell.starts_with('+') ? 1 : 0;
    if (field.decimals > 0 && all_digits(std::string_view{cell}.substr(sign))) {
        cell.insert(sign, field.decimals + 1 - std::min(field.decimals + 1, cell.size() - sign), '0');
        cell.insert(cell.size() - field.decimals, ".");
    }
    return csv_cell(cell);
}

/// A line's trailing spaces may have been trimmed.
bool begins(std::string_view line, std::string_view mark) { return line.starts_with(mark) || line == trim(mark); }

class FixedReader final : public BlockReader {
public:
    FixedReader(std::unique_ptr<ByteSource> source, const std::string& name, FixedWidth shape)
        : m_decoder{std::move(source), name},
          m_name{name},
          m_shape{std::move(shape)},
          m_of_group(m_shape.fields.size()) {}

    bool next(Block& block) override {
        block = {{}, m_next_row, ',', m_name};
        if (m_next_row == 0) {
            std::vector<std::string> names;
            for (const auto& field : m_shape.fields) { names.push_back(csv_cell(field.name)); }
            write_row(names, 0, block.text);
        }
        while (block.text.empty() && !m_ended) {
            m_ended = !m_decoder.append_to(m_text);
            if (m_ended) { m_text += '\n'; }
            take_lines(block.text);
        }
        if (m_ended) { end_row(block.text); }
        block.bytes_read = m_decoder.bytes_read();
        return !block.text.empty();
    }

private:
    void take_lines(std::string& out) {
        std::size_t start = 0;
        for (std::size_t end = 0; (end = m_text.find('\n', start)) != std::string::npos; start = end + 1) {
            take_line(std::string_view{m_text}.substr(start, end - start), out);
        }
        m_text.erase(0, start);
        if (m_text.size() > limits::row_bytes) {
            throw InputError{Place::at_line(m_name, m_line + 1),
                             fmt::format("the line is longer than the limit of {} MiB", limits::row_bytes >> 20U),
                             "If its records have no line ends, add them with: fold -w WIDTH"};
        }
    }

    void take_line(std::string_view line, std::string& out) {
        ++m_line;
        if (m_line < m_shape.first_line || trim(line).empty()) { return; }
        if (!m_shape.group.empty() && begins(line, m_shape.group)) {
            end_row(out);
            m_of_group.assign(m_shape.fields.size(), {});
        }
        if (begins(line, m_shape.row)) {
            end_row(out);
            m_row = m_of_group;
            m_row_line = m_line;
        }
        for (std::size_t i = 0; i < m_shape.fields.size(); ++i) {
            if (begins(line, m_shape.fields[i].record)) {
                (m_row ? *m_row : m_of_group)[i] = cell_of(line, m_shape.fields[i]);
            }
        }
    }

    void end_row(std::string& out) {
        if (m_row) { write_row(*m_row, m_row_line, out); }
        m_row.reset();
    }

    /// Blank rows stand for the lines between, so that a row has its line's number.
    void write_row(const std::vector<std::string>& cells, std::size_t line, std::string& out) {
        out.append(line - m_next_row, '\n').append(join(cells, ",")) += '\n';
        m_next_row = line + 1;
    }

    Decoder m_decoder;
    std::string m_name;
    FixedWidth m_shape;
    std::string m_text;
    std::vector<std::string> m_of_group;
    std::optional<std::vector<std::string>> m_row;
    std::size_t m_row_line = 0;
    std::size_t m_line = 0;
    std::size_t m_next_row = 0;
    bool m_ended = false;
};

}  // namespace

Table fixed_width_table(const OpenBytes& open, const std::string& name, const FixedWidth& shape) {
    Table table{.name = name, .file = name, .format = "fixed-width text"};
    table.open = [open, name, shape] { return std::make_unique<FixedReader>(open(), name, shape); };
    take_sample(table);
    return table;
}

}  // namespace wellgrid
