// Speciation by a mechanism's own tables, and any set held against what its model reads.
#include <random>
#include <span>

#include "smoke/model_sets.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;

class Mechanisms : public ModelSet {
protected:
    static double tons_written(const Cells& row) { return balance().sum("tons_written", row); }

    static void write_rows(const std::string& rows) {
        write("nonpoint.csv", "#FORMAT=FF10_NONPOINT\n#COUNTRY=US\n#YEAR=2016\n" + rows);
    }

    static void make_set_without_points(const std::string& flags) {
        succeeds("allocate --inventory nonpoint.csv --wells wells.csv --year 2016 --griddesc GRIDDESC --force -o set " +
                 flags);
    }
};

TEST_F(Mechanisms, EachIsReadWholeByItsModel) {
    for (const std::string mechanism : {"cb6r5", "cracmm2", "cb6r4-camx", "cb7-camx", "geos-chem"}) {
        make_set(mechanism, "--strict");
        write_day();
        EXPECT_EQ(balance().sum("tons_ignored"), 0) << mechanism;
        for (const char* pollutant : {"NOX", "VOC", "CO", "SO2", "NH3", "PM25-PRI", "CH4"}) {
            EXPECT_EQ(balance().sum("no_profile", {{"pollutant", pollutant}}), 0) << mechanism << pollutant;
        }
    }
}

TEST_F(Mechanisms, SmokeGivesTheSameFiles) {
    NEEDS_SMOKE();
    for (const std::string mechanism : {"cb6r5", "cracmm2", "cb7-camx", "geos-chem"}) {
        make_set(mechanism);
        // Without its mark the set is anyone's, and `hourly` writes SMOKE's own format.
        write("set/GSPRO", changed(text_of("set/GSPRO"), "#MECHANISM=", "# "));
        expect_same_day("set", grid_for(mechanism), "2016-07-13");
    }
}

TEST_F(Mechanisms, CoarseParticlesArePm10LessPm25) {
    make_set("cb6r5");
    write_day();
    // Half of the county's rigs ran in July.
    EXPECT_NEAR(Netcdf{"out/emis_20160713.nc"}.day_total("PMC") / grams_in_a_ton, (54.9 - 36.6) / 2 / 31, 1e-6);
}

TEST_F(Mechanisms, StatedMethaneAndBenzeneReachTheModelOnceWhateverElseIsStated) {
    std::mt19937 random{26};
    const auto tons = [&](double most) { return std::uniform_real_distribution{0.0, most}(random); };
    for (const auto& [mechanism, methane, benzene] :
         {std::tuple{"cb6r5", "CH4", "BENZ"}, {"cracmm2", "ECH4", "BEN"}, {"geos-chem", "CH4", "BENZ"}}) {
        std::string rows;
        std::map<std::string, double> stated;
        for (const char* source : {"38053,,,,2310010200", "38053,,,,2310011501", "38061,,,,2310010200",
                                   "38061,,,,2310011001", "38053,,,,2310000330"}) {
            for (const auto& [code, most] :
                 {std::pair{"CH4", 900.0}, {"71432", 9.0}, {"108883", 9.0}, {"110543", 9.0}}) {
                if (most < 10 && std::string{code} != "71432" && tons(1) < 0.5) { continue; }
                const double own = tons(most);
                stated[code] += own;
                rows += fmt::format("US,{},,{},{}\n", source, code, own);
            }
            rows += fmt::format("US,{},,VOC,{}\n", source, 30 + tons(500));
        }
        write_rows(rows);
        make_set_without_points(fmt::format("--grid {} --mechanism {}", grid_for(mechanism), mechanism));
        succeeds("hourly set --from 2016-01-01 --to 2016-12-31 --compress -o out");
        const Csv year{"out/balance_20160101_20161231.csv"};
        EXPECT_NEAR(year.sum("tons_written", {{"species", methane}}), stated["CH4"], 1e-5 * stated["CH4"]);
        EXPECT_NEAR(year.sum("tons_written", {{"species", benzene}}), stated["71432"], 1e-5 * stated["71432"]);
    }
}

TEST_F(Mechanisms, ProfilesAgreeWithThoseThatEpaPublishes) {
    NEEDS_SHARED_DATA();
    write_rows("US,38053,,,,2310010200,,VOC,3660\nUS,38053,,,,2310011501,,VOC,366\nUS,38061,,,,2310000330,,VOC,366\n");
    make_set_without_points("--grid BAK36 --mechanism cb6r5");
    write_day();
    const Netcdf ours{"out/emis_20160713.nc"};
    const std::string epa = shared("data/smoke/gspro-gscnv/{0}.CB6R5_AE7_CRITERIA_VOC.CMAQ.2026-02-19.txt");
    make_set_without_points("--grid BAK36 --mechanism cb6r5 --gspro " + changed(epa, "{0}", "gspro") + " --gscnv " +
                            changed(epa, "{0}", "gscnv"));
    write_day();
    const Netcdf theirs{"out/emis_20160713.nc"};
    EXPECT_TRUE(theirs.values.contains("NMOG"));  // so --gspro overrode the mechanism
    // Their files are from a later SPECIATE, which differs most in the aromatics.
    for (const auto& [name, share] : {std::pair{"PAR", 0.02},
                                      {"PRPA", 0.02},
                                      {"ETHA", 0.02},
                                      {"CH4", 0.02},
                                      {"FORM", 0.02},
                                      {"BENZ", 0.05},
                                      {"TOL", 0.05}}) {
        EXPECT_NEAR(ours.day_total(name), theirs.day_total(name), share * theirs.day_total(name)) << name;
    }
}

TEST_F(Mechanisms, AnEstimateAndItsFutureYearAreSpeciated) {
    succeeds("run --mechanism cb6r5 -o set", {in_checkout("examples/forecast-wrap-2018/case.toml")});
    EXPECT_THAT(text_of("set/2018/GSPRO"), AllOf(HasSubstr("#MECHANISM=cb6r5"), HasSubstr(",PAR,")));
}

TEST_F(Mechanisms, AnotherModelsProfileIsNamedWithItsTons) {
    write("pm.txt", "91106,PM2_5,PEC,0.75,1,0.75\n91106,PM2_5,FPRM,0.25,1,0.25\n");
    const auto is_told = AllOf(HasSubstr("would ignore FPRM (9.2 t a year)"), HasSubstr("may be for CAMx"));
    EXPECT_THAT(make_set("cb6r5", "--gspro pm.txt").err, is_told);
    EXPECT_THAT(succeeds("check set").out, is_told);
    EXPECT_THAT(write_day().err, is_told);
    EXPECT_NEAR(balance().sum("tons_ignored", {{"pollutant", "PM25-PRI"}, {"unit", "tons"}}), 36.6 / 4 / 2 / 31, 1e-6);
}

TEST_F(Mechanisms, AGasInGramsAndPropaneUnderPropenesNameAreTold) {
    write("co.txt", "0000,CO,CO,1,1,1\n");
    EXPECT_THAT(make_set("cb6r5", "--gspro co.txt").err, HasSubstr("would take CO (366.0 t a year) in the wrong unit"));
    write_rows("US,38053,,,,2310010200,,VOC,100\n");
    write("voc.txt", "8949,VOC,PRPE,0.4,42,0.4\n8949,VOC,ALK3,0.6,58,0.6\n");
    make_set_without_points("--grid BAK36 --gspro voc.txt");
    EXPECT_THAT(write_day().err, HasSubstr("40.0 t a year of propene"));
}

TEST_F(Mechanisms, AWrfDomainHasMcipsOriginForCmaqAndItsOwnForCamx) {
    write("namelist.wps",
          "&share\n max_dom = 1,\n/\n&geogrid\n e_we = 41, e_sn = 41, dx = 12000, dy = 12000, map_proj = 'lambert',\n"
          " ref_lat = 47.6, ref_lon = -103.0, truelat1 = 33, truelat2 = 45, stand_lon = -97,\n/\n");
    EXPECT_THAT(allocate("--grid namelist.wps --mechanism cb6r5").err, HasSubstr("WRF_LC_REF_LAT"));
    write_day();
    const Netcdf cmaq{"out/emis_20160713.nc"};
    allocate("--grid namelist.wps --mechanism cb7-camx");
    write_day();
    const Netcdf camx{"out/emis_20160713.nc"};
    EXPECT_EQ(std::stod(cmaq.header.at(":YCENT")), 40);
    EXPECT_EQ(std::stod(camx.header.at(":YCENT")), 47.6);
    const auto largest_cell = [](const Netcdf& file) {
        const auto plane = std::span{file.values.at("CO")}.first(1600);
        return std::ranges::max_element(plane) - plane.begin();
    };
    EXPECT_EQ(largest_cell(cmaq), largest_cell(camx));
}

TEST_F(Mechanisms, PartsThatExceedTheirWholeInAMonthTakeItsMonths) {
    const auto in_july = [](const char* code, int tons) {
        return fmt::format("US,38053,,,,2310010200,,{0},{1},,,,,,,,,,,,0,0,0,0,0,0,{1},0,0,0,0,0\n", code, tons);
    };
    write_rows(in_july("VOC", 93) + in_july("PM10-PRI", 31) +
               "US,38053,,,,2310010200,,71432,20\nUS,38053,,,,2310010200,,PM25-PRI,6\n");
    make_set_without_points("--grid BAK36 --mechanism cb6r5");
    write_day();
    EXPECT_NEAR(balance().sum("surface", {{"pollutant", "VOC"}, {"unit", "tons"}}), 3, 1e-5);
    EXPECT_NEAR(balance().sum("surface", {{"pollutant", "PM10-PRI"}, {"unit", "tons"}}), 1, 1e-5);
}

TEST_F(Mechanisms, ACompoundIsKnownHoweverItIsSpelled) {
    write_rows(
        "US,38053,,,,2310000330,,VOC,366\nUS,38053,,,,2310000330,,FORMALD,36.6\nUS,38053,,,,2310000330,,74828,732\n");
    make_set_without_points("--grid BAK36 --mechanism cb6r5");
    write_day();
    EXPECT_NEAR(tons_written({{"species", "FORM"}}), 0.1, 1e-6);
    EXPECT_NEAR(tons_written({{"species", "CH4"}}), 2, 1e-5);
}

TEST_F(Mechanisms, WhatTheModelCannotGetAsStatedIsTold) {
    const auto told = [](const std::string& rows) {
        write_rows(rows);
        const Outcome outcome = wellgrid(
            "allocate --inventory nonpoint.csv --wells wells.csv --year 2016 --grid WRAP36 --mechanism cb6r5 --force "
            "-o "
            "set");
        return outcome.err + outcome.out;
    };
    const std::string source = "US,38053,,,,2310000330,,";
    EXPECT_THAT(told(source + "PM10-PRI,7\n"), HasSubstr("7.0 t PM10 is at sources with no PM2.5"));
    EXPECT_THAT(told(source + "PM10-PRI,7\n" + source + "PMC,2\n"), HasSubstr("the inventory states PMC"));
    EXPECT_THAT(told(source + "VOC,7\n" + source + "108952,2\n"), HasSubstr("tables lack phenol"));
    EXPECT_THAT(told(source + "NONHAPVOC,7\n"), HasSubstr("Write each as VOC"));
    EXPECT_THAT(told(source + "VOC,7\n" + source + "CH4,2\nUS,38053,301,,,2310000330,,VOC,3\n"),
                HasSubstr("10.0 t VOC is in rows that share a county and SCC"));
}

TEST_F(Mechanisms, FilesOfTheUsersThatItWouldUndoAreTold) {
    write("atref.txt",
          "0,0,,,,,0,MONTHLY,EVEN\n0,0,,,,,0,WEEKLY,EVEN\n0,0,,,,,0,ALLDAY,EVEN\n2310010200,0,,,,,VOC,MONTHLY,EVEN\n");
    EXPECT_THAT(make_set("cb6r5", "--file ATREF=atref.txt").err, HasSubstr("add the same rows for NONHAPVOC"));
    EXPECT_THAT(wellgrid("run --wells wells.csv --year 2016 --mechanism cb6r5 --file GSREF=atref.txt -o out").err,
                HasSubstr("[speciation]"));
}

TEST_F(Mechanisms, AsManyCountySourcesAsPointsLoseNothingInSmkmerge) {
    write_rows("US,38053,,,,2310000330,,NOX,1\nUS,38061,,,,2310000330,,NOX,2\nUS,38009,,,,2310000330,,NOX,4\n");
    make_set("cb6r5", "--strict");
    EXPECT_EQ(write_day().err, "");
    std::filesystem::rename("set/point-extra.csv", "extra.csv");
    EXPECT_THAT(succeeds("check set").out, HasSubstr("just as many county sources as point sources"));
    std::filesystem::rename("extra.csv", "set/point-extra.csv");
    NEEDS_SMOKE();
    expect_same_day("set", "BAK36", "2016-07-13");
}

}  // namespace
}  // namespace wellgrid
