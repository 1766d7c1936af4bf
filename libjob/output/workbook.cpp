// SpreadsheetML (ECMA-376, part 1) is written as text. For a national run libxlsxwriter takes several times as long.
#include "output/workbook.hpp"

#include <fmt/core.h>

#include "files/zip.hpp"
#include "machine/memory.hpp"
#include "values/text.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {
namespace {

constexpr std::string_view xml_start = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";
constexpr std::size_t header_row = 3;

/// Places in `cellXfs`.
enum class Style : char { plain = '0', title, heading, amount, total };

constexpr std::string_view styles =
    R"(<numFmts count="1"><numFmt numFmtId="164" formatCode="#,##0.0;-#,##0.0;&quot;&quot;"/></numFmts>)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFDDE6EE"/></patternFill></fill></fills>)"
    R"(<borders count="3"><border><left/><right/><top/><bottom/><diagonal/></border>)"
    R"(<border><left/><right/><top/><bottom style="thin"/><diagonal/></border>)"
    R"(<border><left/><right/><top style="thin"/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="2" borderId="1" xfId="0" applyFont="1" applyFill="1" applyBorder="1"/>)"
    R"(<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="164" fontId="1" fillId="0" borderId="2" xfId="0" applyNumberFormat="1" applyFont="1" )"
    R"(applyBorder="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

/// From 0: A to Z, then AA.
std::string column_letters(std::size_t column) {
    std::string letters;
    for (++column; column > 0; column = (column - 1) / 26) {
        letters.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
    }
    return letters;
}

/// What XML cannot hold is written like `_x0001_`, and so the `_` of a text that looks like that is too.
void append_escaped(std::string& xml, std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto c = static_cast<unsigned char>(text[at]);
        if (c == '&' || c == '<' || c == '>' || c == '"') {
            xml += fmt::format("&#{};", unsigned{c});
        } else if ((c < ' ' && c != '\t' && c != '\n') ||
                   (c == '_' && at + 6 < text.size() && text[at + 1] == 'x' && text[at + 6] == '_')) {
            xml += fmt::format("_x{:04X}_", unsigned{c});
        } else if (c == 0xEF && has(std::array{"\xBF\xBE", "\xBF\xBF"}, text.substr(at + 1, 2))) {
            at += 2;
            xml += text[at] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
        } else {
            xml += text[at];
        }
    }
}

class SheetData {
public:
    SheetData(std::string& xml, StringPool& texts, std::size_t columns) : m_xml{xml}, m_texts{texts} {
        for (std::size_t column = 0; column < columns; ++column) {
            m_starts.push_back("<c r=\"" + column_letters(column));
        }
    }

    void start_row(std::size_t row) {
        m_xml += m_row.empty() ? "<sheetData>" : "</row>";
        m_row = std::to_string(row);
        m_xml.append("<row r=\"").append(m_row).append("\">");
        m_column = 0;
    }
    void add(std::string_view text, Style style) {
        start_cell(style);
        append_integer(m_xml += R"(" t="s"><v>)", m_texts.add(text));
        m_xml += "</v></c>";
    }
    void add(double amount, Style style) {
        start_cell(style);
        m_xml += "\"><v>";
        append_number(m_xml, amount);
        m_xml += "</v></c>";
    }
    void skip() { ++m_column; }
    void finish() { m_xml += "</row></sheetData>"; }

private:
    void start_cell(Style style) {
        m_xml.append(m_starts[m_column++]).append(m_row);
        if (style != Style::plain) { m_xml.append("\" s=\"") += static_cast<char>(style); }
    }

    std::string& m_xml;
    StringPool& m_texts;
    std::vector<std::string> m_starts;
    std::string m_row;
    std::size_t m_column = 0;
};

void append_cells(std::string& xml, const Sheet& sheet, StringPool& texts) {
    SheetData data{xml, texts, sheet.keys.size() + sheet.amounts.size()};
    data.start_row(1);
    data.add(sheet.title, Style::title);
    std::size_t number = header_row;
    data.start_row(number);
    for (const auto& [heading, width] : sheet.keys) { data.add(heading, Style::heading); }
    for (const auto& heading : sheet.amounts) { data.add(heading, Style::heading); }
    std::vector<double> totals(sheet.amounts.size());
    for (const SummaryRow& row : sheet.rows) {
        data.start_row(++number);
        for (const auto& key : row.keys) { data.add(key, Style::plain); }
        for (std::size_t i = 0; i < totals.size(); ++i) {
            row.tons[i] == 0 ? data.skip() : data.add(row.tons[i], Style::amount);
            totals[i] += row.tons[i];
        }
    }
    data.start_row(number + 2);
    for (std::size_t i = 0; i < sheet.keys.size(); ++i) { data.add(i == 0 ? "total" : "", Style::total); }
    for (const double total : totals) { data.add(total, Style::total); }
    data.finish();
}

/// The header and the rows. `mark` goes before each part of a reference.
std::string filtered_range(const Sheet& sheet, std::string_view mark) {
    return fmt::format("{0}A{0}{1}:{0}{2}{0}{3}", mark, header_row,
                       column_letters(sheet.keys.size() + sheet.amounts.size() - 1), header_row + sheet.rows.size());
}

/// Its texts are added to `texts`, and stand in it as their numbers.
std::string sheet_xml(const Sheet& sheet, StringPool& texts) {
    const std::size_t keys = sheet.keys.size();
    const std::size_t columns = keys + sheet.amounts.size();
    std::string xml = fmt::format(
        R"({}<worksheet xmlns="{}/spreadsheetml/2006/main"><dimension ref="A1:{}{}"/><sheetViews><sheetView workbookViewId="0">)"
        R"(<pane xSplit="{}" ySplit="{}" topLeftCell="{}{}" activePane="bottomRight" state="frozen"/>)"
        "</sheetView></sheetViews><cols>",
        xml_start, schemas, column_letters(columns - 1), header_row + sheet.rows.size() + 2, keys, header_row,
        column_letters(keys), header_row + 1);
    reserve_large(xml, sheet.rows.size() * columns * 40);
    for (std::size_t column = 0; column < columns; ++column) {
        xml += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1,
                           column < keys ? sheet.keys[column].second : 15);
    }
    xml += "</cols>";
    append_cells(xml, sheet, texts);
    xml += fmt::format(R"(<autoFilter ref="{}"/></worksheet>)", filtered_range(sheet, ""));
    return xml;
}

std::string document(std::string_view root, std::string_view schema, std::string_view content) {
    return fmt::format(R"({0}<{1} xmlns="{2}/{3}">{4}</{1}>)", xml_start, root, schemas, schema, content);
}

std::string texts_xml(const StringPool& texts) {
    std::string items;
    for (std::uint32_t i = 0; i < texts.size(); ++i) {
        append_escaped(items += R"(<si><t xml:space="preserve">)", texts[i]);
        items += "</t></si>";
    }
    return document("sst", "spreadsheetml/2006/main", items);
}

std::string relation(std::size_t number, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)",
                       number, schemas, type, target);
}

/// The parts that say what the workbook holds.
std::vector<ZipMember> frame_of(const std::vector<Sheet>& sheets) {
    const auto part_type = [](std::string_view part, std::string_view type) {
        return fmt::format(R"(<Override PartName="/xl/{}.xml" )"
                           R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
                           part, type);
    };
    std::string types =
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
        R"(<Default Extension="xml" ContentType="application/xml"/>)" +
        part_type("workbook", "sheet.main") + part_type("styles", "styles") +
        part_type("sharedStrings", "sharedStrings");
    std::string relations = relation(sheets.size() + 1, "styles", "styles.xml") +
                            relation(sheets.size() + 2, "sharedStrings", "sharedStrings.xml");
    std::string list;
    std::string filters;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        types += part_type(fmt::format("worksheets/sheet{}", i + 1), "worksheet");
        relations += relation(i + 1, "worksheet", fmt::format("worksheets/sheet{}.xml", i + 1));
        list += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", sheets[i].name, i + 1);
        filters += fmt::format(
            R"(<definedName name="_xlnm._FilterDatabase" localSheetId="{}" hidden="1">'{}'!{}</definedName>)", i,
            sheets[i].name, filtered_range(sheets[i], "$"));
    }
    return {
        {"[Content_Types].xml", document("Types", "package/2006/content-types", types)},
        {"_rels/.rels",
         document("Relationships", "package/2006/relationships", relation(1, "officeDocument", "xl/workbook.xml"))},
        {"xl/_rels/workbook.xml.rels", document("Relationships", "package/2006/relationships", relations)},
        {"xl/styles.xml", document("styleSheet", "spreadsheetml/2006/main", styles)},
        {"xl/workbook.xml",
         fmt::format(
             R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" xmlns:r="{1}/officeDocument/2006/relationships">)"
             "<bookViews><workbookView/></bookViews><sheets>{2}</sheets><definedNames>{3}</definedNames></workbook>",
             xml_start, schemas, list, filters)}};
}

}  // namespace

bool write_workbook(const std::filesystem::path& file, const std::vector<Sheet>& sheets, std::size_t most_rows) {
    std::vector<Sheet> parts;
    for (const Sheet& sheet : sheets) {
        for (std::size_t first = 0; first == 0 || first < sheet.rows.size(); first += most_rows) {
            Sheet& part = parts.emplace_back(sheet);
            part.rows = sheet.rows.subspan(first, std::min(most_rows, sheet.rows.size() - first));
            if (first > 0) { part.name += fmt::format(" {}", first / most_rows + 1); }
        }
    }
    std::vector<ZipMember> members = frame_of(parts);
    StringPool texts;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        members.push_back({fmt::format("xl/worksheets/sheet{}.xml", i + 1), sheet_xml(parts[i], texts)});
    }
    members.push_back({"xl/sharedStrings.xml", texts_xml(texts)});
    return write_zip(file, members);
}

}  // namespace wellgrid
