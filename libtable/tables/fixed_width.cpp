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
          m_of_group(m_shape.fields.size()),
          m_seen(m_shape.fields.size()) {}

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
        if (m_ended && m_cut_field != nullptr) {
            throw InputError{
                Place::at_line(m_name, m_cut_line),
                fmt::format("the last line is cut short: it ends before the end of {}, which every line above fills",
                            in_quotes(m_cut_field->name)),
                "Download the file again. If the line is whole, fill it up with spaces."};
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
            for (Seen& seen : m_seen) { seen.is_above_rows = false; }
        }
        if (begins(line, m_shape.row)) {
            end_row(out);
            m_row = m_of_group;
            m_row_line = m_line;
        }
        m_cut_field = nullptr;
        for (std::size_t i = 0; i < m_shape.fields.size(); ++i) {
            if (begins(line, m_shape.fields[i].record)) { take_field(line, i, out); }
        }
    }

    /// A kind of line that stood above the group's first row describes the rows below it, wherever it stands again.
    void take_field(std::string_view line, std::size_t i, std::string& out) {
        const FixedField& field = m_shape.fields[i];
        Seen& seen = m_seen[i];
        if (seen.is_above_rows && !begins(line, m_shape.row)) { end_row(out); }
        seen.is_above_rows = seen.is_above_rows || !m_row;
        (m_row ? *m_row : m_of_group)[i] = cell_of(line, field);

        const std::size_t last = byte_after(line, field.start + field.length - 2);
        const bool ends_inside = last >= line.size() && byte_after(line, field.start - 1) < line.size();
        const bool lacks_line_end = m_ended;
        if (seen.lines > 0 && seen.is_always_filled && (ends_inside || (last >= line.size() && lacks_line_end))) {
            std::tie(m_cut_field, m_cut_line) = std::pair{&field, m_line};
        }
        const bool runs_on = last + 1 < line.size() && is_digit(line[last]) && is_digit(line[last + 1]);
        if (seen.lines > 0 && seen.is_always_last && runs_on && trim(line.substr(last + 1)).size() < 3 &&
            is_last_field(field)) {
            throw InputError{
                Place::at_line(m_name, m_line),
                fmt::format("a number runs on beyond {}, where every line above ends", in_quotes(field.name)),
                "Check that the line is not shifted, or lengthen the field."};
        }
        seen.is_always_last = seen.is_always_last && last < line.size() && trim(line.substr(last + 1)).empty();
        seen.is_always_filled = seen.is_always_filled && last < line.size() && is_digit(line[last]);
        ++seen.lines;
    }

    [[nodiscard]] bool is_last_field(const FixedField& field) const {
        return std::ranges::none_of(m_shape.fields, [&](const FixedField& other) {
            return other.record == field.record && other.start > field.start;
        });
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

    /// What the lines so far have shown of a field.
    struct Seen {
        std::size_t lines = 0;
        bool is_always_filled = true;  // with a digit in its last place
        bool is_always_last = true;    // the line ends with it
        bool is_above_rows = false;    // in this group
    };

    Decoder m_decoder;
    std::string m_name;
    FixedWidth m_shape;
    std::string m_text;
    std::vector<std::string> m_of_group;
    std::vector<Seen> m_seen;
    const FixedField* m_cut_field = nullptr;  // the one that the latest line cuts, if any
    std::size_t m_cut_line = 0;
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
