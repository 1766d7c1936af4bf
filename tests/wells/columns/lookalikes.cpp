// Tables that could be read without a fault, and wrongly.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Lookalikes = Reading;

TEST_F(Lookalikes, FilesNamedForTwoYearsAreNotAddedUp) {
    write("Prod2015.csv", "API,Lat,Lon,Oil\n4232990001,31.9,-102,100\n");
    write("Prod2016.csv", "API,Lat,Lon,Oil\n4232990001,31.9,-102,70\n");
    const WellSet both = read({"Prod2015.csv", "Prod2016.csv"});
    EXPECT_EQ(digest(both), "4232990001 48329 unstated 70 0 0");
    EXPECT_THAT(reasons(both, "table not read"), testing::HasSubstr("its name says 2015"));
    EXPECT_THAT(reasons(read({"Prod2015.csv"}), "period not read"), testing::HasSubstr("its name says 2015"));
    EXPECT_EQ(digest(read({"Prod2015.csv", "Prod2016.csv"}, {.columns = {{"year", {""}}}})),
              "4232990001 48329 unstated 170 0 0");
}

TEST_F(Lookalikes, PeriodsAreKnownByTheirCellsUnderAnyName) {
    for (const char* rows :
         {"4232990001,201512,1\n4232990001,201601,2\n", "4232990001,2015-12-01,1\n4232990001,2016-01-01,2\n"}) {
        EXPECT_THAT(fault_in(std::string{"API,RPT_PRD,Oil\n"} + rows), testing::HasSubstr("--column date=\"RPT_PRD\""));
    }
    EXPECT_EQ(digest(read_text("API,Sold,Oil\n4232990001,2015,1\n4232990001,2016,2\n")),
              "4232990001 48329 unstated 3 0 0 ?");
}

TEST_F(Lookalikes, TheTradesShortNamesAreVolumes) {
    for (const char* header :
         {"API,BO,MCF,BW\n", "API,BOPM,MCFG,BWPM\n", "API,Oil,CSGHD,H2O\n", "API,Oil,Gas Well Gas,Water\n"}) {
        EXPECT_EQ(digest(read_text(std::string{header} + "4232990001,1,20,300\n")),
                  "4232990001 48329 unstated 1 20 300 ?");
    }
    EXPECT_THAT(reasons(read_text("API,Oil,Casinghead,Dry Gas Metered\n4232990001,1,20,300\n"), "volume not read"),
                testing::HasSubstr("--column gas=\"Dry Gas Metered\""));
}

TEST_F(Lookalikes, AnXmlValueHasTheUnitOfItsAttribute) {
    write("wells.xml", R"(<r><w><api>4232990001</api><oil uom="gal">84</oil><gas unit="MMcf">1</gas></w>)"
                       R"(<w><api>4232990002</api><oil uom="gal">42</oil><gas unit="MMcf">2</gas></w></r>)");
    EXPECT_EQ(digest(read({"wells.xml"})),
              "4232990001 48329 unstated 2 1000 0 ?\n4232990002 48329 unstated 1 2000 0 ?");
}

TEST_F(Lookalikes, ACommaInAWellsDigitsEndsNoNumber) {
    const WellSet wells = read_text(
        "LEASE_KID,API_NUMBER,MONTH-YEAR,PRODUCT,WELLS,PRODUCTION\n"
        "1,\"15-051-24,013-00-00,15-051-24,014\",1-2016,O,1,100\n");
    EXPECT_EQ(digest(wells), "1505124013 20051 unstated 50 0 0 ?\n1505124014 20051 unstated 50 0 0 ?");
    EXPECT_EQ(findings_of(wells, "lease that names more wells than it counts").size(), 1);
}

TEST_F(Lookalikes, AnEstimateBesideItsReportCountsOnce) {
    EXPECT_EQ(digest(read_text("APINumber,ProductionReportDate,OilorCondensateProduced,ReportedOrEstimated\n"
                               "040299000100,2016-01-01,100,Reported\n040299000100,2016-01-01,100,Estimated\n")),
              "0402990001 06029 unstated 100 0 0 ?");
}

TEST_F(Lookalikes, IhsExportsWithCommasAreNamed) {
    EXPECT_THAT(fault_in("\"START_US_PROD\",\"1A\"\n\"+D\",\"42329900010000\"\n\"+G\",\"20160131\",100,200,5\n"),
                testing::HasSubstr("format 298 with commas"));
}

TEST_F(Lookalikes, PlacesOfColumnsAreNoMonths) {
    const Layout by_place{.columns = {{"api", {"#1"}}, {"lat", {"#2"}}, {"lon", {"#3"}}}};
    EXPECT_EQ(digest(read_text("4232990001,31.9,-102.0,1,2,3,4,5,6,7,8,9\n", by_place)),
              "4232990001 48329 unstated 0 0 0");
}

TEST_F(Lookalikes, AnEntitysHeaderPlacesAllItsWells) {
    const WellSet wells = read_both("Entity ID,API/UWI,Latitude,Longitude\n4,,31.9,-102\n5,42329900010000,31.9,-102\n",
                                    "Entity ID,API/UWI,API/UWI List,Date,Oil,WCNT\n4,,,2016-01-01,10,3\n"
                                    "5,42329900010000,\"4232990001, 4232990002\",2016-01-01,200,2\n");
    EXPECT_EQ(digest(wells),
              "4 48329 unstated 10 0 0\n4232990001 48329 unstated 100 0 0\n4232990002 48329 unstated 100 0 0");
    EXPECT_EQ(well_in(wells, "4").count, 3);
}

TEST_F(Lookalikes, AnEmptyPositionYieldsToAFilledOne) {
    EXPECT_EQ(digest(read_text("API,SURFACE_LAT,SURFACE_LONG,lat,lng\n4232990001,,,31.9,-102\n")),
              "4232990001 48329 unstated 0 0 0");
}

TEST_F(Lookalikes, AnImpossibleDayMattersOnlyNearTheYear) {
    EXPECT_EQ(findings_of(read_text("API,Spud Date\n4232990001,02/30/1971\n"), "date read as its year").size(), 1);
    EXPECT_THAT(fault_in("API,Spud Date\n4232990001,02/30/2016\n"), testing::HasSubstr("is not a date"));
}

}  // namespace
}  // namespace wellgrid
