// Agencies' own files, read in place. The expected figures are those of the data's README.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using RealFiles = Reading;

TEST_F(RealFiles, NorthDakota2014JoinsOnTheFileNumber) {
    NEEDS_SHARED_DATA();
    auto files = shared_files("data/wells/nd-monthly-2014-text", ".csv");
    files.push_back(shared_files("data/wells/nd-well-index-2015", ".csv").at(0));
    const Outcome run = succeeds("run --year 2014 -o out --wells", files);
    EXPECT_THAT(run.out, HasSubstr("2,644 drilled"));
    EXPECT_THAT(run.out, HasSubstr("Add a depth column"));
    EXPECT_NEAR((county_sums(fractions_in("out/WRAP12/AGPRO"))[{688, "38053"}]), 1, 1e-6);
    const Csv findings{"out/findings.csv"};
    EXPECT_NEAR(findings.sum("oil", {{"what", "total row"}}), 17.4e6, 0.05e6);
    EXPECT_NEAR(static_cast<double>(findings.where({{"what", "unmatched well"}}).size()), 200, 10);
    EXPECT_GT(findings.sum("oil", {{"what", "unmatched well"}, {"well", "50268"}}), 0);
}

TEST_F(RealFiles, TeapotDomeLiesInNatronaCounty) {
    NEEDS_SHARED_DATA();
    const std::string file = shared("data/wells/wy-teapot-dome/TeapotDomeWellHeaders.csv");
    EXPECT_THAT(refusal("run --year 1978 -o out --wells", {file}), HasSubstr("--crs"));
    succeeds("run --year 1978 --crs EPSG:32056 -o out --wells", {file});
    EXPECT_THAT(county_sums(fractions_in("out/WRAP12/AGPRO")),
                testing::Contains(testing::Key(std::pair{688, "56025"})));
    const WellSet wells = read({file}, {.crs = "EPSG:32056"}, 1978);
    EXPECT_EQ(wells.wells.size(), 1301);
    for (const Well& well : wells.wells) {
        ASSERT_EQ(well.county.text(), "56025");
        ASSERT_NEAR(well.lat, 43.295, 0.06);
        ASSERT_NEAR(well.lon, -106.21, 0.045);
    }
}

TEST_F(RealFiles, NewYorkDrillsFromItsOwnDepthsAndDates) {
    NEEDS_SHARED_DATA();
    const std::string file = shared("data/wells/ny-plugged-wells/timespan_5422.csv");
    const Outcome run = succeeds("inventory --year 1984 -o out --wells", {file});
    EXPECT_THAT(run.out, testing::ContainsRegex("2310000220 +drill rigs +[1-9]"));
    const WellSet wells = read({file}, {}, 1984);
    const auto is_described = [](const Wellbore& bore) {
        return bore.depth_ft > 0 && bore.formation != 0 && bore.completion;
    };
    EXPECT_GT(std::count_if(wells.drilled.begin(), wells.drilled.end(), is_described), 100);
    EXPECT_FALSE(read({file}, {}, 1893).drilled.empty());
}

TEST_F(RealFiles, OhiosUnlocatedProductionKeepsItsCounty) {
    NEEDS_SHARED_DATA();
    const Outcome run = succeeds("inventory --year 2020 -o out --wells", shared_files("data/wells/oh-utica", ".xls"));
    EXPECT_THAT(run.out, HasSubstr("21,407,810 bbl of oil, 2,326,528,017 MCF of gas, 29,712,686 bbl of water"));
    EXPECT_THAT(run.err, HasSubstr("NO USABLE POSITION"));
    const Csv findings{"out/findings.csv"};
    EXPECT_EQ(findings.where({{"what", "unmatched well"}}).size(), 2723 - 1125);
    EXPECT_EQ(findings.where({{"what", "no county"}}).size(), 0);
}

TEST_F(RealFiles, AnOldWorkbookInAZipIsRead) {
    NEEDS_SHARED_DATA();
    must_run("zip -qj permits.zip '" + shared("data/wells/oh-utica/Utica_071914.xls") + "'");
    EXPECT_THAT(succeeds("inspect permits.zip").out,
                testing::AllOf(HasSubstr("header row 6"), HasSubstr("1,410 rows")));
}

TEST_F(RealFiles, InspectFindsOklahomasBadCoordinates) {
    NEEDS_SHARED_DATA();
    const std::string report = succeeds("inspect", {shared("data/wells/ok-injection/InjectionWells.csv")}).out;
    EXPECT_THAT(report, HasSubstr("11,125 rows"));
    EXPECT_THAT(report, testing::ContainsRegex("51 like [^\n]*a coordinate is zero"));
    EXPECT_THAT(report, HasSubstr("position mended: 2 "));
    EXPECT_THAT(report, HasSubstr("is not on earth"));
    EXPECT_THAT(report, HasSubstr("-203.6"));
    EXPECT_THAT(report, HasSubstr("73.986"));
    EXPECT_THAT(report, HasSubstr("km outside county"));
    EXPECT_THAT(report, Not(HasSubstr("-> oil")));  // its BBLS are injected
}

TEST_F(RealFiles, InspectTakesUtahsGeometryAndNotItsZeroedColumns) {
    NEEDS_SHARED_DATA();
    const std::string file = shared("data/wells/ut-bottom-holes/OilGasWells_DownHoles_shp.zip");
    const std::string report = succeeds("inspect", {file}).out;
    EXPECT_THAT(report, HasSubstr("25,806 wells in 29 counties"));
    EXPECT_THAT(report, HasSubstr("UTM zone 12N"));
    EXPECT_THAT(report, HasSubstr("outside county"));
    EXPECT_THAT(report, Not(HasSubstr("a coordinate is zero")));
}

TEST_F(RealFiles, CountyTotalsAreNotTakenForWellsUnasked) {
    NEEDS_SHARED_DATA();
    const std::string file = shared("data/totals/usda-county-production/oilgascounty.csv");
    EXPECT_THAT(refusal("inspect --year 2002", {file}), HasSubstr("--column id=\"FIPS\""));
    double wyoming = 0;
    for (const Well& well : read({file}, {.columns = {{"id", {"FIPS"}}}}, 2002).wells) {
        wyoming += well.county.state() == 56 ? well.produced.gas : 0;
    }
    EXPECT_EQ(wyoming, 1749603249);
}

}  // namespace
}  // namespace wellgrid
