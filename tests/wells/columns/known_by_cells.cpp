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

TEST_F(KnownByCells, RowsOfSalesInjectionAndWithdrawnReportsAreNoProduction) {
    const std::string header = "api,year,product,What,volume\n";
    const std::string rest =
        "3305300001,2016,Gas,Sold,900\n3305300001,2016,Gas,Flared,100\n"
        "3305300001,2016,Gas,Injection,70\n3305300001,2016,Gas,Deleted,8\n";
    for (const char* produced : {"3305300001,2016,Gas,Produced,1000\n", ""}) {
        const WellSet wells = read_text(header + produced + rest);
        EXPECT_EQ(wells.wells.at(0).produced.gas, 1000);
        EXPECT_EQ(wells.wells.at(0).flared, 100);
        EXPECT_EQ(findings_of(wells, "row that is not production").size(), 2U);
    }
    EXPECT_EQ(read_text(header + rest, {.columns = {{"row_kind", {""}}}}).wells.at(0).produced.gas, 1078);
    write("injection.csv", "api,year,gas,water\n3305300001,2016,900,50\n");
    EXPECT_EQ(digest(read({"injection.csv"})), "3305300001 38053 unstated 0 0 0 ?");
}

TEST_F(KnownByCells, AColumnOfUnitsServesTheVolumeThatItFits) {
    EXPECT_EQ(digest(read_text("api,oil,gas,UOM\n3305300001,100,7,MMCF\n")), "3305300001 38053 unstated 100 7000 0 ?");
    EXPECT_EQ(digest(read_text("api,oil,Unit,gas,Unit\n3305300001,42,gal,7,MMCF\n")),
              "3305300001 38053 unstated 1 7000 0 ?");
    EXPECT_EQ(digest(read_text("api,Oil ($),Oil %,gas,Unit\n3305300001,9500,40,7,Bakken 3\n")),
              "3305300001 38053 unstated 0 7 0 ?");
    EXPECT_EQ(read_text("api,Year,Period,oil\n3305300001,2016,Feb,5\n").months.at(0).oil[1], 5);
}

TEST_F(KnownByCells, WhatCastsDoubtOnTheVolumesIsWarnedOf) {
    const std::vector<std::pair<const char*, const char*>> tables{
        {"api,gas,CBM Gas\n3305300001,5,6\n", "--column casinghead=\"CBM Gas\""},
        {"api,year,Report Type,oil\n3305300001,2016,Original,9\n3305300001,2016,Amended,5\n", "--column amended="},
        {"api,year,Version,oil\n3305300001,2016,1,9\n3305300001,2016,2,5\n", "the same but for its volumes"},
        {"api,year,gas\n3305300001,2016,5\nNote: gas is in MMcf\n", "--unit gas=UNIT"},
        {"Production 2016\napi,oil\n3305300001,5\n\nProduction 2015\napi,oil\n3305300001,7\n", "speaks of 2015"},
        {"Average daily production\napi,oil\n3305300001,5\n", "may not be a period's production"},
        {"api,Report Date,Sale Month,oil\n3305300001,2016-01-20,2015-12,5\n", "--column date=\"Sale Month\""},
        {"api,Period Start,Period End,oil\n3305300001,2016-01-01,2017-12-31,5\n", "end in another year"},
        {"<r><header><year>2015</year></header><well><api>3305300001</api><oil>5</oil></well>"
         "<well><api>3305300002</api><oil>6</oil></well></r>",
         "only of other years"}};
    for (const auto& [table, warning] : tables) {
        write("wells.txt", table);
        EXPECT_THAT(succeeds("inventory --wells wells.txt --year 2016 --force -o out").err, HasSubstr(warning))
            << table;
    }
}

}  // namespace
}  // namespace wellgrid
