// Names, units, numbers and dates.
#include "values/parse.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Columns = Reading;

TEST_F(Columns, UnitsAreConverted) {
    // 1 m3 = 1 / 0.158987294928 bbl = 0.3048^-3 ft3
    const Well well = read_text("api,Oil m3,Gas (MMcf),Water (Mbbl),Depth (m)\n0512340001,10,2,3,304.8\n").wells.at(0);
    EXPECT_NEAR(well.produced.oil, 62.898108, 1e-6);
    EXPECT_EQ(well.produced.gas, 2000);
    EXPECT_EQ(well.produced.water, 3000);
    EXPECT_FLOAT_EQ(well.depth_ft, 1000);
    for (const char* table : {"api,gas\n,MMcf\n0512340001,2\n", "api,gas,gas unit\n0512340001,2,MMCF\n"}) {
        EXPECT_EQ(read_text(table).wells.at(0).produced.gas, 2000) << table;
    }
}

TEST_F(Columns, AUnitThatIsUnknownOrInDoubtIsRefused) {
    for (const char* table :
         {"api,Gas (therms)\n0512340001,2\n", "api,gas_mmbtu\n0512340001,2\n", "Gas in MMcf\napi,gas\n0512340001,2\n",
          "api,gas,gas_uom\n0512340001,2,MMcf\n0512340002,2,Mcf\n"}) {
        EXPECT_THAT(fault_in(table), HasSubstr("--unit gas=")) << table;
        EXPECT_EQ(read_text(table, {.units = {{"gas", "MMcf"}}}).wells.at(0).produced.gas, 2000) << table;
    }
}

TEST_F(Columns, TwoThatCouldBothBeMeantAreNeverGuessedBetween) {
    const std::string table = "api,Oil,Oil Produced\n0512340001,5,5\n0512340002,6,7\n";
    EXPECT_THAT(fault_in(table), testing::AllOf(HasSubstr("row 3"), HasSubstr("--column oil=")));
    EXPECT_EQ(read_text(table, {.columns = {{"oil", {"Oil Produced"}}}}).wells.at(1).produced.oil, 7);
    EXPECT_THAT(fault_in("api,gas,gas\n0512340001,5,6\n"), HasSubstr("--column gas=#2 or --column gas=#3"));
}

TEST_F(Columns, ANameComesBeforeACode) {
    const WellSet wells =
        read_text("id,state,county,county name,operator,operator name,oil\nA,CO,62,Weld,101,Synthetic,5\n");
    EXPECT_EQ(digest(wells), "A 08123 unstated 5 0 0 ?");
    EXPECT_EQ(wells.labels[wells.wells[0].operator_name], "Synthetic");
}

TEST_F(Columns, CondensateIsAddedOnce) {
    EXPECT_EQ(digest(read_text("api,oil,condensate,gas,casinghead gas\n0512340001,5,1,20,3\n")),
              "0512340001 08123 unstated 6 23 0 ?");
    const WellSet wells =
        read_text("api,oil and condensate,condensate,total gas,casinghead gas\n0512340001,6,1,23,3\n");
    EXPECT_EQ(digest(wells), "0512340001 08123 unstated 6 23 0 ?");
    EXPECT_EQ(findings_of(wells, "volume not read").size(), 2);
}

TEST_F(Columns, MissingMonthsAreWarnedOf) {
    write("wells.csv", "api,oil jan,oil feb,oil mrz\n0512340001,1,2,3\n");
    EXPECT_THAT(succeeds("inventory --wells wells.csv --year 2016 -o out").err, HasSubstr("2 of 12 months"));
}

TEST_F(Columns, YearsAreNotAddedUpForWantOfAPeriodsName) {
    const std::string table = "api,SalesDate,oil\n0512340001,2015-01-01,5\n0512340001,2016-01-01,6\n";
    EXPECT_THAT(fault_in(table), HasSubstr("--column date=\"SalesDate\""));
    EXPECT_EQ(read_text(table, {.columns = {{"date", {"SalesDate"}}}}).wells.at(0).produced.oil, 6);
    EXPECT_EQ(read_text(table, {.columns = {{"date", {""}}}}).wells.at(0).produced.oil, 11);
    EXPECT_EQ(findings_of(read_text("api,Fiscal Year,Plug Date,oil\n0512340001,2015,2019-01-01,5\n"), "period not read")
                  .size(),
              1);
}

TEST_F(Columns, WordsForNoValueAreCounted) {
    const WellSet wells =
        read_text("api,oil\n0512340001,NULL\n0512340002,NULL\n0512340003,N/A\n0512340004,-\n0512340005,SI\n");
    EXPECT_EQ(findings_of(wells, "word in place of a value").size(), 4);
    EXPECT_THAT(reasons(wells, "word in place of a value"), HasSubstr("\"NULL\" is taken as no value (2 rows"));
    EXPECT_THAT(fault_in("api,oil\n0512340001,12x\n"), HasSubstr("row 2, column \"oil\": \"12x\" is not a number"));
}

TEST_F(Columns, ANumberCanMeanNoValue) {
    const std::string table = "api,month,oil\n0512340001,1,999\n0512340001,2,-999\n";
    EXPECT_THAT(reasons(read_text(table), "doubtful volume"), HasSubstr("--missing=-999"));
    write("wells.csv", table);
    EXPECT_THAT(succeeds("inspect wells.csv --missing=-999").out, HasSubstr("\n999 bbl of oil"));
}

TEST_F(Columns, WithheldIsNotZero) {
    const std::string table = "api,oil,oil sold\n0512340001,CONF,40\n";
    EXPECT_TRUE(read_text(table).wells.at(0).producing());
    EXPECT_EQ(read_text(table, {.stand_ins = {{"oil", "oil sold"}}}).wells.at(0).produced.oil, 40);
}

TEST_F(Columns, CorrectionsNetOutAndStopAtZero) {
    EXPECT_EQ(digest(read_text("api,month,oil,gas\n0512340001,1,10,5\n0512340001,2,(4),-8\n")),
              "0512340001 08123 unstated 6 0 0 ?");
}

TEST_F(Columns, ADoubtfulMarkOrOrderIsAskedFor) {
    EXPECT_THAT(fault_in("api;oil\n0512340001;1,234\n"), HasSubstr("--decimal"));
    EXPECT_EQ(read_text("api;oil\n0512340001;1,234\n", {.decimal = DecimalMark::comma}).wells.at(0).produced.oil,
              1.234);
    EXPECT_THAT(fault_in("api;spud date\n0512340001;01/02/2016\n"), HasSubstr("--dates"));
    EXPECT_EQ(read_text("api,spud date\n0512340001,01/02/2016\n0512340002,25/02/2016\n").drilled.at(0).spud.text(),
              "2016-02-01");
}

TEST(Dates, AreReadInEverySpelling) {
    for (const auto& [text, date] : std::map<std::string, std::string>{{"2016-03-01T00:00:00Z", "2016-03-01"},
                                                                       {"3/1/2016 12:00:00 AM", "2016-03-01"},
                                                                       {"March 1, 2016", "2016-03-01"},
                                                                       {"01-MAR-16", "2016-03-01"},
                                                                       {"20160301", "2016-03-01"},
                                                                       {"42430", "2016-03-01"},
                                                                       {"1456790400000", "2016-03-01"},
                                                                       {"-86400000", "1969-12-31"},
                                                                       {"2016_03", "2016-03"},
                                                                       {"032016", "2016-03"},
                                                                       {"Mar-16", "2016-03"},
                                                                       {"2016 Q2", "2016-04"},
                                                                       {"7/4/1893", "1893-07-04"},
                                                                       {"2/30/2016", ""},
                                                                       {"201603011200", ""}}) {
        EXPECT_EQ(parse_period(text).value_or(Period{}).start.text(), date) << text;
    }
}

TEST_F(Columns, TwoDigitYearsPivotTenYearsAfterTheRun) {
    const WellSet wells = read_text("api,completion date\n0512340001,7/10/26\n0512340002,7/10/27\n");
    EXPECT_EQ(wells.wells.at(0).completion.year, 2026);
    EXPECT_EQ(wells.wells.at(1).completion.year, 1927);
}

TEST_F(Columns, ANameThatMeansSomethingElseIsPassedOver) {
    const WellSet wells =
        read_text("API,API No,Quarter,Completion,Datum,lat,lon,oil\n41.5,0512340001,SESW,S01,5270,40.3,-104.6,5\n");
    EXPECT_EQ(digest(wells), "0512340001 08123 unstated 5 0 0");
    EXPECT_EQ(wells.wells.at(0).lon, -104.6);
}

TEST_F(Columns, WellTypesComeFromDataAndAnUnknownOneIsReported) {
    const std::string table =
        "api,well type\n0512340001,OW\n0512340002,Dry Gas\n0512340003,Coalbed Methane\n0512340004,Gas "
        "Storage\n0512340005,ZZ\n";
    const WellSet wells = read_text(table);
    using enum WellType;
    for (std::size_t i = 0; const WellType type : {oil, gas, cbm, other, unstated}) {
        EXPECT_EQ(wells.wells.at(i++).type, type);
    }
    EXPECT_THAT(reasons(wells, "unknown well type"), HasSubstr("\"ZZ\""));
    EXPECT_EQ(read_text(table, {.types = {{"ZZ", "cbm"}}}).wells.at(4).type, cbm);
}

}  // namespace
}  // namespace wellgrid
