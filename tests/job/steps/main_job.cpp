#include <fmt/core.h>

#include <set>

#include "cli/commands.hpp"
#include "support/harness.hpp"

namespace wellgrid {
namespace {

class MainJob : public InScratch {
protected:
    static constexpr const char* one_well = "id,lat,lon,oil,gas\na,42.6,-109.7,100,200\n";
};

TEST_F(MainJob, NorthDakota2016NeedsNoPreparation) {
    NEEDS_SHARED_DATA();
    const Outcome outcome =
        succeeds("run --year 2016 -o out --wells", shared_files("data/wells/nd-monthly-2016", ".xlsx"));
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("15,306 wells in 16 counties"), HasSubstr("factors of 2002"),
                                            HasSubstr("spud_date"), HasSubstr("SMOKE's rules: passed")));
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(outcome.out, testing::ContainsRegex("oil well pneumatics.* 1[89]\\.[0-9] %\n"));  // misplaced at 12 km

    const Csv ledger{"out/ledger.csv"};

    std::string barrels = outcome.out.substr(outcome.out.find('\n'), 14);
    std::erase(barrels, ',');
    EXPECT_NEAR(std::stod(barrels), 377.81e6, 0.001 * 377.81e6);  // EIA's figure for the state

    const double tons = Csv{"out/nonpoint.csv"}.sum("ann_value");
    for (const std::string grid : {"WRAP36", "WRAP12"}) {
        const auto sums = county_sums(fractions_in("out/" + grid + "/AGPRO"));
        EXPECT_EQ(std::count_if(sums.begin(), sums.end(), [](const auto& sum) { return sum.first.first == 686; }), 16);
        for (const auto& [county, sum] : sums) { EXPECT_NEAR(sum, 1, 1e-6) << county.second; }
        EXPECT_NEAR(ledger.sum("on_grid", {{"grid", grid}}), tons, 1e-8 * tons);
        EXPECT_EQ(ledger.sum("off_grid", {{"grid", grid}}), 0);
    }
}

TEST_F(MainJob, TheExampleHasTwelveSccsAndFourSurrogates) {
    succeeds("init --example -o example");
    succeeds("run example/case.toml -o out");
    std::set<std::string> sccs;
    std::set<std::string> surrogates;
    const Csv ledger{"out/ledger.csv"};
    for (const Cells& row : ledger.where({{"gap_filled", "0"}})) {
        sccs.insert(row.at("scc"));
        surrogates.insert(row.at("surrogate"));
    }
    EXPECT_EQ(sccs.size(), 12);
    EXPECT_THAT(surrogates, testing::ElementsAre("685", "686", "687", "688"));
    succeeds("check out");
    succeeds("inventory example/case.toml -o half");
    EXPECT_EQ(text_of("half/nonpoint.csv"), text_of("out/nonpoint.csv"));
}

TEST_F(MainJob, BadInputLeavesEarlierResultsUntouched) {
    const std::string job = "run --year 2020 -o out --wells ";
    succeeds(job + write("wells.csv", one_well));
    const auto earlier = files_in("out");
    EXPECT_THAT(refusal(job + write("bad.csv", "id,lat,oil\na,42.6,100\n")),
                testing::AllOf(HasSubstr("bad.csv"), HasSubstr("lon")));
    EXPECT_THAT(refusal(job + write("bad.csv", changed(one_well, "100", "1O0"))),
                HasSubstr("bad.csv, row 2, column \"oil\": \"1O0\" is not a number"));
    EXPECT_THAT(refusal(job + "wells.csv --grid WRAP13"), HasSubstr("WRAP12"));
    EXPECT_THAT(refusal(job + "absent.csv"), HasSubstr("no such file"));
    EXPECT_THAT(refusal("run --year 2020 --wells wells.csv -o wells.csv/out"), HasSubstr("cannot write"));
    EXPECT_THAT(refusal("run -o out " + write("case.toml", "version = 1\nyaer = 2020\n")),
                testing::AllOf(HasSubstr("line 2"), HasSubstr("year")));
    EXPECT_THAT(refusal("run -o out " + write("case.toml", "version = 2\n")), HasSubstr("version"));
    EXPECT_TRUE(files_in("out") == earlier);
}

TEST_F(MainJob, BadUsageExitsWithTwo) {
    for (const char* words : {"", "rnu", "run --yaer 2020 -o out", "run --wells a.csv --year 2020", "diff a"}) {
        EXPECT_EQ(wellgrid(words).status, 2) << words;
    }
}

TEST_F(MainJob, FlagsOverrideACaseWhosePathsAreItsOwn) {
    write("sub/wells.csv", one_well);
    write("sub/case.toml", "version = 1\nyear = 2020\nwells = 'wells.csv'\ngrid = 'WRAP36'\n");
    succeeds("run sub/case.toml --grid 12US1 --year 2021 -o out");
    EXPECT_THAT(text_of("out/nonpoint.csv"), HasSubstr("#YEAR=2021"));
    EXPECT_TRUE(std::filesystem::exists("out/12US1") && !std::filesystem::exists("out/WRAP36"));
}

TEST_F(MainJob, ARerunDoesNothingUntilContentChanges) {
    const std::string job = "run --year 2020 -o out --wells wells.csv ";
    const auto runs = [&](const std::string& more) {
        return succeeds(job + more).out.find("Wrote") != std::string::npos;
    };
    write("wells.csv", one_well);
    EXPECT_TRUE(runs(""));
    EXPECT_THAT(text_of("out/manifest.json"), HasSubstr(shell("sha256sum wells.csv").out.substr(0, 64)));
    write("wells.csv", one_well);
    EXPECT_FALSE(runs("--threads 1"));
    EXPECT_TRUE(runs("--force"));
    write("wells.csv", changed(one_well, "100", "101"));
    EXPECT_TRUE(runs(""));
    std::filesystem::remove("out/AGREF");
    EXPECT_TRUE(runs(""));
    write("out/WRAP12/notes.txt", "mine");
    EXPECT_TRUE(runs("--grid 12US1"));
    EXPECT_FALSE(std::filesystem::exists("out/WRAP36") || std::filesystem::exists("out/WRAP12/AGPRO"));
    EXPECT_EQ(text_of("out/WRAP12/notes.txt"), "mine");
}

TEST_F(MainJob, BothShellsFindTheFilesFromElsewhere) {
    succeeds("run --year 2020 --wells " + write("wells.csv", one_well), {"-o", "my $set"});
    write("show",
          "test -f \"$ARINV\" -a -f \"$AGREF\" -a -f \"${SRGPRO_PATH}AGPRO\" && echo $IOAPI_GRIDNAME_1 $IOAPI_ISPH "
          "$SMK_DEFAULT_SRGID");
    EXPECT_EQ(shell("bash -euc \". 'my \\$set/smoke.sh' WRAP12; sh show\"").out, "WRAP12 20 685\n");
    EXPECT_EQ(shell("sh -c \". './my \\$set/smoke.sh'; sh show\"").out, "WRAP36 20 685\n");
    write("job.csh", "source 'my $set/smoke.csh' WRAP12\nsh show\n");
    EXPECT_EQ(shell("tcsh -f job.csh").out, "WRAP12 20 685\n");
}

TEST_F(MainJob, EveryCommandAndFlagIsInTheHelp) {
    const std::string manual = succeeds("help man").out;
    write("completion", succeeds("help bash-completion").out);
    for (const Command& command : all_commands()) {
        EXPECT_THAT(succeeds(fmt::format("{} --help", command.name)).out, HasSubstr(command.example));
        EXPECT_THAT(manual, HasSubstr(command.name));
    }
    EXPECT_EQ(shell(". completion; COMP_WORDS=(wellgrid run --earth); COMP_CWORD=2; $(complete -p wellgrid | grep -o "
                    "'_[a-z_]*'); echo $COMPREPLY")
                  .out,
              "--earth-radius\n");
    EXPECT_THAT(succeeds("--version").out,
                testing::ContainsRegex("wellgrid [0-9.]+\nGDAL [0-9].*PROJ [0-9].*GEOS [0-9]"));
}

TEST_F(MainJob, ASecondSetKeepsNoFileOfTheFirst) {
    write("wells.csv", one_well);
    succeeds("run --year 2020 --wells wells.csv -o first");
    succeeds("surrogates --year 2020 --wells wells.csv -o second");
    write("show", "echo ${INVTABLE-none} ${ARINV-none} ${AGREF#$PWD}");
    const std::string both = ". first/smoke.sh; . second/smoke.sh; sh show";
    EXPECT_EQ(shell("set -eu; " + both).out, "none none /second/AGREF\n");
    EXPECT_EQ(shell("export INVTABLE=mine; " + both).out, "mine none /second/AGREF\n");
    write("job.csh", "source first/smoke.csh\nunsetenv AGREF\nsource second/smoke.csh\nsh show\n");
    EXPECT_EQ(shell("tcsh -ef job.csh").out, "none none /second/AGREF\n");
}

TEST_F(MainJob, AGridThatTheSetLacksIsNamed) {
    succeeds("run --year 2020 -o out --wells " + write("wells.csv", one_well));
    EXPECT_EQ(shell(". out/smoke.sh WRAP12; set -- 2016; . out/smoke.sh").err, "");
    EXPECT_THAT(shell(". out/smoke.sh 12US1").err, HasSubstr("12US1 is not a grid of this set (WRAP36 WRAP12)"));
    EXPECT_THAT(shell("tcsh -f " + write("job.csh", "source out/smoke.csh 12US1\n")).err,
                HasSubstr("12US1 is not a grid"));
    EXPECT_THAT(refusal("check out --grid 12US1"), HasSubstr("WRAP36, WRAP12"));
}

TEST_F(MainJob, AFlagsPathIsNotTakenForTheCasesOwn) {
    write("sub/case.toml", "version = 1\ncode = 1\nweights = 'points.csv'\n");
    write("sub/points.csv", "lon,lat\n-109.7,42.6\n");
    write("points.csv", "lon,lat\n-104.6,40.4\n");
    succeeds("surrogates sub/case.toml -o out");
    succeeds("surrogates sub/case.toml -o out --weights points.csv");
    EXPECT_THAT(text_of("out/WRAP36/AGPRO"), HasSubstr("\t08123\t"));
}

TEST_F(MainJob, TheTwoHalvesFitTogether) {
    write("wells.csv", one_well);
    write("plants.csv",
          "facility,fips,scc,pollutant,tons\n#2 closed in 2015,,,,\n#101,56035,20200202,NOX,9\n#1 "
          "Station,56035,20200202,NOX,500\n");
    write("case.toml", "version = 1\nyear = 2020\nwells = 'wells.csv'\npoints = 'plants.csv'\n");
    succeeds("surrogates case.toml -o surrogates");
    succeeds("inventory case.toml -o inventory");
    EXPECT_EQ(Csv{"inventory/nonpoint.csv"}.sum("ann_value", {{"scc", "20200202"}}), 500);
    succeeds("check surrogates --file ARINV=inventory/nonpoint.csv");
}

TEST_F(MainJob, TheDefaultGridsAreNotHiddenByAUsersOwn) {
    write("GRIDDESC",
          "' '\n'LL'\n1 0 0 0 0 0\n' '\n'WRAP12_ND'\n'LL' -104 46 1 1 5 3 1\n'B'\n'LL' -104 46 1 1 5 3 1\n' '\n");
    succeeds("surrogates --year 2020 --griddesc GRIDDESC -o out --wells " + write("wells.csv", one_well));
    EXPECT_TRUE(std::filesystem::exists("out/WRAP12/AGPRO"));
}

TEST_F(MainJob, ManyWellsGiveTheSameBytesOnAnyThreads) {
    std::string rows = "id,lat,lon,type,oil,gas\n";
    for (int i = 0; i < 20000; ++i) {  // enough for several blocks and stretches; some lie in the Gulf
        rows += fmt::format("w{},{:.4f},{:.4f},{},{}.1,{}.7\n", i, 28.9 + i % 97 * 0.01, -95.5 + i % 89 * 0.01,
                            std::array{"oil", "gas", "swd"}.at(i % 3), i % 1009, i % 7919);
    }
    const std::string job = "run --year 2020 --grid 12US1 --max-without-county 100 --wells " + write("wells.csv", rows);
    succeeds(job + " --threads 1 -o one");
    succeeds(job + " --threads 3 -o three");
    EXPECT_TRUE(files_in("one") == files_in("three"));
    for (const std::string file : {"wells.csv", "three/nonpoint.csv", "three/12US1/AGPRO", "three/report.html"}) {
        EXPECT_THAT(text_of("three/manifest.json"), HasSubstr(shell("sha256sum " + file).out.substr(0, 64))) << file;
    }
}

}  // namespace
}  // namespace wellgrid
