// API numbers, counties, joins and repeats.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Identifiers = Reading;
using Joins = Reading;

TEST_F(Identifiers, EverySpellingOfAnApiNumberIsOneWell) {
    for (const char* api :
         {"0512320923", "512320923", "051232092300", "51232092300", "05123209230000", "5123209230000", "05-123-20923",
          "5-123-20923-00", "05 123 20923 00 00", "512320923.0", "5.12320923E+08", "\"512,320,923\"",
          "5 123 209 230 000", "005-123-20923", "05-123-2-0923-00-00", "05-123-2-0923", "=\"0512320923\""}) {
        EXPECT_EQ(digest(read_text(fmt::format("api,oil\n{},5\n", api))), "0512320923 08123 unstated 5 0 0 ?") << api;
    }
    EXPECT_EQ(digest(read_text("api,oil\n123-20923,5\n", {.state = "Colorado"})), "0512320923 08123 unstated 5 0 0 ?");
}

TEST_F(Identifiers, EveryApiStateCodeNamesItsState) {
    // The API numbers the lower 48 and the District of Columbia in alphabetical order, from 01.
    std::istringstream states{
        "AL AZ AR CA CO CT DE DC FL GA ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH "
        "OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY"};
    std::string table = "api,oil\n";
    for (int code = 1; code <= 49; ++code) { table += fmt::format("{:02}00{}20001,5\n", code, code == 8 ? 1 : 3); }
    for (const Well& well : read_text(table).wells) {
        std::string state;
        states >> state;
        EXPECT_EQ(state_abbreviation(well.county.state()), state);
    }
}

TEST_F(Identifiers, AnApiNumberThatExcelRoundedIsRefused) {
    for (const char* table : {"api,oil\n3.30530E+13,5\n", "api;oil\n3,30530E+13;5\n", "id,oil\n3.30530E+13,5\n",
                              "api,oil\n33053100000000,5\n33061000000000,6\n33025000000000,7\n"}) {
        EXPECT_THAT(fault_in(table), HasSubstr("Excel rounded")) << table;
    }
}

TEST_F(Identifiers, CountiesAreReadByCodeOrName) {
    for (const char* table : {"id,fips\nA,08123\n", "id,fips\nA,8123\n", "id,fips\nA,008123\n",
                              "id,state,county\nA,co,WELD\n", "id,state,county\nA,Colorado,Weld County\n",
                              "id,county\nA,\"Weld, CO\"\n", "id,state fips,county code\nA,8,123\n"}) {
        EXPECT_EQ(read_text(table).wells.at(0).county.text(), "08123") << table;
    }
    EXPECT_EQ(read_text("id,county\nA,saint mary parish\n", {.state = "LA"}).wells.at(0).county.text(), "22101");
    EXPECT_THAT(reasons(read_text("id,county\nA,Garfield\n"), "unknown county"), HasSubstr("--state"));
}

TEST_F(Identifiers, ChangedCodesGoThroughTheCrosswalk) {
    for (const auto& [old, current] :
         std::map<std::string, std::string>{{"46113", "46102"}, {"12025", "12086"}, {"02270", "02158"}}) {
        EXPECT_EQ(read_text("id,fips\nA," + old + '\n').wells.at(0).county.text(), current);
    }
    // Hartford, under its county's code and its planning region's
    const WellSet wells = read_text("id,fips,lat,lon\nA,09003,41.76,-72.68\nB,09110,41.76,-72.68\n");
    EXPECT_EQ(wells.wells.at(0).county, wells.wells.at(1).county);
    EXPECT_TRUE(wells.wells.at(0).located() && wells.wells.at(1).located());
}

TEST_F(Identifiers, TheRecordsCountyComesBeforeTheApiNumbers) {
    const WellSet wells = read_text("api,county\n0512340001,Adams\n");
    EXPECT_EQ(wells.wells.at(0).county.text(), "08001");
    EXPECT_EQ(findings_of(wells, "county differs from API number").size(), 1);
}

TEST_F(Identifiers, SidetracksAreDrillingAndRecompletionsAreNot) {
    const WellSet wells = read_text(
        "api,spud date,depth\n05123400010000,2016-01-05,7000\n05123400010100,2016-06-05,8000\n"
        "05123400020000,2001-01-05,7000\n05123400020001,2016-06-05,7000\n");
    EXPECT_EQ(well_in(wells, "0512340001").spuds, 2);
    EXPECT_EQ(well_in(wells, "0512340001").drilled_ft, 15000);
    EXPECT_EQ(well_in(wells, "0512340002").spuds, 0);
    EXPECT_EQ(read_text("api,sidetrack,spud date\n0512340001,00,2016-01-05\n0512340001,01,2016-06-05\n").drilled.size(),
              2);
}

TEST_F(Joins, HeadersProductionAndSpudsJoinInAnyOrder) {
    std::vector<std::string> files{write("a.csv", "API,Latitude,Longitude\n05-123-40001,40.3,-104.6\n"),
                                   write("b.csv", "api_no,oil\n5123400010000,5\n5123400020000,70\n"),
                                   write("c.csv", "UWI,Spud Date\n051234000100,2016-02-01\n")};
    do {
        const WellSet wells = read(files);
        EXPECT_EQ(digest(wells), "0512340001 08123 unstated 5 0 0\n0512340002 08123 unstated 70 0 0 ?");
        EXPECT_EQ(wells.drilled.size(), 1);
        EXPECT_EQ(findings_of(wells, "unmatched well").at(0).volumes.oil, 70);
    } while (std::next_permutation(files.begin(), files.end()));
}

TEST_F(Joins, AnotherKeyJoinsHoweverASpreadsheetWroteIt) {
    for (const char* key : {"20001", "020001", "20001.0", "\"20,001\"", "20 001", "20\u00A0001", "20\u202F001"}) {
        EXPECT_EQ(digest(read_both(fmt::format("File No,API,lat,lon\n{},0512340001,40.3,-104.6\n", key),
                                   "FILE,oil\n20001,5\n")),
                  "0512340001 08123 unstated 5 0 0")
            << key;
    }
}

TEST_F(Joins, AKeyCanBeNamed) {
    EXPECT_EQ(digest(read_both("Hole,lat,lon\nA-1,40.3,-104.6\n", "Ref,oil\nA-1,5\n",
                               {.columns = {{"id", {"Hole", "Ref"}}}})),
              "A-1 08123 unstated 5 0 0");
}

TEST_F(Joins, RowNumbersAreNoKeyBesideABetterOne) {
    EXPECT_EQ(
        digest(read_both("ID,Permit,lat,lon\n1,71,40.3,-104.6\n2,72,39.5,-108\n", "ID,Permit,oil\n1,72,5\n2,71,6\n")),
        "71 08123 unstated 6 0 0\n72 08045 unstated 5 0 0");
    EXPECT_EQ(digest(read_both("Well ID,Permit,lat,lon\n9,71,40.3,-104.6\n", "Permit,oil\n71,6\n")),
              "71 08123 unstated 6 0 0");
}

TEST_F(Joins, TheSameRowsTwiceAreNotDoubled) {
    const std::string table = "api,month,pool,oil\n0512340001,1,A,5\n0512340001,1,B,5\n0512340001,2,A,5\n";
    const WellSet wells = read_both(table, table);
    EXPECT_EQ(wells.wells.at(0).produced.oil, 15);
    EXPECT_EQ(findings_of(wells, "repeated row").size(), 1);
    EXPECT_EQ(read_text(table + "0512340001,2,A,5\n").wells.at(0).produced.oil, 15);
}

TEST_F(Joins, AYearBesideItsMonthsCountsOnceOrIsWarnedOf) {
    write("months.csv", "api,month,oil\n0512340001,1,5\n0512340001,2,6\n");
    write("year.csv", "api,oil\n0512340001,11\n");
    EXPECT_EQ(read({"year.csv", "months.csv"}).wells.at(0).produced.oil, 11);
    write("year.csv", "api,oil\n0512340001,20\n");
    EXPECT_THAT(succeeds("inventory --wells months.csv year.csv --year 2016 -o out").err,
                HasSubstr("both are counted"));
}

TEST_F(Joins, TooMuchProductionWithoutACountyFails) {
    write("wells.csv", "id,fips,oil\nA,08123,74\nB,,26\n");
    EXPECT_THAT(refusal("inventory --wells wells.csv --year 2016 -o out"), HasSubstr("26 % of the production"));
    const std::string warnings = succeeds("inventory --wells wells.csv --year 2016 -o out --max-without-county 30").err;
    EXPECT_THAT(warnings, testing::ContainsRegex("26 % [^\n]* NO COUNTY"));
    EXPECT_THAT(warnings, testing::ContainsRegex("74 % [^\n]* NO USABLE POSITION"));
}

}  // namespace
}  // namespace wellgrid
