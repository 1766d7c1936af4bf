// What a run loads, what does not depend on its threads, and what it tells those who use its set. The wells are
// synthetic.
#include <fmt/core.h>

#include <random>

#include "support/harness.hpp"

namespace wellgrid {
namespace {

class WholeWay : public InScratch {
protected:
    /// One well in McKenzie County, which flares, with a row for each month but `missing`.
    static void write_months(int missing = 0) {
        std::string text = "api,lat,lon,type,date,oil,gas,flared\n";
        for (int month = 1; month <= 12; ++month) {
            text += month == missing ? "" : fmt::format("3305300001,47.8,-103.2,oil,2016-{:02},900,2000,400\n", month);
        }
        write("wells.csv", text);
    }

    static constexpr const char* national =
        "run --wells wells.csv --year 2016 --method national-2020 --grid WRAP36 -o out ";
};

TEST_F(WholeWay, NoByteDependsOnTheThreads) {
    std::mt19937 random{1};
    std::uniform_real_distribution<> share;
    std::string text = "id,lat,lon,type,oil,gas,water,spud_date\n";
    for (int i = 0; i < 17000; ++i) {  // enough to be cut into stretches
        text += fmt::format("W{},{:.5f},{:.5f},{},{:.1f},{:.1f},{:.1f},{}-06-15\n", i, 47.5 + share(random),
                            -103.5 + share(random), i % 3 == 0 ? "gas" : "oil", 900 * share(random),
                            9000 * share(random), 99 * share(random), 2000 + i % 17);
    }
    write("wells.csv", text);
    for (const char* method : {"representative-well", "national-2020"}) {
        for (const int threads : {1, 3}) {
            succeeds(fmt::format("run --wells wells.csv --year 2016 --grid WRAP12 --method {} --threads {} -o out{}",
                                 method, threads, threads));
        }
        EXPECT_TRUE(files_in("out1") == files_in("out3")) << method;
    }
}

TEST_F(WholeWay, AMissingMonthIsToldToWhoeverUsesTheSet) {
    write_months(7);
    succeeds(national);
    EXPECT_THAT(succeeds("check out").out, HasSubstr("there is none for July 2016"));
    EXPECT_THAT(succeeds("hourly out --from 2016-07-13 -o emis").err, HasSubstr("there is none for July 2016"));
    write("bin/smkinven", "#!/bin/sh\nexit 1\n");
    EXPECT_THAT(
        shell("chmod +x bin/smkinven; for name in grdmat spcmat temporal smkmerge; do cp bin/smkinven bin/$name; done\n"
              "PATH=$PWD/bin:$PATH out/run-smoke.sh WRAP36 2016-07-13 work")
            .err,
        HasSubstr("there is none for July 2016"));
}

TEST_F(WholeWay, HourlyWarnsOfDaysFromOtherInputs) {
    write_months();
    succeeds(national);
    succeeds("hourly out --from 2016-07-13 -o emis");
    EXPECT_THAT(succeeds("hourly out --from 2016-07-14 -o emis").err, Not(HasSubstr("other inputs")));
    succeeds(national + std::string{"--factors "} + write("f.toml", "version = 1\nflares.NOX = 0.1\n"));
    EXPECT_THAT(succeeds("hourly out --from 2016-07-14 -o emis").err,
                HasSubstr("1 day made from other inputs or settings, such as emis_20160713.nc"));
}

TEST_F(WholeWay, WhatAPoorFlareLeavesUnburntIsSpeciatedAsTheGas) {
    write_months();
    succeeds(national);
    // Of the 8 % that escapes, 2 % would escape a flare of 98 %. WIL03 is the Williston Basin's produced gas.
    EXPECT_THAT(text_of("out/GSREF"), HasSubstr("2310011001,FLR99,VOC,038053,,,,,,,,,0.250000\n"
                                                "2310011001,WIL03,VOC,038053,,,,,,,,,0.750000\n"));
    succeeds(national + std::string{"--factors "} + write("f.toml", "version = 1\nflares.gas_efficiency = 0.99\n"));
    EXPECT_THAT(text_of("out/GSREF"), HasSubstr("2310011001,FLR99,VOC,038053,,,,,,,,,1.000000\n"));
}

TEST_F(WholeWay, TheSummaryAndExplainGiveTheLedgersTotals) {
    write_months();
    const std::string summary = succeeds(national).out;
    const Csv ledger{"out/ledger.csv"};
    EXPECT_THAT(summary, HasSubstr(fmt::format("methane {:.2f}", ledger.sum("tons", {{"pollutant", "CH4"}}))));
    EXPECT_THAT(
        succeeds("explain --wells wells.csv --year 2016 --method national-2020 --county 38053 --pollutant NOX").out,
        testing::EndsWith(fmt::format("Tons in all: {:.6g} of NOx\n", ledger.sum("tons", {{"pollutant", "NOX"}}))));
}

TEST_F(WholeWay, TheDefaultSetFollowsTheMethodHoweverItIsNamed) {
    write_months();
    const std::string run = "run --wells wells.csv --year 2016 --grid WRAP36 -o out ";
    EXPECT_THAT(succeeds(run + "--method WRAP-2002").out, HasSubstr("Surrogates: wrap set"));
    EXPECT_THAT(succeeds(run + "--method great-plains-2011").out, HasSubstr("Surrogates: exact set"));
    EXPECT_THAT(
        succeeds("run --year 2002 --grid WRAP36 -o out --survey",
                 {in_checkout("examples/synthetic-survey/survey"), "--wells",
                  in_checkout("examples/synthetic/wells.csv"), in_checkout("examples/synthetic/production.csv")})
            .out,
        HasSubstr("Surrogates: exact set"));
}

TEST_F(WholeWay, ARoutineFindingDoesNotHideAWarningOfTheSameWords) {
    write_months();
    write("notes.csv", "remark,by\nnone,us\n");
    write("scan.txt", "%PDF-1.4\n");
    ASSERT_EQ(shell("zip -q both.zip wells.csv notes.csv scan.txt").status, 0);
    EXPECT_THAT(succeeds("inventory --wells both.zip --year 2016 -o out").err, HasSubstr("PDF"));
}

TEST_F(WholeWay, EveryColumnThatInitShowsCanBeSetAtOnce) {
    write("a.csv", "API_WELLNO,lat,lon\n3305300001,47.8,-103.2\n");
    write("b.csv", "api,year,oil\n3305300001,2016,5\n");
    const std::string text = succeeds("init a.csv b.csv").out;
    EXPECT_THAT(text, HasSubstr("# column.api = \"API_WELLNO\"  # or \"api\"\n"));
    EXPECT_EQ(text.find("column.api"), text.rfind("column.api"));
}

}  // namespace
}  // namespace wellgrid
