// Given tons lie on the wells that have their SCC's activity, and on the right side of a tribal boundary.
#include <random>

#include "job/allocate/fixture.hpp"

namespace wellgrid {
namespace {

class GivenPlaces : public Allocating {};

TEST_F(GivenPlaces, EachSccFollowsItsActivityAndTheSummarySaysHowMuchDid) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "400") +
                        row("US,38053,", "2310010100", "CO", "10") + row("US,38053,", "2310000220", "NOX", "50") +
                        row("US,38053,", "2310021400", "NOX", "7") + row("US,38053,", "2310023400", "SO2", "3") +
                        row("US,38101,", "2310010200", "VOC", "20"));
    for (const std::string job : {"allocate --inventory", "run --method national-2020 --adopt"}) {
        const Outcome outcome = succeeds(job + " np.csv --wells wells.csv --year 2017 --grid 12US1 -o out");
        EXPECT_NEAR(cells_of("out", "VOC").at(tribal_oil), 300, 1e-4);
        EXPECT_NEAR(cells_of("out", "CO").at(tribal_oil), 5, 1e-4);
        EXPECT_NEAR(cells_of("out", "NOX").at(tribal_oil), 50, 1e-4);
        EXPECT_NEAR(cells_of("out", "NOX").at(gas_well), 7, 1e-4);
        EXPECT_THAT(outcome.out,
                    testing::ContainsRegex(
                        "own activity +57.0 +400.0 +10.0\n +on wells, by a fallback +3.00\n +by county area +20.0"));
        EXPECT_THAT(outcome.err, HasSubstr("38101 (Ward, ND): 20.0 t VOC"));
    }
    EXPECT_THAT(allocate().err, HasSubstr("no county tons in 1 county, and none are added: 38061"));
}

TEST_F(GivenPlaces, AnUnknownSccIsNamedAndAUsersAgrefOverridesTheTable) {
    write("np.csv", header() + row("US,38053,", "2310021999", "NOX", "30") + row("US,38053,", "2104006000", "CO", "9") +
                        row("US,38053,", "2310010200", "VOC", "400"));
    EXPECT_THAT(allocate().err, testing::AllOf(HasSubstr("2310021999 (30.0 t NOx"), HasSubstr("2104006000 (9.0 t CO")));
    expect_cells(cells_of("out", "NOX"), {{west_oil, 10}, {tribal_oil, 10}, {gas_well, 10}});
    EXPECT_GT(cells_of("out", "CO").size(), 40U);
    write("agref.txt", "0;2310021999;696\n0;2104006000;100\n");
    EXPECT_THAT(allocate("--agref agref.txt").err,
                testing::AllOf(Not(HasSubstr("2310021999")), HasSubstr("surrogate 100")));
    expect_cells(cells_of("out", "NOX"), {{gas_well, 30}});
    expect_cells(cells_of("out", "VOC"), {{west_oil, 100}, {tribal_oil, 300}});
}

TEST_F(GivenPlaces, UnconventionalAndOffshoreSccsTakeTheirOwnWells) {
    write("wells.csv", R"(id,fips,lat,lon,type,oil,gas,direction
across,38053,47.6,-103.7,gas,0,10,horizontal
down,38053,47.8,-103.4,gas,0,10,vertical
ashore,48167,29.4,-95.1,oil,10,0,
at sea,48167,29.2,-94.78,oil,10,0,
)");
    write("np.csv", header() + row("US,38053,", "2310421400", "NOX", "1") + row("US,38053,", "2310321400", "CO", "2") +
                        row("US,48167,", "2310012020", "VOC", "3"));
    allocate();
    expect_cells(cells_of("out", "NOX"), {{gas_well, 1}});
    expect_cells(cells_of("out", "CO"), {{west_oil, 2}});
    EXPECT_EQ(cells_of("out", "VOC").size(), 1U);
    EXPECT_EQ(Csv{"out/ledger.csv"}.sum("gap_filled"), 0);
}

TEST_F(GivenPlaces, TheTableHasEveryOilAndGasSccOfEpasLists) {
    NEEDS_SHARED_DATA();
    std::string rows;
    const Csv listed{shared("data/smoke/scc-2310/scc_2310.csv")};
    for (const Cells& scc : listed.rows) { rows += row("US,38053,", scc.at("scc"), "VOC", "1"); }
    write("np.csv", header() + rows);
    EXPECT_THAT(allocate("--strict").err, Not(HasSubstr("SCC")));
    EXPECT_NEAR(Csv{"out/ledger.csv"}.sum("on_grid"), static_cast<double>(listed.rows.size()), 1e-6);
    EXPECT_EQ(cells_of("out", "VOC").size(), 3U);
}

TEST_F(GivenPlaces, TheCellsOfTwoWellsTogetherAreThoseOfEachAlone) {
    std::mt19937 random{1};
    std::uniform_real_distribution<> part{0, 1};
    for (int round = 0; round < 4; ++round) {
        std::array<std::string, 2> wells;
        std::array<double, 2> oil{};
        for (std::size_t i = 0; i < 2; ++i) {
            oil.at(i) = static_cast<double>(1 + random() % 9000);
            wells.at(i) = fmt::format("w{},38053,{},{},oil,{}\n", i, 47.55 + 0.35 * part(random),
                                      -103.8 + 0.9 * part(random), oil.at(i));
        }
        const auto cells = [](const std::string& rows, double barrels) {
            write("wells.csv", "id,fips,lat,lon,type,oil\n" + rows);
            write("np.csv", header() + row("US,38053,", "2310010200", "VOC", fmt::format("{}", barrels / 8)));
            allocate();
            return cells_of("out", "VOC");
        };
        TonsByCell sum = cells(wells[0], oil[0]);
        for (const auto& [cell, tons] : cells(wells[1], oil[1])) { sum[cell] += tons; }
        expect_cells(cells(wells[0] + wells[1], oil[0] + oil[1]), sum);
    }
}

TEST_F(GivenPlaces, RowsWithoutATribalCodeAreDividedByTheWells) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "4000", "4000") +
                        row("US,38053,", "2310021400", "VOC", "7") + row("US,38101,", "2310010200", "VOC", "20"));
    allocate("--split-tribal");
    expect_cells(cells_of("out/tribal", "VOC"), {{tribal_oil, 3000}});
    EXPECT_EQ(Csv{"out/summaries/by_owner.csv"}.sum("VOC", {{"tribal", "yes"}}), 3000);
    EXPECT_NEAR(tons_on("2017-01-15", "VOC", "out/tribal"), 3000.0 / 31, 1e-4);
    expect_parts_to_add_up("out", "VOC");
}

TEST_F(GivenPlaces, ATribalRowLiesOnTribalWellsWhereItIsMoreThanTheirShare) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "100") +
                        row("US,38053,301", "2310010200", "VOC", "900") + row("US,38053,", "2310010000", "NOX", "4"));
    allocate("--split-tribal");
    expect_cells(cells_of("out", "VOC"), {{west_oil, 100}, {tribal_oil, 900}});
    expect_cells(cells_of("out/tribal", "VOC"), {{tribal_oil, 900}});
    expect_cells(cells_of("out", "NOX"), {{west_oil, 1}, {tribal_oil, 3}});
}

TEST_F(GivenPlaces, TheTribalSetsAddUpInEveryCellOfEitherYear) {
    write("growth.csv", "region_cd,scc,ann_proj_factor\n38053,2310010200,2\n");
    for (unsigned seed = 1; seed <= 4; ++seed) {
        std::mt19937 random{seed};
        std::string rows = row("US,38053,", "2310010300", "NOX", "1") + row("US,38053,", "2310010300", "VOC", "1");
        double coded = 0;
        for (const char* key : {"US,38053,", "US,38053,301", "US,38061,", "US,38061,301", "US,38101,301"}) {
            for (const char* scc : {"2310010000", "2310010200", "2310021400", "2310000220"}) {
                for (const std::string pollutant : {"NOX", "VOC"}) {
                    const auto tons = random() % 3 * (random() % 500);
                    rows += tons == 0 ? "" : row(key, scc, pollutant, std::to_string(tons));
                    coded += pollutant == "VOC" && std::string{key}.ends_with("301") ? static_cast<double>(tons) : 0;
                }
            }
        }
        write("np.csv", header() + rows);
        allocate("--split-tribal --future-year 2027 --projection growth.csv --strict");
        EXPECT_EQ(Csv{"out/tribal/nonpoint.csv"}.sum("ann_value", {{"poll", "VOC"}, {"tribal_code", "301"}}), coded);
        for (const char* set : {"out", "out/2027"}) {
            for (const char* pollutant : {"NOX", "VOC"}) { expect_parts_to_add_up(set, pollutant); }
        }
    }
}

TEST_F(GivenPlaces, AnEstimatesTribalSetsAddUpWhateverTheSurrogates) {
    succeeds("run --wells wells.csv --year 2017 --grid 12US1 --set wrap --split-tribal -o out");
    expect_parts_to_add_up("out", "VOC");
    expect_parts_to_add_up("out", "NOX");
}

/// The newer well's engine is controlled, so that the two emit like amounts of CO2 and unlike amounts of NOx.
TEST_F(GivenPlaces, TheExactSetIsHeldAgainstEachWellsOwnTons) {
    const std::string names = "id,fips,lat,lon,type,gas,completion_date\n";
    const std::string old_well = "old,38053,47.6,-103.7,gas,50000,2005-06-01\n";
    const std::string new_well = "new,38053,47.8,-103.4,gas,50000,2015-06-01\n";
    const auto run_on = [&](const std::string& wells, const std::string& more = "") {
        write("wells.csv", names + wells);
        return succeeds("run --wells wells.csv --year 2020 --method national-2020 --grid 12US1 -o out " + more).out;
    };
    run_on(old_well);
    const double of_old = cells_of("out", "NOX").at(gas_well);
    run_on(new_well);
    const double all = of_old + cells_of("out", "NOX").at(west_oil);
    for (const auto& [set, most] : {std::pair{"exact", 0.02}, {"epa", 0.5}}) {
        const std::string summary = run_on(old_well + new_well, fmt::format("--set {}", set));
        const double misplaced = std::abs(cells_of("out", "NOX").at(gas_well) - of_old) / all;
        EXPECT_LT(misplaced, most);
        EXPECT_THAT(summary, testing::ContainsRegex(fmt::format("NOx +{:.2f} % +0.00 %", 100 * misplaced)));
    }
    EXPECT_THAT(run_on(old_well + "lost,38053,,,gas,50000,2005-06-01\n"),
                testing::ContainsRegex("NOx +0.00 % +50.00 %"));
}

TEST_F(GivenPlaces, AdoptedTonsFollowTheTableUnlessTheWrapSetIsNamed) {
    write("np.csv", header() + row("US,38053,", "2310021400", "VOC", "92"));
    const std::string job = "run --adopt np.csv --wells wells.csv --year 2017 --grid 12US1 -o out";
    const auto tons_at_gas_well = [] { return cells_of("out", "VOC")[gas_well]; };
    succeeds(job);
    EXPECT_NEAR(tons_at_gas_well(), 92, 1e-5);
    succeeds(job + " --set wrap");
    EXPECT_NEAR(tons_at_gas_well(), 90, 1e-5);
}

TEST_F(GivenPlaces, ANewCodeNeverTakesAnotherSurrogatesPlace) {
    write("np.csv",
          header() + row("US,38053,", "2310021400", "VOC", "100") + row("US,38053,", "2310000550", "CO", "8"));
    allocate("--code 696=683");
    expect_cells(cells_of("out", "VOC"), {{gas_well, 100}});
    expect_cells(cells_of("out", "CO"), {{west_oil, 4}, {tribal_oil, 4}});
    EXPECT_THAT(wellgrid("allocate --inventory np.csv --wells wells.csv -o out --code 696=800 --code 683=800").err,
                HasSubstr("two surrogates would get the code 800"));
}

TEST_F(GivenPlaces, WhatTheWellsCannotTellIsNamed) {
    write("wells.csv",
          text_of("wells.csv") + "3305390009,,,oil,900,0,0,yes,,\n2508390001,47.8,-104.3,oil,1,0,0,no,,\n");
    write("np.csv", header() + row("US,38053,301", "2310010200", "VOC", "100", "100") +
                        row("US,38053,", "2310010200", "VOC", "100", "0,100") +
                        row("US,30083,", "2310010200", "VOC", "200"));
    const std::string warnings = allocate("--split-tribal --max-without-county 100").err;
    EXPECT_THAT(warnings, HasSubstr("leaves out 1 tribal well without a position"));
    EXPECT_THAT(warnings, HasSubstr("within a month only in the county's total"));
    EXPECT_THAT(warnings, HasSubstr("the wells in MT have 0.01 % of the files' production, and get 50 %"));
}

TEST_F(Allocating, SpudsWithoutADepthAreNamedWhereRigsGoByFeet) {
    write("np.csv", header() + row("US,38053,", "2310000220", "NOX", "10"));
    EXPECT_THAT(allocate().err, Not(HasSubstr("no depth")));
    write("wells.csv", text_of("wells.csv") + "3305390005,47.7,-103.5,oil,0,0,0,no,2017-05-01,\n");
    EXPECT_THAT(allocate().err, HasSubstr("no depth for 1 of 2 spuds"));
}

}  // namespace
}  // namespace wellgrid
