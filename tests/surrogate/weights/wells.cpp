// Surrogates from wells: edges, gaps, sets and properties.
#include <random>

#include "surrogate/squares.hpp"
#include "wellgrid/regions.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {
namespace {

class WellSurrogates : public Squares {
protected:
    static Outcome run_on(const std::string& rows, const std::string& flags = {}, const std::string& keys = {}) {
        write("wells.csv", "id,fips,lat,lon,type,oil,gas,water,spud_date,completion_date,depth\n" + rows);
        write_case(keys);
        return succeeds("run case.toml --wells wells.csv -o out " + flags);
    }

    static std::vector<std::string> random_wells(std::size_t count) {
        std::mt19937 random{2};
        std::uniform_real_distribution<> share;
        std::vector<std::string> rows;
        for (std::size_t i = 0; i < count; ++i) {
            const double lat = 38 + 6 * share(random);
            const double lon = -109 + 18 * share(random);  // WRAP12 ends near 96 W
            const auto oil = random() % 9000;
            rows.push_back(fmt::format("w{},{:.5f},{:.5f},{},{},{},{},{}-03-01,{}-05-01,5000\n", i, lat, lon,
                                       std::array{"oil", "gas", "cbm"}.at(i % 3), oil, oil * oil % 70001, oil % 997,
                                       2020 - i % 7, 2020 - i % 7));
        }
        return rows;
    }

    static std::string write_wells(const std::string& name, const std::vector<std::string>& rows) {
        std::string text = "id,lat,lon,type,oil,gas,water,spud_date,completion_date,depth\n";
        for (const auto& row : rows) { text += row; }
        return write(name, text);
    }
};

TEST_F(WellSurrogates, ACutCountySumsBelowOneAndOneOutsideHasNoRows) {
    run_on(
        "a,,43.5,-107.5,oil,10,0,0,,,\nb,,43.5,-106.5,oil,30,0,0,,,\nc,,43.5,-105.5,oil,20,0,0,,,\nd,,43.5,-104.5,oil,"
        "80,0,0,,,\ne,,43.5,-103,oil,7,0,0,,,\n");
    EXPECT_EQ(made(686), "56001:1=0.25 56001:2=0.75 56003:3=0.2");
    const Csv ledger{"out/ledger.csv"};
    const Cells tanks{{"county", "56003"}, {"scc", "2310010200"}, {"pollutant", "VOC"}};
    EXPECT_NEAR(ledger.sum("off_grid", tanks), 0.8 * ledger.sum("tons", tanks), 1e-9);
    EXPECT_GT(ledger.sum("off_grid", {{"county", "56005"}}), 0);
    EXPECT_EQ(ledger.sum("on_grid", {{"county", "56005"}}), 0);
    EXPECT_EQ(ledger.sum("gap_filled"), 0);
    EXPECT_EQ(wellgrid("check out --counties counties.csv").status, 0);
}

TEST_F(WellSurrogates, WeightOffTheGridIsNoGap) {
    run_on("a,,43.5,-107.5,oil,10,0,0,,,\nc,,43.5,-105.5,gas,0,5,0,,,\nd,,43.5,-104.5,oil,80,0,0,,,\n");
    EXPECT_EQ(made(686), "56001:1=1");
}

TEST_F(WellSurrogates, GapsAreFilledByAllWellsAndThenByArea) {
    run_on("a,56001,,,oil,1000,0,0,,,\nb,56003,,,oil,1000,0,0,,,\nc,,43.5,-105.5,gas,0,5,0,,,\n");
    EXPECT_EQ(made(686), "56001:1=0.5 56001:2=0.5 56003:3=1");
    const Csv ledger{"out/ledger.csv"};
    const Cells tanks{{"county", "56001"}, {"scc", "2310010200"}, {"pollutant", "VOC"}};
    EXPECT_GT(ledger.sum("tons", tanks), 0);
    EXPECT_EQ(ledger.sum("on_grid", tanks), ledger.sum("tons", tanks));
    EXPECT_EQ(ledger.sum("gap_filled", tanks), ledger.sum("tons", tanks));
    EXPECT_THAT(text_of("out/G/AGPRO"), HasSubstr("GF: 693"));
}

TEST_F(WellSurrogates, ACompletionWithNoGasYetKeepsItsTons) {
    run_on("a,,43.5,-106.5,gas,0,0,0,2020-10-01,2020-12-20,9000\n");
    EXPECT_EQ(made(685), "56001:2=1");
    const Csv ledger{"out/ledger.csv"};
    EXPECT_EQ(ledger.sum("on_grid", {{"scc", "2310021500"}, {"pollutant", "VOC"}}), 86);  // Appendix B's completion
    succeeds("surrogates case.toml --wells wells.csv -o half");
    EXPECT_EQ(text_of("half/G/AGPRO"), text_of("out/G/AGPRO"));
}

TEST_F(WellSurrogates, CodesCanBeChanged) {
    run_on("a,,43.5,-107.5,oil,10,0,0,,,\n", "--code 686=886 --code gas=686");
    EXPECT_EQ(made(886), "56001:1=1");
    EXPECT_THAT(text_of("out/AGREF"), testing::AllOf(HasSubstr("2310010200;886"), HasSubstr("2310020600;686")));
    EXPECT_THAT(refusal("run case.toml --wells wells.csv -o out --code 686=685"), HasSubstr("685"));
}

TEST_F(WellSurrogates, TheExactSetPutsEachTonInItsWellsCell) {
    const std::string rows = "a,,43.5,-107.5,oil,10,0,0,,,\nb,,43.5,-106.5,oil,30,0,0,,,\n";
    // Pneumatics are the same at both wells, and oil puts a quarter of them in the wrong cell.
    EXPECT_THAT(run_on(rows).out, testing::ContainsRegex("oil well pneumatics[ .0-9]+ 25.0 %"));
    EXPECT_THAT(run_on(rows, "--set exact").out, testing::ContainsRegex("VOC +0.00 % +0.00 %"));
    const Csv ledger{"out/ledger.csv"};
    const auto of = [&](const char* scc) {
        return made(std::stoi(ledger.where({{"scc", scc}}).at(0).at("surrogate")));
    };
    EXPECT_EQ(of("2310010300"), "56001:1=0.5 56001:2=0.5");
    EXPECT_EQ(of("2310010200"), "56001:1=0.25 56001:2=0.75");
}

TEST_F(WellSurrogates, TheEpaSetHasEpasCodes) {
    run_on(
        "a,,43.5,-107.5,oil,10,4,1,2020-01-01,2020-02-01,3000\nb,,43.5,-106.5,gas,30,12,3,2020-01-01,2020-02-01,9000\n",
        "--set epa --epa-files");
    const std::string srgdesc = text_of("out/G/SRGDESC");
    EXPECT_EQ(std::count(srgdesc.begin(), srgdesc.end(), '\n'), 1 + 27);
    EXPECT_EQ(made(687), "56001:1=0.25 56001:2=0.75");  // feet drilled
    EXPECT_EQ(made(694), "56001:1=1");                  // oil at oil wells
    EXPECT_EQ(made(696), "56001:2=1");                  // gas at gas wells
    EXPECT_EQ(made(6832), "56001:2=1");                 // water at gas wells
    EXPECT_EQ(made(694, "out/G/USA_694_NOFILL.txt"), "56001:1=1");
    EXPECT_EQ(made(694, "out/G/USA_694_FILL.txt"), "56001:1=1");
    EXPECT_THAT(text_of("out/AGREF"), HasSubstr("not EPA's"));
}

TEST_F(WellSurrogates, AUsersOwnSetAndAgrefAreTaken) {
    write("mine", "0;0;900\n");
    run_on("a,,43.5,-107.5,oil,10,0,0,,,2000\nb,,43.5,-106.5,oil,10,180,0,,,9000\nc,,43.5,-106.5,oil,99,0,0,,,100\n",
           "--agref mine",
           "[[surrogate]]\ncode = 900\nweight = 'oil + gas / 6'\nwhere = \"depth > 1000 AND type IN ('oil')\"\n");
    EXPECT_EQ(made(900), "56001:1=0.2 56001:2=0.8");
    EXPECT_NEAR(Csv{"out/ledger.csv"}.sum("on_grid", {{"surrogate", "900"}}), Csv{"out/ledger.csv"}.sum("tons"), 1e-9);
}

TEST_F(WellSurrogates, ASurrogateByFlagsTakesTypesAsWordsAndFillsItsGaps) {
    run_on("a,,43.5,-107.5,oil,10,0,0,,,\nb,,43.5,-106.5,gas,30,900,0,,,\nc,,43.5,-105.5,gas,0,5,0,,,\n",
           "--weight oil --where type!=gas --code 700 --name Peña --strict");
    EXPECT_EQ(made(700), "56001:1=1 56003:3=0.5");
    EXPECT_THAT(text_of("out/G/SRGDESC"), HasSubstr("\"Pena\""));
}

TEST_F(WellSurrogates, AgrefRowsForOtherCodesAreReported) {
    write("mine", "0;0;686\n0;2104008100;100\n");
    EXPECT_THAT(run_on("a,,43.5,-107.5,oil,10,0,0,,,\n", "--agref mine").err, HasSubstr("surrogate 100"));
}

TEST_F(WellSurrogates, OurCodesAreAddedToAPlatformsFilesAndMoveIfTheyCollide) {
    write("srgdesc.txt", "#GRID\nUSA,100,\"Population\",USA_100_NOFILL.txt\n");
    write("agref.txt", "000000;2104008100;100\n");
    run_on("a,,43.5,-107.5,oil,10,0,0,,,\n", "--add-to-srgdesc srgdesc.txt --add-to-agref agref.txt");
    std::string all;
    for (const auto& [name, text] : files_in("out")) {
        all += text.find("Population") != std::string::npos || text.find("2104008100") != std::string::npos ? text : "";
    }
    EXPECT_THAT(all, testing::AllOf(HasSubstr("USA,686,"), HasSubstr("2310010200;686")));
    write("srgdesc.txt", "#GRID\nUSA,686,\"Completions\",USA_686_FILL.txt\n");
    const std::string joining = "run case.toml --wells wells.csv -o out --add-to-srgdesc srgdesc.txt";
    succeeds(joining);
    EXPECT_THAT(text_of("out/G/SRGDESC_MERGED"), HasSubstr("USA,10686,"));
    EXPECT_THAT(refusal(joining + " --code oil=686"), HasSubstr("the code 686 is taken"));
}

TEST_F(WellSurrogates, TwelveKilometreCellsSumToTheThirtySixKilometreOnes) {
    write_wells("wells.csv", random_wells(3000));
    write("case.toml",
          "version = 1\nset = 'wrap'\n[[surrogate]]\ncode = 340\nweight = 'area'\n"
          "[[define_grid]]\nname = 'BIG'\nparent = 'WRAP36'\nfirst = [55, 55]\ncolumns = 15\nrows = "
          "12\n[[define_grid]]\nname = 'SMALL'\nparent = 'BIG'\nrefine = 3\n");
    succeeds("surrogates case.toml --wells wells.csv --year 2020 -o out");
    Fractions summed;
    for (const auto& [key, fraction] : fractions_in("out/SMALL/AGPRO")) {
        const auto& [code, county, column, row] = key;
        summed[{code, county, (column + 2) / 3, (row + 2) / 3}] += fraction;
    }
    const Fractions big = fractions_in("out/BIG/AGPRO");
    ASSERT_GT(big.size(), 1000);
    EXPECT_EQ(summed.size(), big.size());
    for (const auto& [key, fraction] : big) { ASSERT_NEAR(summed[key], fraction, 1e-7); }
}

TEST_F(WellSurrogates, TonsAreConservedWhateverTheOrderOfRowsOrTheThreads) {
    auto rows = random_wells(2500);
    write_wells("wells.csv", rows);
    succeeds("run --wells wells.csv --year 2020 --threads 1 -o one");
    succeeds("run --wells wells.csv --year 2020 --threads 5 -o five");
    EXPECT_TRUE(files_in("one") == files_in("five"));
    std::shuffle(rows.begin(), rows.end(), std::mt19937{3});
    succeeds("run --year 2020 -o shuffled --wells " + write_wells("shuffled.csv", rows));
    succeeds("diff one shuffled --tolerance 2e-8");
    succeeds("diff one five/WRAP12/AGPRO");

    const Csv ledger{"one/ledger.csv"};
    const double tons = Csv{"one/nonpoint.csv"}.sum("ann_value");
    EXPECT_NEAR(Csv{"shuffled/nonpoint.csv"}.sum("ann_value"), tons, 1e-9 * tons);
    EXPECT_NEAR(ledger.sum("on_grid", {{"grid", "WRAP36"}}), tons, 1e-8 * tons);
    EXPECT_GT(ledger.sum("off_grid", {{"grid", "WRAP12"}}), 0.1 * tons);
    EXPECT_NEAR(ledger.sum("on_grid", {{"grid", "WRAP12"}}) + ledger.sum("off_grid", {{"grid", "WRAP12"}}), tons,
                1e-8 * tons);
    for (const auto& [county, sum] : county_sums(fractions_in("one/WRAP36/AGPRO"))) {
        ASSERT_NEAR(sum, 1, 1e-9) << county.second;
    }
}

TEST_F(WellSurrogates, ALeaseCountsAsItsWellsAndItsAmountsOnce) {
    WellSet wells{2020};
    const Well well{.lon = -107.5,
                    .lat = 43.5,
                    .produced = {10},
                    .county = Fips{56001},
                    .type = WellType::oil,
                    .location = Location::in_county,
                    .flared = 6};
    wells.wells = {well, well};
    wells.wells[1].lon = -106.5;
    wells.wells[1].count = 3;
    wells.wells[1].flared = 2;
    const std::vector<Target> targets{{{"G", {"", Projection::lat_lon}, {-108, 43}, 1, 1, 3, 1}}};
    const auto share_of_lease = [&](const char* weight, const char* where) {
        Findings findings;
        const SurrogateSet set{"", "", {{.code = 1, .weight = weight, .where = where}}};
        const auto built = build_surrogates(set, targets, {Regions::read({"counties.csv"}), &wells}, findings);
        const RegionWeights& county = *built.at(0).find(1, "56001");
        return county.cells.back().cell == 1 ? county.cells.back().weight / county.total : 0;
    };
    for (const char* count : {"", "count", "active", "producing * oil_well", "active * producing"}) {
        EXPECT_DOUBLE_EQ(share_of_lease(count, ""), 0.75) << count;
    }
    EXPECT_DOUBLE_EQ(share_of_lease("oil * oil_well", ""), 0.5);
    EXPECT_DOUBLE_EQ(share_of_lease("flared", ""), 0.25);
    EXPECT_DOUBLE_EQ(share_of_lease("oil", "flared = 2"), 1);
}

TEST_F(WellSurrogates, AWellOnASharedBorderCountsOnce) {
    const auto counties = Regions::read({"counties.csv"});
    EXPECT_EQ(counties->county_at(-106, 43.5).text(), "56003");
    EXPECT_EQ(counties->county_at(-107, 43).text(), "56001");
    EXPECT_FALSE(counties->county_at(-107, 44));
}

TEST_F(WellSurrogates, DiffNamesWhatMoved) {
    const std::string header = "#GRID G 0 0 1 1 3 1 1 LAT-LON degrees 0 0 0 0 0\n";
    write("a", header + "1 56001 1 1 0.5\n1 56001 2 1 0.5\n1 56003 3 1 1\n");
    write("b", header + "1 056001 1 1 0.4\n1 056001 2 1 0.6\n");
    const Outcome outcome = wellgrid("diff a b");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("56003"), HasSubstr("largest difference 0.1;"),
                                            HasSubstr(" 10 % of the weight moved")));
    write("b", text_of("b") + "1 56003 3 1 1\n");
    EXPECT_EQ(wellgrid("diff a b --tolerance 0.11").status, 0);
    EXPECT_EQ(wellgrid("diff a b --tolerance 0.09").status, 1);
    refusal("diff a " + write("b", changed(text_of("a"), "0 0 1 1", "0 0 1.0009 1")));
    EXPECT_THAT(refusal("diff a " + write("b", changed(text_of("a"), "0.5", "0,5"))), HasSubstr("line 2"));
}

TEST_F(WellSurrogates, AFilterSeesTheLeadingZeroOfFips) {
    write("wells.csv", "id,lat,lon,oil\na,40.4,-104.6,1\nb,42.6,-109.7,1\n");
    for (const auto& [filter, county] :
         {std::pair{"fips LIKE '08%'", "08123"}, {"fips NOT LIKE '08%'", "56035"}, {"fips = 8123", "08123"}}) {
        succeeds("surrogates --wells wells.csv --year 2020 --code 1 -o out", {"--where", filter});
        const auto sums = county_sums(fractions_in("out/WRAP36/AGPRO"));
        ASSERT_EQ(sums.size(), 1U) << filter;
        EXPECT_EQ(sums.begin()->first.second, county);
    }
}

TEST_F(WellSurrogates, ARingWithNoHeightHoldsNoWell) {
    write("counties.csv",
          "GEOID,wkt\n56001,\"POLYGON((-108 43,-107 43,-106.9 43.3,-107 43.6,-107 44,-108 44,-108.1 43.6,"
          "-108 43.3,-108 43),(-108 41,-107.5 41,-107 41,-108 41))\"\n");
    run_on("a,,43.5,-107.5,oil,1000\nb,,41.01,-107.5,oil,1\n");
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"what", "no county"}}).at(0).at("well"), "b");
}

}  // namespace
}  // namespace wellgrid
