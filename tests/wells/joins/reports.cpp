// Which of a well's production rows count: repeats, reversals, amendments and splits.
#include <numeric>

#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Reports : public Reading {
protected:
    static double oil_in(const WellSet& wells) { return wells.wells.at(0).produced.oil; }
};

TEST_F(Reports, ManyDaysOfOneWellAreNoRepeats) {
    std::string rows = "id,date,oil\n";
    constexpr int count = 30000;  // 450 million pairs
    for (int i = 1; i <= count; ++i) { rows += fmt::format("a,2016-{:02}-{:02},{}\n", 1 + i % 12, 1 + i % 28, i); }
    EXPECT_EQ(oil_in(read_text(rows)), count * (count + 1.0) / 2);
}

TEST_F(Reports, EqualSharesOfOneWellAreAdded) {
    EXPECT_EQ(oil_in(read_text("api,owner,operator,oil\n0512312345,BLM,A,100\n0512312345,tribal,B,100\n")), 200);
    EXPECT_EQ(oil_in(read_text("api,id,oil\n0512312345,W1,100\n0512312345,W2,100\n")), 200);
    EXPECT_EQ(oil_in(read_text("api,product,volume\n0512312345,oil,50\n0512312345,condensate,50\n")), 100);
}

TEST_F(Reports, AReportCountsAgainAfterItsReversal) {
    const std::string rows = "0512312345,2016-01,100\n0512312345,2016-01,-100\n0512312345,2016-01,100\n";
    const std::string table = "api,date,oil\n" + rows;
    EXPECT_EQ(oil_in(read_text(table)), 100);
    EXPECT_EQ(oil_in(read_text(table + rows)), 100);
    EXPECT_EQ(oil_in(read_both(table, table)), 100);
}

TEST_F(Reports, CorrectionsThatCancelLeaveAnIdleWell) {
    const WellSet wells =
        read_text("api,date,gas\n0512312345,2016-01,0.1\n0512312345,2016-02,0.2\n0512312345,2016-03,-0.3\n");
    EXPECT_FALSE(wells.wells.at(0).producing());
}

class Amended : public Reports {
protected:
    const Layout named{.columns = {{"amended", {"Revised"}}}};
    const std::string header =
        "api,date,formation,Revised,oil,gas\n0512312345,2016-02,NBRR,,7,\n0512312345,2016-01,CODL,,20,\n";
    const std::string first = "0512312345,2016-01,NBRR,N,100,900\n";
    const std::string amendment = "0512312345,2016-01,NBRR,Y,110,900\n";
};

TEST_F(Amended, AReportIsReplacedInEitherOrder) {
    for (const std::string& rows : {first + amendment, amendment + first}) {
        const WellSet wells = read_text(header + rows, named);
        EXPECT_EQ(oil_in(wells), 137);
        EXPECT_EQ(wells.months.at(0).oil[0], 130);
        EXPECT_EQ(wells.tables.at(0).volumes.gas, 900);
        EXPECT_EQ(findings_of(wells, "replaced report").at(0).volumes.oil, 100);
    }
    EXPECT_EQ(oil_in(read_text(header + amendment, named)), 137);
    EXPECT_EQ(oil_in(read_text(header + first + "0512312345,2016-01,NBRR,-1,0,0\n", named)), 27);
}

TEST_F(Amended, OnlyTheProductsThatItStatesAreReplaced) {
    const std::string oil_only = "0512312345,2016-01,NBRR,Y,110,\n";
    EXPECT_EQ(digest(read_text(header + first + oil_only, named)), "0512312345 08123 unstated 137 900 0 ?");
    EXPECT_EQ(digest(read_text(header + oil_only + first, named)), "0512312345 08123 unstated 137 900 0 ?");
}

TEST_F(Amended, RepeatsAndReversalsStillCountOnce) {
    const std::string table = header + first + amendment;
    const std::string current = "api,date,formation,oil,gas\n0512312345,2016-01,NBRR,110,900\n";
    EXPECT_EQ(oil_in(read_both(table, table, named)), 137);
    EXPECT_EQ(oil_in(read_both(table, current, named)), 137);
    EXPECT_EQ(oil_in(read_both(current, table, named)), 137);
    EXPECT_EQ(
        oil_in(read_text(header + first + "0512312345,2016-01,NBRR,Y,-100,\n0512312345,2016-01,NBRR,N,120,\n", named)),
        147);
}

TEST_F(Amended, NamesMayDifferInCaseAndSpaces) {
    const std::string table =
        "api,date,formation,operator,Revised,oil\n0512312345,2016-01,Niobrara,Acme Oil,N,100\n"
        "0512312345,2016-01,NIOBRARA,ACME\xC2\xA0OIL,Y,110\n";
    EXPECT_EQ(oil_in(read_text(table, named)), 110);
}

TEST_F(Amended, AColumnThatNobodyNamedOnlyWarns) {
    const WellSet wells = read_text(header + first + amendment);
    EXPECT_EQ(oil_in(wells), 237);
    EXPECT_THAT(reasons(wells, "amended report"), HasSubstr("--column amended=\"Revised\""));
    EXPECT_EQ(reasons(read_text(header + amendment), "amended report"), "");
}

TEST_F(Amended, TheLastFiledCountsInAnyOrder) {
    const std::string names =
        "api_st_cde,api_cnty_cde,api_well_idn,pool_idn,prodn_mth,prodn_yr,ogrid_cde,prd_knd_cde,amend_ind,prod_amt,mod_"
        "dte\n";
    std::vector<std::string> rows{
        "30,25,1,7,1,2016,9,O ,N,100,2016-03-01T08:00:00\n", "30,25,1,7,1,2016,9,O ,Y,120,2016-05-01T08:00:00\n",
        "30,25,1,7,1,2016,9,O ,2,110,2016-05-01T09:30:00\n", "30,25,1,8,1,2016,9,O ,N,5,2016-03-01T08:00:00\n",
        "30,25,1,7,1,2016,9,G ,N,900,2016-03-01T08:00:00\n"};
    std::sort(rows.begin(), rows.end());
    do {  // pool 7's last 110 and pool 8's 5
        const std::string table = std::accumulate(rows.begin(), rows.end(), names);
        ASSERT_EQ(digest(read_text(table)), "3002500001 35025 unstated 115 900 0 ?") << table;
    } while (std::next_permutation(rows.begin(), rows.end()));
}

TEST_F(Amended, WhatMayBeAnAmendmentIsWarnedOf) {
    const std::string refiled =
        "API,ReportPeriod,Received,Oil\n4304730001,1/1/2016,3/1/2016,100\n4304730001,1/1/2016,6/1/2016,90\n";
    EXPECT_EQ(oil_in(read_text(refiled)), 190);
    EXPECT_THAT(reasons(read_text(refiled), "amended report"), HasSubstr("--column filed=\"Received\""));
    EXPECT_EQ(oil_in(read_text(refiled, {.columns = {{"filed", {"Received"}}}})), 90);

    const std::string bare = "api,date,pool,oil\n4304730001,2016-01,A,100\n4304730001,2016-01,";
    EXPECT_THAT(reasons(read_text(bare + "A,90\n"), "amended report"), HasSubstr("the same but for its volumes"));
    EXPECT_EQ(reasons(read_text(bare + "B,90\n"), "amended report"), "");
    EXPECT_EQ(reasons(read_text(bare + "A,-10\n"), "amended report"), "");
}

TEST_F(Reports, FlaredGasIsAPartOfTheGasAndFollowsItsReport) {
    const std::string table =
        "api,date,Revised,Gas "
        "(MMcf),Flared\n3305300001,2016-01,N,2,0.5\n3305300001,2016-01,Y,3,0.25\n3305300001,2016-02,N,1,1\n3305300001,"
        "2015-02,N,1,1\n";
    const WellSet wells = read_text(table, {.columns = {{"amended", {"Revised"}}}});
    EXPECT_EQ(wells.wells.at(0).produced.gas, 4000);
    EXPECT_EQ(wells.wells.at(0).flared, 1250);
    EXPECT_EQ(wells.flaring_months.at(0).gas[0], 250);
    const std::string alone = "api,date,flared\n3305300001,2016-01,7\n";
    EXPECT_EQ(read_both(alone, alone).wells.at(0).flared, 7);
}

TEST_F(Reports, AUnitThatChangesFarDownIsRefused) {
    std::string rows = "id,gas,gas unit\n";
    for (int i = 0; i < 1100; ++i) { rows += fmt::format("w{},1,MCF\n", i); }
    EXPECT_THAT(fault_in(rows + "last,100,MMcf\n"), HasSubstr("row 1102, column \"gas unit\""));
    EXPECT_EQ(fault_in(rows + "last,0,BBL\n"), "");
}

TEST_F(Reports, WhatIsWithheldInAnotherYearDoesNotCount) {
    const WellSet wells = read_text("api,date,oil\n0512312345,2015-01,CONF\n0512312345,2016-01,5\n");
    EXPECT_FALSE(wells.wells.at(0).withheld);
    EXPECT_EQ(reasons(wells, "withheld production with no stand-in"), "");
}

TEST_F(Reports, MonthZeroIsAYearAndMonthMinusOneAnOpeningBalance) {
    const std::string table =
        "api,MONTH-YEAR,oil\n1505120001,-1-1987,99999\n1505120001,0-1987,300\n1505120001,1-2016,100\n";
    EXPECT_EQ(oil_in(read_text(table)), 100);
    EXPECT_EQ(oil_in(read_text(table, {}, 1987)), 300);
    EXPECT_EQ(oil_in(read_text(table + "1505120001,0-2016,100\n")), 100);
    EXPECT_THAT(reasons(read_text(table + "1505120001,0-2016,150\n"), "overlapping production"),
                HasSubstr("whole year"));
}

TEST_F(Reports, PennsylvaniasPeriodCodesAreNotAddedUp) {
    for (const auto& [earlier, later] : {std::pair{"15JANP", "16JANP"}, {"2015-0", "2016-0"}}) {
        const std::string table =
            fmt::format("PERMIT_NUM,PERIOD_ID,GAS_QUANTITY\n125-22001,{},5000\n125-22001,{},1000\n", earlier, later);
        EXPECT_EQ(digest(read_text(table)), "3712522001 42125 unstated 0 1000 0 ?");
    }
}

TEST_F(Reports, TexasLeasesKeepTheirDistrictsAndAllFourProducts) {
    const std::string table =
        "DISTRICT_NO}LEASE_NO}CYCLE_YEAR_MONTH}GAS_WELL_NO}CNTY_LSE_OIL_PROD_VOL}CNTY_LSE_GAS_PROD_VOL}"
        "CNTY_LSE_COND_PROD_VOL}CNTY_LSE_CSGD_PROD_VOL}COUNTY_NAME\n"
        "10}12345}201601}}100}0}0}1000}MIDLAND\n02}12345}201601}1}0}5000}10}0}KARNES\n";
    EXPECT_EQ(digest(read_text(table)), digest(read_text(table, {.columns = {{"id", {"DISTRICT_NO+LEASE_NO"}}}})));
    EXPECT_EQ(digest(read_text(table)),
              "lease 10/12345 in 48329 48329 unstated 100 1000 0 ?\nlease 2/12345 in 48255 48255 unstated 10 5000 0 ?");
}

TEST_F(Reports, APartOfAKeyMayBeBlank) {
    const WellSet wells = read_text("lease,suffix,date,oil\n05,,2016-01,1\n05,,2016-02,2\n05,A,2016-01,4\n",
                                    {.columns = {{"id", {"lease+suffix"}}}});
    EXPECT_EQ(well_in(wells, "05/").produced.oil, 3);
    EXPECT_EQ(well_in(wells, "5/A").produced.oil, 4);
}

}  // namespace
}  // namespace wellgrid
