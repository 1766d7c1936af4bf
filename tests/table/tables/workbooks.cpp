// XLSX as other programs than Excel write it, and damaged. The workbooks are synthetic.
#include "files/zip.hpp"
#include "tables/table.hpp"
#include "values/text.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Workbooks : public Reading {
protected:
    /// Its styles are a plain one, and then one for each of `formats`: a built-in format's number, or a code.
    static std::string workbook(const std::string& rows, const std::string& strings = "",
                                const std::vector<std::string>& formats = {}) {
        std::string codes;
        std::string styles = "<xf numFmtId='0'/>";
        for (std::size_t i = 0; i < formats.size(); ++i) {
            const bool is_own = !all_digits(formats[i]);
            codes += is_own ? fmt::format("<numFmt numFmtId='{}' formatCode='{}'/>", 164 + i, formats[i]) : "";
            styles += fmt::format("<xf numFmtId='{}'/>", is_own ? std::to_string(164 + i) : formats[i]);
        }
        EXPECT_TRUE(write_zip(
            "book.xlsx",
            {{"xl/workbook.xml",
              "<workbook><sheets><sheet name='Plot' r:id='b'/><sheet name='A &amp; B' r:id='a'/></sheets></workbook>"},
             {"xl/_rels/workbook.xml.rels",
              "<Relationships><Relationship Id='a' Type='x/worksheet' Target='/xl/own.xml'/>"
              "<Relationship Id='b' Type='x/chartsheet' Target='chart.xml'/></Relationships>"},
             {"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
             {"xl/styles.xml", "<s><numFmts>" + codes +
                                   "</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs>" + styles +
                                   "</cellXfs></s>"},
             {"xl/own.xml", "<?xml version='1.0'?>\n<worksheet><sheetData>" + rows + "</sheetData></worksheet>\n"}}));
        return "book.xlsx";
    }

    /// `number:cell|cell`, a row a line.
    static std::string rows_in(const Table& table) {
        std::string text;
        table.for_each_row([&](const Row& row) {
            text += fmt::format("{}:{}\n", row.number,
                                join(std::vector<std::string>{row.cells.begin(), row.cells.end()}, "|"));
        });
        return text;
    }
    static std::string rows_in(const std::string& file) { return rows_in(open_tables(file).at(0)); }
};

TEST_F(Workbooks, CellsKeepTheirPlacesAndTheirText) {
    const std::string file = workbook(
        R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="F2" s="0"/></row>)"
        R"(<x:row><x:c t = 'inlineStr'><x:is><x:t>a&lt;b &#233;&#x20AC; &nosuch;</x:t></x:is></x:c></x:row>)"
        R"(<!-- <row r="4"> --><row r="9"><c r="A9" t="str"><f>IF(B1&gt;0,"","x")</f><v><![CDATA[1,"5"&amp;]]></v></c>)"
        R"(<c r="D9" note="a>b"><f>2*2</f><v>4</v></c></row>)",
        "<si><r><t>Well </t></r><r><t>1</t></r><rPh><t>guide</t></rPh></si><si><t>a_x005F_x0041_b_x0021_</t></si>");
    EXPECT_EQ(rows_in(file), "2:|Well 1|a_x0041_b!|\n3:a<b \u00e9\u20ac &nosuch;|||\n9:1,\"5\"&amp;|||4\n");
    EXPECT_EQ(open_tables(file).at(0).sheet, "A & B");
}

TEST_F(Workbooks, ANumberIsADateOnlyWhereItsFormatShowsOne) {
    // Day 42,370 is 1 January 2016.
    const std::vector<std::pair<std::string, std::string>> shown{{"14", "2016-01-01"},
                                                                 {"17", "2016-01-01"},
                                                                 {"22", "2016-01-01 18:00:00"},
                                                                 {"3", "42370.75"},
                                                                 {"[$-409]mmm\\-yy;@", "2016-01-01"},
                                                                 {"M/D/YYYY", "2016-01-01"},
                                                                 {"yyyy-mm-dd h:mm:ss.000", "2016-01-01 18:00:00"},
                                                                 {"#,##0 \"days\"", "42370.75"},
                                                                 {"0.0_);[Red](0.0)", "42370.75"},
                                                                 {"General", "42370.75"}};
    for (const auto& [format, expected] : shown) {
        EXPECT_EQ(rows_in(workbook("<row><c s='1'><v>42370.75</v></c></row>", "", {format})), "1:" + expected + "\n")
            << format;
    }
}

TEST_F(Workbooks, AFormulaThatWasNeverCalculatedIsNoBlank) {
    const std::string file = workbook(
        "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row><c><v>4903590001</v></c><c><v>5</v></c></row>"
        "<row><c><v>4903590002</v></c><c><f>B2*2</f><v></v></c></row>",
        "<si><t>api</t></si><si><t>oil</t></si>");
    EXPECT_THAT(error_of([&] { read({file}); }), testing::AllOf(HasSubstr("row 3"), HasSubstr("never calculated")));
}

TEST_F(Workbooks, DamageIsRefused) {
    for (const char* rows : {"<row r='2'/><row r='1'/>", "<row><c r='B1'/><c r='A1'/></row>",
                             "<row><c r='ZZZZ1'/></row>", "<row><c t='s'><v>7</v></c></row>", "<row><c><v>1</v></c>",
                             "<c><v>1</v></c>", "<row r='99999999999'/>", "<!DOCTYPE a [<!ENTITY b 'c'>]>"}) {
        EXPECT_THAT(error_of([&] { open_tables(workbook(rows)); }), HasSubstr("the workbook is damaged")) << rows;
    }
    std::string bytes = text_of(workbook("<row><c><v>12345678901234567890</v></c></row>"));
    bytes[bytes.find("xl/own.xml") + 40] ^= 4;
    EXPECT_THAT(error_of([&] { open_tables(write("flipped.xlsx", bytes)); }), HasSubstr("damaged"));
}

TEST_F(Workbooks, AnAgencysCellsAreThoseThatGdalReads) {
    NEEDS_SHARED_DATA();
    for (const std::string& file : {shared_files("data/wells/nd-monthly-2016", ".xlsx").at(0),
                                    shared_files("data/wells/ca-doggr-well-workbooks", ".xlsx").at(0)}) {
        must_run("rm -rf sheets; OGR_XLSX_HEADERS=DISABLE OGR_XLSX_FIELD_TYPES=STRING ogr2ogr -f CSV sheets '" + file +
                 "'");
        for (const Table& sheet : open_tables(file)) {
            const std::string text = text_of("sheets/" + sheet.sheet + ".csv");
            std::string theirs = rows_in(write("theirs.csv", text.substr(text.find('\n') + 1)));
            std::string ours = rows_in(sheet);
            for (std::string* rows : {&theirs, &ours}) {
                std::replace(rows->begin(), rows->end(), '/', '-');
            }  // in dates
            EXPECT_GT(ours.size(), 1000U);
            EXPECT_TRUE(ours == theirs) << sheet.name;
        }
    }
}

}  // namespace
}  // namespace wellgrid
