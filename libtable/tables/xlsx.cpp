// XLSX. GDAL's driver takes several times as long.
#include "tables/xlsx.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "files/decoder.hpp"
#include "tables/table.hpp"
#include "tables/xlsx_cells.hpp"
#include "tables/xlsx_scanner.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t most_sheet_rows = 1U << 24U;  // sixteen times what Excel holds

[[noreturn]] void refuse_workbook(const std::string& name, std::string_view problem) {
    throw InputError{Place{name}, fmt::format("the workbook is damaged: {}", problem),
                     "Download it again, or open it in a spreadsheet and save it."};
}

/// The case of a part's name does not count.
Member part_named(const Member& workbook, const std::string& path) {
    if (unpacked_size(workbook.entry(path)) > 0) { return workbook.entry(path); }
    for (const std::string& name : names_in_zip(workbook)) {
        if (lower(name) == lower(path)) { return workbook.entry(name); }
    }
    return workbook.entry(path);
}

template <typename Listener>
void parse_part(const Member& workbook, const std::string& path, Listener& listener) {
    Member part = part_named(workbook, path);
    part.most_bytes = std::min(part.most_bytes, limits::workbook_bytes);
    if (unpacked_size(part) == 0) { refuse_workbook(workbook.name, "it lacks its part " + in_quotes(path)); }
    using Kind = XmlPiece::Kind;
    Decoder decoder{open_bytes(part), workbook.name};
    std::string text;
    XmlPiece piece;
    std::int64_t depth = 0;
    bool has_root = false;
    while (text.size() <= limits::row_bytes && decoder.append_to(text)) {
        std::string_view rest = text;
        while (take_piece(rest, piece)) {
            if (piece.kind == Kind::text || piece.kind == Kind::literal_text) { listener.text(piece); }
            if (piece.kind == Kind::start || piece.kind == Kind::empty_element) {
                has_root = true;
                ++depth;
                listener.open(piece);
            }
            if (piece.kind == Kind::end || piece.kind == Kind::empty_element) {
                --depth;
                listener.close(piece.content);
            }
        }
        text.erase(0, text.size() - rest.size());
    }
    if (!has_root || depth != 0 || !trim(text).empty()) {
        refuse_workbook(workbook.name, in_quotes(path) + " is not whole XML");
    }
}

/// For the parts that hold all that they say in attributes.
void for_each_element(const Member& workbook, const std::string& path,
                      const std::function<void(const XmlPiece&)>& use) {
    struct {
        decltype(use) open;
        void text(const XmlPiece& /*text*/) const {}
        void close(std::string_view /*name*/) const {}
    } listener{use};
    parse_part(workbook, path, listener);
}

/// Gathers a value or a string from its runs, without the guides to its pronunciation.
class CellText {
public:
    void open(std::string_view name) {
        m_in_guide = m_in_guide || name == "rPh";
        m_in_value = name == "v" || (name == "t" && !m_in_guide);
    }
    void add(const XmlPiece& text) {
        if (m_in_value) { text.append_to(value); }
    }
    void close(std::string_view name) {
        m_in_guide = m_in_guide && name != "rPh";
        m_in_value = false;
    }

    std::string value;

private:
    bool m_in_value = false;
    bool m_in_guide = false;
};

/// Each as a CSV cell.
std::vector<std::string> shared_strings(const Member& workbook, const std::string& path) {
    struct {
        std::vector<std::string> strings;
        CellText cell;
        void open(const XmlPiece& tag) { cell.open(tag.content); }
        void text(const XmlPiece& text) { cell.add(text); }
        void close(std::string_view name) {
            cell.close(name);
            if (name == "si") { strings.push_back(csv_cell(without_escapes(std::exchange(cell.value, {})))); }
        }
    } listener;
    parse_part(workbook, path, listener);
    return std::move(listener.strings);
}

/// By a cell's style.
std::vector<Shown> shown_by_styles(const Member& workbook, const std::string& path) {
    std::map<std::int64_t, Shown> own_formats;
    std::vector<Shown> shown;
    std::string list;
    for_each_element(workbook, path, [&](const XmlPiece& tag) {
        const std::string_view name = tag.content;
        const std::int64_t id = whole_number(tag.attribute("numFmtId")).value_or(0);
        if (has(std::array{"numFmts", "cellStyleXfs", "cellXfs", "dxfs"}, name)) { list = name; }
        if (name == "numFmt" && list == "numFmts") { own_formats[id] = shown_by_format(tag.attribute("formatCode")); }
        if (name == "xf" && list == "cellXfs") {
            shown.push_back(own_formats.contains(id) ? own_formats[id] : shown_by_builtin_format(id));
        }
    });
    return shown;
}

/// What all the sheets refer to.
struct WorkbookParts {
    std::map<std::string, std::string> sheet_paths;  // by the relation's id
    std::vector<std::string> strings;
    std::vector<Shown> styles;
    bool dates_from_1904 = false;
};

/// The part that lists the sheets. The package's own relations name it, where it is not the usual one.
std::filesystem::path main_part_of(const Member& workbook) {
    std::filesystem::path path = "xl/workbook.xml";
    if (unpacked_size(part_named(workbook, path)) > 0) { return path; }
    for_each_element(workbook, "_rels/.rels", [&](const XmlPiece& tag) {
        if (tag.attribute("Type").ends_with("/officeDocument")) {
            path = std::filesystem::path{tag.attribute("Target")}.relative_path();
        }
    });
    return path;
}

WorkbookParts parts_in(const Member& workbook, const std::filesystem::path& main_part) {
    WorkbookParts parts;
    std::map<std::string, std::string> by_type{{"sharedStrings", "xl/sharedStrings.xml"}, {"styles", "xl/styles.xml"}};
    for_each_element(workbook, "xl/_rels/" + main_part.filename().string() + ".rels", [&](const XmlPiece& tag) {
        const std::string type = std::filesystem::path{tag.attribute("Type")}.filename();
        const std::string path =
            (std::filesystem::path{"/xl"} / tag.attribute("Target")).lexically_normal().relative_path();
        (type == "worksheet" ? parts.sheet_paths[tag.attribute("Id")] : by_type[type]) = path;
        if (type.ends_with("sheet") && type != "worksheet") { parts.sheet_paths[tag.attribute("Id")]; }
    });
    const auto is_there = [&](const char* type) { return unpacked_size(part_named(workbook, by_type[type])) > 0; };
    if (is_there("sharedStrings")) { parts.strings = shared_strings(workbook, by_type["sharedStrings"]); }
    if (is_there("styles")) { parts.styles = shown_by_styles(workbook, by_type["styles"]); }
    return parts;
}

/// From 1, of a reference such as `AB12`.
std::size_t column_in(std::string_view reference) {
    std::size_t column = 0;
    for (std::size_t i = 0; i < reference.size() && i < 4 && is_letter(reference[i]); ++i) {
        column = column * 26 + static_cast<std::size_t>(to_lower(reference[i]) - 'a' + 1);
    }
    return column;
}

class SheetReader {
public:
    SheetReader(const WorkbookParts& parts, std::string name, std::size_t most_bytes)
        : m_parts{parts}, m_name{std::move(name)}, m_most_bytes{most_bytes} {}

    void open(const XmlPiece& tag) {
        if (tag.content == "c") { return start_cell(tag); }
        if (tag.content == "row") { start_row(tag.attribute("r")); }
        m_is_formula = m_is_formula || tag.content == "f";
        m_cell.open(tag.content);
    }
    void text(const XmlPiece& text) { m_cell.add(text); }
    void close(std::string_view name) { name == "c" ? end_cell() : m_cell.close(name); }

    /// Every row that has a cell is at least as wide as the table.
    [[nodiscard]] std::string padded_text() const {
        std::string text;
        text.reserve(m_text.size() + m_row);
        std::size_t start = 0;
        std::size_t number = 0;
        const std::size_t width = table_width();
        for (const FilledRow& row : m_rows) {
            text.append(row.number - std::exchange(number, row.number) - 1, '\n');
            text.append(m_text, start, row.end - start).append(width - std::min(width, row.cells), ',') += '\n';
            start = row.end;
            if (text.size() > m_most_bytes) { refuse_unpacked_size(m_name, m_most_bytes); }
        }
        return text;
    }

private:
    struct FilledRow {
        std::size_t number = 0;
        std::size_t cells = 1;
        std::size_t end = 0;  // in m_text
    };

    /// That of the widest row, unless a stray cell lies hundreds of columns beyond all the others.
    [[nodiscard]] std::size_t table_width() const {
        constexpr std::size_t far = 200;
        std::size_t widest = 0;
        std::size_t second = 0;
        for (const FilledRow& row : m_rows) {
            second = std::max(second, std::min(widest, row.cells));
            widest = std::max(widest, row.cells);
        }
        return widest > second + far && m_rows.size() > 2 ? second : widest;
    }

    void start_row(std::string_view stated) {
        const auto number =
            static_cast<std::size_t>(whole_number(stated).value_or(static_cast<std::int64_t>(m_row) + 1));
        if (number <= m_row || number > most_sheet_rows) {
            refuse_workbook(m_name, fmt::format("row {} follows row {}", number, m_row));
        }
        m_row = number;
        m_column = 0;
    }

    void start_cell(const XmlPiece& tag) {
        std::size_t column = 0;
        m_type = 'n';
        m_shown = Shown::number;
        for (const auto& [key, value] : tag.attributes) {
            if (key == "r") {
                column = column_in(value);
            } else if (key == "t" && !value.empty()) {
                m_type = value == "str" ? 'i' : value.front();
            } else if (key == "s") {
                const auto style = static_cast<std::size_t>(whole_number(value).value_or(0));
                m_shown = style < m_parts.styles.size() ? m_parts.styles[style] : Shown::number;
            }
        }
        column = column == 0 ? m_column + 1 : column;
        if (m_row == 0 || column <= m_column || column > limits::columns) {
            refuse_workbook(m_name, fmt::format("the cells of row {} are out of order, or too many", m_row));
        }
        m_column = column;
        m_cell.value.clear();
        m_is_formula = false;
    }

    void end_cell() {
        const std::string& value = m_cell.value;
        if (m_column == 0) { refuse_workbook(m_name, "a cell ends that has not begun"); }
        if (value.empty()) {
            // Taken as blank, it would count as no production.
            if (m_is_formula && m_type != 'i') { add_cell("=a formula that was never calculated"); }
        } else if (m_type == 's') {
            const auto number = static_cast<std::size_t>(whole_number(value).value_or(-1));
            if (number >= m_parts.strings.size()) {
                refuse_workbook(m_name, fmt::format("a text of row {} is missing", m_row));
            }
            add_cell(m_parts.strings[number]);
        } else if (m_type == 'n' && m_shown != Shown::number) {
            add_cell(csv_cell(moment_text(value, m_shown, m_parts.dates_from_1904)));
        } else if (all_digits(value)) {
            add_cell(value);
        } else {
            add_cell(csv_cell(m_type == 'i' ? without_escapes(value) : value));
        }
    }

    void add_cell(std::string_view cell) {
        if (cell.empty()) { return; }
        if (m_rows.empty() || m_rows.back().number != m_row) { m_rows.push_back({m_row}); }
        FilledRow& row = m_rows.back();
        for (; row.cells < m_column; ++row.cells) { m_text += ','; }
        m_text += cell;
        row.end = m_text.size();
        if (m_text.size() > m_most_bytes) { refuse_unpacked_size(m_name, m_most_bytes); }
    }

    const WorkbookParts& m_parts;
    std::string m_name;
    std::size_t m_most_bytes;
    std::string m_text;  // the rows' cells, with nothing between rows
    std::vector<FilledRow> m_rows;
    std::size_t m_row = 0;  // from 1, like the column
    std::size_t m_column = 0;
    CellText m_cell;
    char m_type = 'n';  // a number, `s` for a shared string, `i` for one in the cell, or another first letter
    Shown m_shown = Shown::number;
    bool m_is_formula = false;
};

}  // namespace

bool is_xlsx(const Member& member) {
    return !lower(member.name).ends_with(".gdb") && first_bytes(member, 2) == "PK" &&
           is_excel_listing(names_in_zip(member));
}

WorkbookText read_xlsx(const Member& workbook) {
    const std::filesystem::path main_part = main_part_of(workbook);
    WorkbookParts parts = parts_in(workbook, main_part);
    std::vector<std::pair<std::string, std::string>> sheets;  // name and id
    for_each_element(workbook, main_part, [&](const XmlPiece& tag) {
        const std::string_view name = tag.content;
        if (name == "sheet") { sheets.emplace_back(tag.attribute("name"), tag.attribute("id")); }
        parts.dates_from_1904 = parts.dates_from_1904 || has(std::array{"1", "true"}, tag.attribute("date1904"));
    });
    WorkbookText result{{}, parts.dates_from_1904};
    std::size_t bytes_left = std::min(workbook.most_bytes, limits::workbook_bytes);
    for (const auto& [name, id] : sheets) {
        auto path = parts.sheet_paths.extract(id);
        if (!path) { refuse_workbook(workbook.name, "it lacks the sheet " + in_quotes(name)); }
        if (path.mapped().empty()) { continue; }  // a chart
        SheetReader reader{parts, fmt::format("{} [{}]", workbook.name, name), bytes_left};
        parse_part(workbook, path.mapped(), reader);
        result.sheets.push_back({name, reader.padded_text()});
        bytes_left -= result.sheets.back().text.size();
    }
    return result;
}

}  // namespace wellgrid
