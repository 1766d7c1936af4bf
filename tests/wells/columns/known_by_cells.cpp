// A column is known by its cells as well as its name, and what is assumed is said.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using KnownByCells = Reading;

TEST_F(KnownByCells, ATypeAndADirectionNeedNoName) {
    const std::string text =
        "api,lat,lon,Firm,STATUS,Deviation,gas\n3305390001,47.8,-103.4,Sample Oil,CBM,Horizontal,1\n"
        "3305390002,47.8,-103.4,Sample Oil,OIL-P&A,Drifted,1\n3305390003,47.8,-103.4,Sample Oil,SWD,Vertical,0\n";
    const WellSet wells = read_text(text);
    EXPECT_EQ(digest(wells), "3305390001 38053 cbm 0 1 0\n3305390002 38053 oil 0 1 0\n3305390003 38053 other 0 0 0");
    EXPECT_TRUE(well_in(wells, "3305390001").horizontal);
    EXPECT_FALSE(well_in(wells, "3305390002").horizontal);
    EXPECT_EQ(findings_of(wells, "column known by its cells").size(), 2);
    EXPECT_EQ(well_in(read_text(text, {.columns = {{"type", {""}}}}), "3305390001").type, WellType::unstated);
}

TEST_F(KnownByCells, ARowOfValuesIsNoHeader) {
    EXPECT_EQ(digest(read_text("state,key_type,key,month,gas\nND,api,33053900010000,2016-01-01,82.5\n")),
              "3305390001 38053 unstated 0 82.5 0 ?");
}

TEST_F(KnownByCells, BorateIsNotOil) {
    const std::string text = "api,lat,lon,TDS,PH,COND,BO3,Ca,Cl\n3305390001,47.8,-103.4,9,7,1800,41,9,9\n";
    EXPECT_EQ(digest(read_text(text)), "3305390001 38053 unstated 0 0 0");
    EXPECT_EQ(well_in(read_text(text, {.columns = {{"oil", {"BO3"}}}}), "3305390001").produced.oil, 41);
}

TEST_F(KnownByCells, SeparatorsNamesAndPointsComeAsAgenciesWriteThem) {
    for (const char* text :
         {"API_NUM^LatSrf^LongSrf^GProd2016^\n3305390001^47.8^-103.4^5^\n",
          "api~lat~lon~gas\n3305390001~47.8~-103.4~5\n", "api,Surface Location,gas\n3305390001,\"47.8, -103.4\",5\n"}) {
        EXPECT_EQ(digest(read_text(text)), "3305390001 38053 unstated 0 5 0") << text;
    }
}

TEST_F(KnownByCells, TheFirstsOfTheMonthsAreDayFirst) {
    const WellSet wells =
        read_text("api,date,oil\n3305390001,01/01/2016,1\n3305390001,01/02/2016,2\n3305390001,01/03/2016,3\n");
    EXPECT_EQ(wells.months.front().oil[2], 3);
}

TEST_F(KnownByCells, ACountyMayBeAbbreviatedOrNumberedAsInApiNumbers) {
    EXPECT_EQ(digest(read_text("id,state,county,oil\na,LA,E Baton Rouge,1\nb,MI,Grand Trvse,1\nc,WY,49005,1\n")),
              "a 22033 unstated 1 0 0 ?\nb 26055 unstated 1 0 0 ?\nc 56005 unstated 1 0 0 ?");
}

TEST_F(KnownByCells, ATitleOfOtherYearsAndAnUnusedDateAreNamed) {
    const std::string table = "api,oil,Frac Finished\n3305390001,36,2016-02-03\n";
    const WellSet wells = read_text("Date Range: Jan 2014 - Dec 2016\n\n" + table);
    EXPECT_THAT(reasons(wells, "period not read"), HasSubstr("2014 to 2016"));
    EXPECT_THAT(reasons(wells, "column not read"), HasSubstr("completion_date"));
    EXPECT_EQ(reasons(read_text("Generated in 2023\n\n" + table), "period not read"), "");
    EXPECT_EQ(
        well_in(read_text(table, {.columns = {{"completion_date", {"Frac Finished"}}}}), "3305390001").completion.month,
        2);
}

TEST_F(KnownByCells, FracFocusGivesCompletions) {
    const WellSet wells = read_text(
        "JobStartDate,JobEndDate,APINumber,Latitude,Longitude,TotalBaseWaterVolume,IndianWell\n"
        "2/25/2016 12:00:00 AM,3/2/2016 12:00:00 AM,33053900010000,47.8,-103.4,9000000,False\n");
    EXPECT_EQ(well_in(wells, "3305390001").completion.month, 3);
    EXPECT_EQ(digest(wells), "3305390001 38053 unstated 0 0 0");
}

TEST_F(KnownByCells, WhatIsAssumedIsSaidWithItsShare) {
    // The first two are alike, and so have half of the tons each. The third has no tons, for want of a class.
    write("wells.csv",
          "api,lat,lon,type,oil,gas,completion_date\n0512390001,40.4,-104.6,oil,1000,2000,\n"
          "0512390002,40.4,-104.6,,1000,2000,\n0512390003,40.4,-104.6,,,,2016-12-20\n");
    const Outcome run = succeeds("inventory --wells wells.csv --year 2016 --method national-2020 -o out");
    EXPECT_THAT(run.out, HasSubstr("By type: 2 oil, 1 of no type; no direction is known"));
    EXPECT_THAT(run.out,
                testing::ContainsRegex("Assumed\n +100 % of the production: wells.csv states no year[^%]*"
                                       "100 % of the completions: neither a type nor volumes class 1 new well[^%]*"
                                       "50 % of the NOx and VOC: the gas-oil ratio gives the type of 1 well"));
    EXPECT_THAT(run.err, HasSubstr("completion of no class"));
    EXPECT_THAT(succeeds("inventory --wells wells.csv --year 2016 -o wrap").out, HasSubstr("By type: 1 oil, 1 gas"));
}

}  // namespace
}  // namespace wellgrid
