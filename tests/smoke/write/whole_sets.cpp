// Our sets from end to end: against SMOKE's stored results, and through SMOKE itself where it is on PATH.
#include <fmt/core.h>

#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;
using testing::ContainsRegex;

class WholeSet : public WithSmoke {
protected:
    static std::string example(const std::string& name) { return in_checkout("examples/" + name + "/case.toml"); }

    static std::vector<std::string> with_epa_profiles(const std::string& kind, std::vector<std::string> words = {}) {
        for (const std::string file : {"gspro", "gscnv"}) {
            words.insert(words.end(),
                         {"--" + file, shared(fmt::format("data/smoke/gspro-gscnv/{}.{}.2026-02-19.txt", file, kind))});
        }
        return words;
    }

    /// Synthetic wells in North Dakota, in a Mountain and a Central county.
    static std::string wells() {
        return "--wells " +
               write("wells.csv",
                     "id,lat,lon,oil,gas,type\na,46.9,-103.4,9000,8000,oil\nb,48.3,-103.5,5000,90000,gas\n") +
               " ";
    }

    static Outcome run_on(const std::string& projection, const std::string& cells, const std::string& more) {
        write("GRIDDESC", fmt::format("' '\n'P'\n{}\n' '\n'G'\n'P' {} 1\n' '\n", projection, cells));
        return succeeds("run --year 2017 --griddesc GRIDDESC --grid G -o set " + more);
    }
};

TEST_F(WholeSet, ExamplesGiveTheCellsThatSmokeGave) {
    for (const std::string name : {"synthetic", "synthetic-survey"}) {
        succeeds("run -o " + name, {example(name)});
        succeeds("check --grid WRAP12 --cells cells.csv " + name);
        std::map<Cells, double> ours;
        const auto key_of = [](const Cells& row) {
            return Cells{{"kind", row.at("kind")},
                         {"col", row.at("col")},
                         {"row", row.at("row")},
                         {"pollutant", row.at("pollutant")}};
        };
        for (const Cells& row : Csv{"cells.csv"}.rows) { ours[key_of(row)] = std::stod(row.at("tons")); }
        const Csv smokes{synthetic_set("examples/" + name + "_WRAP12_cells.csv")};
        ASSERT_FALSE(smokes.rows.empty());
        for (const Cells& row : smokes.rows) {
            EXPECT_NEAR(ours[key_of(row)], std::stod(row.at("tons")), 2e-6 * std::stod(row.at("tons")));
        }
    }
}

TEST_F(WholeSet, AnExampleGivesTheFebruaryAndTheElevatedStackThatSmokeGave) {
    succeeds("run --grid WRAP36 -o set", {example("synthetic-survey")});
    // As in SMOKE's run: the county sources alone, all in UTC.
    shell("sed -E '/^ /s/[A-Z]{3}[ X]$/GMTX/' set/COSTCY > COSTCY");
    const Csv months{synthetic_set("examples/synthetic-survey_months.csv")};
    succeeds("hourly set --file COSTCY=COSTCY --file PTINV=NONE --from 2002-02-01 --to 2002-02-28 --compress -o out");
    const Csv balance{"out/balance_20020201_20020228.csv"};
    for (const char* pollutant : {"NOX", "VOC"}) {
        const double tons = months.sum("feb", {{"pollutant", pollutant}});
        EXPECT_NEAR(balance.sum("total", {{"pollutant", pollutant}, {"unit", "tons"}}), tons, 2e-6 * tons);
    }
    succeeds("hourly set --from 2002-01-01 -o out");
    const Netcdf stacks{"out/stack_groups_20020101.nc"};
    const Csv elevated{synthetic_set("examples/synthetic-survey_elevated.csv")};
    for (const auto& [variable, column] :
         {std::pair{"IFIP", "county"}, {"STKHT", "height_m"}, {"STKTK", "temperature_k"}}) {
        EXPECT_THAT(stacks.values.at(variable), testing::ElementsAre(testing::DoubleNear(elevated.sum(column), 0.005)));
    }
}

TEST_F(WholeSet, CostcyHasEachCountysZone) {
    succeeds("run --year 2005 -o set " + wells());
    const std::string costcy = text_of("set/COSTCY");
    for (const char* row : {"038007        MST \n", "038105        CST \n", "004005        MSTX",
                            "004001        MST \n", "021225        CST \n", "046102        MST \n",
                            "002185        AKT \n", "018097        ESTX", "015003        HSTX"}) {
        EXPECT_THAT(costcy, HasSubstr(row));
    }
    succeeds("run --year 2006 -o set " + wells());
    EXPECT_THAT(text_of("set/COSTCY"), HasSubstr("018097        EST \n"));
}

TEST_F(WholeSet, WithoutProfilesTheTonsComeThroughByMass) {
    EXPECT_THAT(succeeds("run --year 2016 --grid WRAP36 -o set " + wells()).out, HasSubstr("leap year"));
    succeeds("hourly set --from 2016-07-13 -o out");
    const double tons = Csv{"set/ledger.csv"}.sum("on_grid", {{"pollutant", "VOC"}});
    EXPECT_NEAR(Netcdf{"out/emis_20160713.nc"}.day_total("VOC") / 907184.74, tons / 365, 1e-6 * tons / 365);
}

TEST_F(WholeSet, EpasFilesAreCutToTheProfilesInUse) {
    NEEDS_SHARED_DATA();
    const Outcome outcome = succeeds(
        "run --year 2017 --grid WRAP36 --method representative-well -o set --points " + write_points() + " " + wells(),
        with_epa_profiles("CB6R5_AE7_CRITERIA_VOC.CMAQ"));
    EXPECT_THAT(outcome.err, ContainsRegex("no profile for PM10 \\(PM10-PRI, [0-9.]+ t\\)"));
    EXPECT_THAT(text_of("set/GSREF"), AllOf(HasSubstr("\n0,8949,VOC\n"), HasSubstr("2310010200,WIL01,VOC,038007"),
                                            HasSubstr("20200253,1001,VOC,038053")));
    EXPECT_THAT(text_of("set/GSPRO"),
                AllOf(HasSubstr("WIL01,TOG,PAR"), HasSubstr("NHONO,NOX,NO,0.9,46"), Not(HasSubstr("UTUBOG"))));
    EXPECT_THAT(text_of("set/GSCNV"), HasSubstr("VOC,TOG,1001,10.74113856"));
    succeeds("check set");
}

TEST_F(WholeSet, SyntheticProfilesAreCutToThoseInUse) {
    // The IDs are SPECIATE's, and the numbers are made up. No source here needs the Uinta Basin's UTUBOGE.
    std::string gspro;
    std::string gscnv = "#BY PROFILE\nVOC TOG 1001 2.5\n";
    for (const std::string id : {"8949", "WIL01", "WIL03", "1001", "0003", "FLR99", "95333", "UTUBOGE"}) {
        gspro += fmt::format("{0} TOG PAR 0.75 14 0.75\n{0} TOG CH4 0.25 16 0.25\n", id);
        if (id != "1001") { gscnv += "VOC TOG " + id + " 1.25\n"; }
    }
    const Outcome outcome = succeeds(
        "run --year 2017 --grid WRAP36 --method representative-well -o set --points " + write_points() + " " + wells(),
        {"--gspro", write("gspro.txt", gspro), "--gscnv", write("gscnv.txt", gscnv)});
    EXPECT_THAT(outcome.err, ContainsRegex("no profile for PM10 \\(PM10-PRI, [0-9.]+ t\\)"));
    EXPECT_THAT(text_of("set/GSREF"), AllOf(HasSubstr("\n0,8949,VOC\n"), HasSubstr("2310010200,WIL01,VOC,038007"),
                                            HasSubstr("20200253,1001,VOC,038053")));
    EXPECT_THAT(text_of("set/GSPRO"), AllOf(HasSubstr("WIL01,TOG,PAR,0.75,14,0.75\n"), HasSubstr("NHONO,NOX,NO,0.9,46"),
                                            Not(HasSubstr("UTUBOG"))));
    EXPECT_THAT(text_of("set/GSCNV"), AllOf(HasSubstr("VOC,TOG,1001,2.5\n"), Not(HasSubstr("UTUBOG"))));
    succeeds("check set");
}

TEST_F(WholeSet, ProfilesThatCannotServeAreRefused) {
    const std::string run = "run --year 2017 --grid WRAP36 -o set " + wells() + "--gspro ";
    EXPECT_THAT(refusal(run + write("tog", "8949,TOG,PAR,1,14,1\n")), HasSubstr("--gscnv"));
    EXPECT_THAT(refusal(run + write("other", "X,VOC,PAR,1,14,1\n")), HasSubstr("8949"));
    EXPECT_THAT(refusal(run + "tog --gscnv " + write("gscnv", "#BY PROFILE\nVOC,TOG,X,2\n")), HasSubstr("no factor"));
    EXPECT_THAT(succeeds(run + write("old", "8949,VOC,PAR,1,14,1\n")).err, HasSubstr("no profile WIL01"));
}

TEST_F(WholeSet, AUsersFileTakesThePlaceOfOurs) {
    succeeds("run --year 2017 --grid WRAP36 -o set --file HOLIDAYS=" + write("mine", "0,7,4,2017,Sunday\n") + " " +
             wells());
    EXPECT_EQ(text_of("set/HOLIDAYS"), text_of("mine"));
    EXPECT_THAT(shell("export COSTCY=/theirs HOLIDAYS=/theirs; . set/smoke.sh; echo $COSTCY $HOLIDAYS").out,
                ContainsRegex("^/theirs .*/set/HOLIDAYS"));
}

TEST_F(WholeSet, AnAccentInAUsersCostcyShiftsNoColumn) {
    succeeds("run --year 2017 --grid WRAP36 -o set " + wells());
    write("latin", changed(text_of("set/COSTCY"), "Billings", "Billi\xF1gs"));
    EXPECT_THAT(succeeds("run --year 2017 --grid WRAP36 -o set --file COSTCY=latin " + wells()).out,
                HasSubstr("rules: passed"));
    EXPECT_TRUE(text_of("set/COSTCY") == text_of("latin"));
    write("set/COSTCY", changed(text_of("latin"), "\xF1", "\xC3\xB1"));  // SMOKE counts bytes
    EXPECT_EQ(wellgrid("check set").status, 1);
}

TEST_F(WholeSet, TheScriptStopsAtTheFirstFailureAndShowsItsError) {
    succeeds("run --year 2017 --grid WRAP36 -o set " + wells());
    write("bin/smkinven", "#!/bin/sh\necho \"$RENORM_TPROF $OUTZONE ${SMKINVEN_FORMULA-unset}\" > ../seen\n");
    write("bin/grdmat", "#!/bin/sh\necho ' ERROR: no such grid' > \"$LOGFILE\"; exit 2\n");
    for (const std::string later : {"spcmat", "temporal", "smkmerge"}) {
        write("bin/" + later, "#!/bin/sh\ntouch ../too-far\n");
    }
    const std::string run =
        "chmod +x bin/*; PATH=bin:$PATH RENORM_TPROF=N OUTZONE=5 SMKINVEN_FORMULA=x set/run-smoke.sh ";
    const Outcome outcome = shell(run + "WRAP36 2017-07-13 work");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("grdmat failed"), HasSubstr("ERROR: no such grid")));
    EXPECT_EQ(text_of("work/seen"), "Y 0 unset\n");
    EXPECT_FALSE(std::filesystem::exists("work/too-far"));
    for (const char* words : {"WRAP12 2017-07-13 work", "WRAP36 2017-02-29 work", "WRAP36"}) {
        EXPECT_EQ(shell(run + words).status, 2) << words;
    }
}

constexpr auto examples_and_years = std::to_array<std::pair<const char*, int>>({
    {"synthetic", 2002},
    {"synthetic-survey", 2002},
    {"great-plains-2011", 2011},
    {"south-san-juan-2006", 2006},
    {"forecast-wrap-2018", 2002},
});

TEST_F(WholeSet, EveryExamplePassesCheckAndGivesADay) {
    const auto expect_a_day = [](const std::string& set, int year) {
        succeeds("check " + set);
        succeeds(fmt::format("hourly {} --grid WRAP36 --from {}-07-01 -o out", set, year));
        EXPECT_GT(Netcdf{fmt::format("out/emis_{}0701.nc", year)}.day_total("NOX"), 0);
        std::filesystem::remove_all("out");
    };
    for (const auto& [name, year] : examples_and_years) {
        SCOPED_TRACE(name);
        succeeds("run --grid WRAP36 -o set", {example(name)});
        expect_a_day("set", year);
    }
    expect_a_day("set/2018", 2018);
}

TEST_F(WholeSet, SmokeRunsEveryExample) {
    NEEDS_SMOKE();
    for (const auto& [name, year] : examples_and_years) {
        SCOPED_TRACE(name);
        succeeds("run --grid WRAP36 -o set", {example(name)});
        expect_same_day("set", "WRAP36", fmt::format("{}-07-01", year));
    }
    expect_same_day("set/2018", "WRAP36", "2018-07-01");
}

TEST_F(WholeSet, SmokeRunsNorthDakotaWithEpasProfiles) {
    NEEDS_SHARED_DATA();
    NEEDS_SMOKE();
    for (const char* kind : {"CB6R5_AE7_CRITERIA_VOC.CMAQ", "CRACMMv2.0_INTEGRATE_NONHAPTOG_VOC.CMAQ"}) {
        succeeds("run --year 2016 --grid WRAP36 -o set --wells",
                 with_epa_profiles(kind, shared_files("data/wells/nd-monthly-2016", ".xlsx")));
        expect_same_day("set", "WRAP36", "2016-03-01");
    }
}

TEST_F(WholeSet, TheScriptFindsAMovedSetFromAnywhere) {
    succeeds("run --year 2017 --grid WRAP36 -o set " + wells());
    const std::string moved = "a $(touch ran) set; LIST";
    std::filesystem::rename("set", moved);
    // SMOKE splits a path at its spaces, and so does the stand-in for Grdmat.
    write("bin/grdmat", "#!/bin/sh\ncat $GRIDDESC $AGREF > ../seen && echo \"$RENORM_TPROF $IOAPI_ISPH\" >> ../seen\n");
    write("bin/smkmerge", "#!/bin/sh\necho merged > \"$AOUT\"\n");
    for (const std::string other : {"smkinven", "spcmat", "temporal"}) { write("bin/" + other, "#!/bin/sh\n"); }
    const Outcome outcome = shell(
        "chmod +x bin/*; mkdir far; cd far; "
        "PATH=../bin:$PATH RENORM_TPROF=N IOAPI_ISPH=19 ../a*LIST/run-smoke.sh WRAP36 2017-07-13 'my work'");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(text_of("far/my work/seen"), text_of(moved + "/GRIDDESC") + text_of(moved + "/AGREF") + "Y 20\n");
    EXPECT_EQ(text_of("far/my work/emis_20170713.nc"), "merged\n");
    EXPECT_EQ(shell("find . -name ran").out, "");
}

TEST_F(WholeSet, SmokeRunsAMovedSetFromAnywhere) {
    NEEDS_SMOKE();
    succeeds("run --year 2017 --grid WRAP36 -o set " + wells());
    succeeds("hourly set --from 2017-07-13 -o ours");
    std::filesystem::rename("set", "a $(touch ran) set; LIST");
    const Outcome outcome =
        shell("mkdir far; cd far; RENORM_TPROF=N IOAPI_ISPH=19 ../a*LIST/run-smoke.sh WRAP36 2017-07-13 'my work'");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    expect_same_file("ours/emis_20170713.nc", "far/my work/emis_20170713.nc");
    EXPECT_EQ(shell("find . -name ran").out, "");
}

struct AwkwardGrid {
    const char* projection;
    const char* cells;
    const char* flags;
    bool has_points = true;
};

constexpr auto awkward_grids = std::to_array<AwkwardGrid>({
    {"2 33 45 -97 -100 40", "-504000 720000 36000 36000 12 12", ""},
    {"6 1 60 -100 -100 45", "-504000 108000 36000 36000 12 12", ""},
    {"5 13 0 0 100000 100000", "360000 5004000 36000 36000 12 12", ""},
    {"2 33 45 -97 -97 40", "-720000 720000 36000 36000 12 12", "--earth-radius 6371229"},
    {"4 90 -100 0 -100 45", "-504000 108000 36000 36000 12 12", ""},
    {"7 45 0 -100 -100 45", "-504000 108000 36000 36000 12 12", "", false},
});

TEST_F(WholeSet, AwkwardGridsAreWrittenInAFormThatSmokeTakes) {
    for (const AwkwardGrid& grid : awkward_grids) {
        SCOPED_TRACE(grid.projection);
        const Outcome outcome = run_on(
            grid.projection, grid.cells,
            wells() + (grid.has_points ? "--points " + write_points() + " " : "") + grid.flags + " --write netcdf");
        EXPECT_THAT(outcome.err, HasSubstr("in a form that SMOKE takes"));
        // The annual file is on the grid as it was given.
        succeeds("check set --cells cells.csv");
        const Csv cells{"cells.csv"};
        const Netcdf annual{"set/G/emissions.nc"};
        for (std::size_t i = 0; i < annual.values.at("NOX").size(); ++i) {
            const Cells cell{
                {"pollutant", "NOX"}, {"col", std::to_string(i % 12 + 1)}, {"row", std::to_string(i / 12 + 1)}};
            EXPECT_NEAR(cells.sum("tons", cell), annual.values.at("NOX")[i], 1e-4);
        }
        if (has_smoke()) { expect_same_day("set", "G", "2017-07-13"); }
        if (std::string{grid.flags}.empty()) { EXPECT_EQ(wellgrid("check set --griddesc GRIDDESC").status, 1); }
    }
}

TEST_F(WholeSet, AGridWithNoSuchFormIsToldWithItsTons) {
    const Outcome outcome =
        run_on("4 47 -103 0 -103 47", "-216000 -108000 36000 36000 12 12", wells() + "--points " + write_points());
    EXPECT_THAT(outcome.err, ContainsRegex("SMOKE stops[^\n]*type 4[^\n]*220.0 t NOX"));
    if (has_smoke()) { EXPECT_THAT(shell("set/run-smoke.sh G 2017-07-13 work").err, HasSubstr("grdmat failed")); }
}

TEST_F(WholeSet, PointsAloneOnMercatorGetTypeSevenWhichElevpointRefuses) {
    write("GRIDDESC", "' '\n'P'\n3 45 -100 0 -100 45\n' '\n'G'\n'P' -504000 108000 36000 36000 12 12 1\n' '\n");
    succeeds("forecast --year 2020 --griddesc GRIDDESC --grid G -o set --inventory " + write_points());
    EXPECT_THAT(text_of("set/GRIDDESC"), HasSubstr("\n7 45.0 0.0 -100.0 -100.0 0.0\n"));
    EXPECT_THAT(wellgrid("check set").out, ContainsRegex("SMOKE stops[^\n]*Elevpoint[^\n]*150.0 t NOX"));
    succeeds("check set --env SMK_ELEV_METHOD=0");
}

TEST_F(WholeSet, ASurrogateWhollyOffTheGridGetsARowForNoCounty) {
    // The gas well lies in the oil well's county, but north of the grid.
    write("wells.csv", "id,lat,lon,oil,gas,type\na,47.4,-103.4,9000,0,oil\nb,48.0,-103.0,0,90000,gas\n");
    run_on("1 0 0 0 0 0", "-104 47 0.25 0.25 4 3", "--wells wells.csv --set exact");
    succeeds("check set");
    if (has_smoke()) { expect_same_day("set", "G", "2017-07-13"); }
    write("set/G/OFF_GRID", text_of("set/G/OFF_GRID").substr(0, text_of("set/G/OFF_GRID").find('\n') + 1));
    EXPECT_THAT(wellgrid("check set").out, HasSubstr("has no rows on the grid"));
}

}  // namespace
}  // namespace wellgrid
