// XML, text of fixed width, and the formats that are only named.
#include "files/decoder.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Shapes = Reading;

constexpr const char* two_wells = "0512340001 08123 unstated 5 60 0 ?\n0512340002 08123 unstated 0 7 0 ?";

TEST_F(Shapes, XmlRecordsMayHaveElementsAttributesOrParents) {
    for (
        const char* text :
        {"<r><w><api>0512340001</api><oil>5</oil><gas>60</gas><n>A &amp; \"B\", "
         "C</n></w><w><gas><![CDATA[7]]></gas><api>0512340002</api></w></r>",
         R"(<?xml version="1.0" encoding="windows-1252"?><!-- made up --><r><w api="0512340001" oil="5" gas="60"/><w api="0512340002" gas="7"/></r>)",
         "<p:r xmlns:p='u'>\n <p:all>\n  <p:w><p:api>0512340001</p:api><p:v><p:oil> 5 "
         "</p:oil><p:gas>60</p:gas></p:v></p:w>\n  "
         "<p:w><p:api>0512340002</p:api><p:v><p:oil/><p:gas>7</p:gas></p:v></p:w></p:all></p:r>",
         "<r><w><api>0512340001</api><m><date>2016-01</date><oil>5</oil></m><m><date>2016-02</date><gas>60</gas></m></"
         "w><w><api>0512340002</api><m><date>2016-01</date><gas>7</gas></m></w></r>"}) {
        EXPECT_EQ(digest(read({write("wells.xml", text)})), two_wells) << text;
        must_run("iconv -t UTF-16 wells.xml > wide.xml && rm -f wide.zip && zip -q wide.zip wide.xml");
        EXPECT_EQ(digest(read({"wide.zip"})), two_wells) << text;
    }
}

TEST_F(Shapes, AnXmlFieldThatFirstAppearsFarDownIsRead) {
    std::string text = "<r>";
    for (int i = 0; i < 20000; ++i) { text += "<w><api>0512340001</api><remark>nothing to report here</remark></w>"; }
    EXPECT_EQ(digest(read({write("wells.xml", text + "<w><api>0512340001</api><gas>7</gas></w></r>")})),
              "0512340001 08123 unstated 0 7 0 ?");
}

TEST_F(Shapes, XmlFetchesAndExpandsNothingAndMustBeWhole) {
    write("secret.txt", "0512340001");
    const std::string record = "<r><w><api>&e;</api><oil>5</oil></w></r>";
    for (const char* start :
         {R"(<!DOCTYPE r [<!ENTITY e SYSTEM "secret.txt">]>)", R"(<!DOCTYPE r SYSTEM "secret.txt">)",
          R"(<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY e "&a;&a;&a;">]>)"}) {
        EXPECT_THAT(fault_in(start + record), HasSubstr("never fetched or expanded")) << start;
    }
    EXPECT_THAT(fault_in("<r><w><api>0512340001</api><oil>5</oil></w><w><api>05"),
                HasSubstr("ends before its elements are closed"));
    EXPECT_THAT(fault_in("<r>\n<w><api>0512340001</oil></w></r>"), HasSubstr("line 2"));
    EXPECT_THAT(fault_in("<r><w><api>0512340001</api><oil>5</oil><oil>6</oil></w></r>"), HasSubstr("is not a number"));
    std::string deep;
    for (int i = 0; i < 100; ++i) { deep += "<a>"; }
    EXPECT_THAT(fault_in(deep), HasSubstr("nested"));
}

TEST_F(Shapes, ALayoutNamesFieldsOfFixedWidth) {
    write("layout.toml",
          "version = 1\nfirst_line = 2\n[field]\napi = { start = 1, length = 10 }\noperator = { start = 11, length = 4 "
          "}\noil = { start = 15, length = 4, decimals = 1 }\ngas = { start = 19, length = 3 }\n");
    write("wells.dat",
          "PRODUCTION\n0512340001Pe\xF1"
          "a0050060\n\n0512340002A, B      7\n");
    write("headers.csv", "api,lat,lon\n0512340001,40.3,-104.6\n");
    const std::string job = "inspect --layout layout.toml wells.dat headers.csv";
    EXPECT_THAT(
        succeeds(job).out,
        HasSubstr("2 wells in 1 county; 1 without a usable position, 0 without a county\n5 bbl of oil, 67 MCF"));
    write("wells.dat", "PRODUCTION\n\n0512340001    many\n");
    EXPECT_THAT(refusal(job), HasSubstr("wells.dat, row 3, column \"oil\""));
}

TEST_F(Shapes, ANameBetweenBracesMayHoldABareQuote) {
    EXPECT_EQ(digest(read_text("api}name}oil}gas\n0512340001}\"BIG JOHN}5}60\n0512340002}\"A\" UNIT 2\"}}\"7\"\n")),
              two_wells);
}

TEST_F(Shapes, AnUnreadFormatIsNamedAndNotCalledDamaged) {
    using namespace std::string_literals;
    const std::vector<std::pair<std::string, const char*>> files{
        {"\0\1\0\0Standard Jet DB\0"s, "mdb-export"},
        {"\0\1\0\0Standard ACE DB\0"s, "Access"},
        {"%PDF-1.4\n", "PDF"},
        {"7z\xBC\xAF\x27\x1C\0"s, "7-Zip"},
        {"<!DOCTYPE html><html><body>Not found</body></html>", "HTML"},
        {std::string(100, '\xF0') + std::string(20, '\x40'), "EBCDIC"}};
    for (const auto& [bytes, name] : files) {
        EXPECT_THAT(fault_in(bytes), ::testing::AllOf(HasSubstr(name), Not(HasSubstr("damaged"))));
    }
    write("AOGC.mdb", files.front().first);
    write("wells.csv", "api,oil\n0512340001,5\n");
    write("notes.docx", "");
    must_run("zip -q alone.zip AOGC.mdb && zip -q both.zip AOGC.mdb wells.csv && zip -q notes.zip notes.docx");
    EXPECT_THAT(refusal("inspect alone.zip"), HasSubstr("mdb-export"));
    EXPECT_THAT(succeeds("inventory --year 2016 -o out --wells both.zip").err, HasSubstr("Access database"));
    EXPECT_THAT(refusal("inspect notes.zip"), ::testing::AllOf(HasSubstr("notes.docx"), Not(HasSubstr("damaged"))));
}

TEST_F(Shapes, TheLimitsAdmitTheLargestDownloads) {
    EXPECT_GT(most_unpacked_bytes(968'000'000), 2 * 48'300'000'000);  // New Mexico's XML, with room to grow
    EXPECT_GT(most_unpacked_bytes(3'650'000'000), 50 * 3'650'000'000);
}

TEST_F(Shapes, ASpreadsheetsErrorIsNoComment) {
    write("activity.csv", "fips,oil_wells,oil\n#N/A,3,100\n38053,1,5\n");
    EXPECT_THAT(refusal("inventory --activity activity.csv --method representative-well --year 2011 -o out"),
                HasSubstr("row 2"));
}

}  // namespace
}  // namespace wellgrid
