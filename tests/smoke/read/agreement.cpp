// One change at a time to a set that SMOKE runs. Each verdict is what SMOKE d92be0c5 did with it.
#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

enum class Verdict { stops, misreads, takes };
using enum Verdict;

struct Change {
    Verdict verdict;
    const char* file;
    const char* from;  ///< `^` adds a first line, `$` a last one, and null removes the file
    const char* to = "";
};

constexpr auto changes = std::to_array<Change>({
    {misreads, "INVTABLE", "0 Y 1", "0 N 1"},
    {misreads, "INVTABLE", "$", "NOX             NOX              0     0 Y 1     N N N N 0   tons/yr"},
    {misreads, "INVTABLE", "tons/yr", "kg/yr  "},
    {misreads, "INVTABLE", "Y 1  ", "Y 0.5"},
    {misreads, "INVTABLE", "NOX ", "NOXX"},
    {stops, "INVTABLE", "tons/yr", "       "},
    {stops, "INVTABLE", "NOX", "nox"},
    {takes, "INVTABLE", "tons/yr", "ton/yr "},
    {stops, "nonpoint.csv", "=US", "=us"},
    {stops, "nonpoint.csv", "FORMAT=FF10_NONPOINT", "format=ff10_nonpoint"},
    {stops, "nonpoint.csv", "7.33119175", "7.33119175D0"},
    {stops, "nonpoint.csv", "#DESC", "#UNITS"},
    {misreads, "nonpoint.csv", "US,30083,,,,2310000220,,NOX", "US ,30083 ,,,,2310000220,,NOX"},
    {takes, "nonpoint.csv", "^", "#DESC an FF10 file"},
    {takes, "nonpoint.csv", "$", ",,,,,,,,,,,"},
    {stops, "point.csv", "F9", ""},
    {stops, "point.csv", "$", ",,,,,,,,"},
    {stops, "point.csv", ",100,3,600", ",abc,3,600"},
    {takes, "point.csv", ",100,3,600", ",100,0,0"},
    {stops, "PSTK", "0,0,", "#"},
    {stops, "AGREF", "^", "/POINT DEFN/ 4 4"},
    {stops, "AGREF", "^", "  # two words"},
    {takes, "AGREF", "^", "  # comment"},
    {takes, "AGREF", "$", "0;2310099999;555"},
    {takes, "ORACLE36/SRGDESC", "$", "USA,7002,\"again\",AGPRO"},
    {stops, "ORACLE36/AGPRO", "^", "# see the #GRID line"},
    {stops, "ORACLE36/AGPRO", "#GRID", " #GRID"},
    {misreads, "ORACLE36/AGPRO", "$", "9999\t38053\t99\t1\t0.5"},
    {stops, "ATPRO_MONTHLY", nullptr},
    {misreads, "ATPRO_MONTHLY", "M30083_2,0.42", "M30083_2,-0.42"},
    {stops, "ATPRO_WEEKLY", "$", "X,1,2,3,4,5,6,7,8,9"},
    {takes, "ATPRO_WEEKLY", "$", "X,1,2"},
    {stops, "ATREF", "ALLDAY,RAMP", "WEEKDAY,RAMP"},
    {stops, "ATREF", "$", "2310000220,0,,,,,0,ALLDAY,RAMP"},
    {stops, "ATREF", "$", "2310000220,0,,,,,NOX,HOURLY,X"},
    {takes, "ATREF", "$", "2310099999,0,,,,,0,MONTHLY,NOPE"},
    {takes, "ATREF", "$", "2310000220,0,,,,,NOX,WEEKLY,MILD"},
    {takes, "ATREF", "$", "2310021000,038000,,,,,0,ALLDAY,SHIFT"},
    {stops, "PTREF", nullptr},
    {takes, "PTREF", "$", "0,038053,F10,U1,,,0,ALLDAY,SHIFT"},
    {takes, "PTREF", "$", "20200000,0,,,,,0,ALLDAY,REST"},
    {takes, "HOLIDAYS", "$", "0,8,31,2017,Sunday"},
    {stops, "HOLIDAYS", "$", "38000,9,1,2017,Sunday"},
    {stops, "COSTCY", "038105", "038106"},
    {stops, "COSTCY", "$", ""},
    {misreads, "COSTCY", "038105        CST", "038105        XYZ"},
    {stops, "GSREF", "\n0,P1,VOC", ""},
    {stops, "GSREF", "$", "2310099999,P1"},
    {misreads, "GSREF", "NDIESEL", "NOPE"},
    {misreads, "GSREF", "$", "0,NDIESEL,NOX,038053"},
    {takes, "GSREF", "0,ONE,CO\n", ""},
    {takes, "GSREF", "$", "2310099999,NOPE,VOC"},
    {takes, "GSREF", "$", "0,F1,VOC,038053,,,F10,U1"},
    {stops, "GSPRO", "$", "P1,TOG,PAR,0.39,14.3,0.39"},
    {stops, "GSPRO", "^", "#NHAP NONHAPVOC BENZENE"},
    {misreads, "GSPRO", "ONE,CO,CO", "#"},
    {takes, "GSPRO", "$", "X,CH4,CH4,1,16,1"},
    {misreads, "GSCNV", "VOC,TOG,F1", "#"},
    {misreads, "GSCNV", "#BY PROFILE", "#"},
    {stops, "PELVCONFIG", "RISE", "RAISE"},
    {stops, "PELVCONFIG", "RISE > 20.", "RISE>20."},
    {takes, "PELVCONFIG", "RISE > 20.", "HT >= 28 AND TK > 400\nPLANT IS F2"},
    {takes, "PELVCONFIG", "20.", "2000."},
    {misreads, "smoke.sh", "RENORM_TPROF=Y", "RENORM_TPROF=N"},
    {misreads, "smoke.sh", "POLLUTANT_CONVERSION=Y", "POLLUTANT_CONVERSION=N"},
    {stops, "smoke.sh", "$", "export SMK_PROCESS_HAPS=ALL"},
    {stops, "smoke.sh", "$", "export DAY_SPECIFIC_YN=Y"},
    {stops, "smoke.sh", "$", "export SRGPRO_PATH=\"$wellgrid_dir/\""},
    {stops, "smoke.sh", "export AGREF", "#"},
    {takes, "smoke.sh", "$", "export OUTZONE=6"},
    {takes, "smoke.sh", "$", "export ZONE4WM=N"},
});

class Agreement : public WithSmoke {
protected:
    static void for_each_change(const std::function<void(const Change&)>& judge) {
        write_mixed_set();
        succeeds("check set");
        for (const Change& change : changes) {
            SCOPED_TRACE(std::string{change.file} + ": " + change.to);
            const std::string file = std::string{"set/"} + change.file;
            const std::string before = text_of(file);
            const std::string from = change.from == nullptr ? "" : change.from;
            const std::string line = std::string{change.to} + "\n";
            write(file, from == "^" ? line + before : (from == "$" ? before + line : changed(before, from, change.to)));
            if (change.from == nullptr) { std::filesystem::remove(file); }
            judge(change);
            write(file, before);
        }
    }
};

TEST_F(Agreement, CheckFailsJustWhereSmokeStopsOrMisreads) {
    for_each_change([](const Change& change) {
        const Outcome outcome = wellgrid("check set");
        EXPECT_EQ(outcome.status, change.verdict == takes ? 0 : 1) << outcome.out;
        if (change.verdict == stops) { EXPECT_THAT(outcome.out, HasSubstr("SMOKE stops")); }
        if (change.verdict == takes) { succeeds("hourly set --grid ORACLE36 --from 2017-09-01 -o ours"); }
    });
}

TEST_F(Agreement, SmokeGivesTheseVerdictsAndTheHoursThatWeDo) {
    NEEDS_SMOKE();
    for_each_change([](const Change& change) {
        if (change.verdict == takes) { return expect_same_day("set", "ORACLE36", "2017-09-01"); }
        EXPECT_EQ(shell("set/run-smoke.sh ORACLE36 2017-09-01 work").status, change.verdict == stops ? 1 : 0);
    });
}

/// A grid of 4 by 4 cells over Kansas, with one surrogate, as --file flags.
class SmallSet : public InScratch {
protected:
    static Outcome check(const std::string& country, const std::string& region, const std::string& rows,
                         const std::string& more = "") {
        const std::string header = "#GRID TOY -100.0 36.0 1.0 1.0 4 4 1 LAT-LON degrees 0 0 0 0 0\n";
        write("set/GRIDDESC", "' '\n'LL'\n1 0 0 0 0 0\n' '\n'TOY'\n'LL' -100 36 1 1 4 4 1\n' '\n");
        write("set/SRGDESC", "USA,100,\"All\",AGPRO\n");
        write("set/AGREF", "0;0;100\n");
        write(more.find("SRGPRO_PATH") == std::string::npos ? "set/AGPRO" : "elsewhere/AGPRO",
              header + "100 " + region + " 2 2 1\n");
        write("set/ARINV", "#FORMAT=FF10_NONPOINT\n#COUNTRY=" + country + "\n#YEAR=2020\n" + rows);
        return wellgrid("check set --json " + more);
    }
};

TEST_F(SmallSet, ARegionTakesItsCountrysDigit) {
    const std::string row = "CANADA,35020,,,,2310000220,,NOX,10\n";
    EXPECT_EQ(check("CANADA", "135020", row).status, 0);
    EXPECT_THAT(check("CANADA", "035020", row).out, HasSubstr("county 135020 has emissions but no rows"));
}

TEST_F(SmallSet, SurrogatesAreLookedForInSrgproPath) {
    const std::string row = "US,20007,,,,2310000220,,NOX,10\n";
    EXPECT_EQ(check("US", "20007", row, "--env SRGPRO_PATH=elsewhere/").status, 0);
    EXPECT_EQ(wellgrid("check set").status, 1);
}

TEST_F(SmallSet, HapsAboveTheirVocAreReportedWithTheirTons) {
    const auto with_voc = [](const std::string& tons) {
        return check("US", "20007",
                     "US,20007,,,,2310021400,,71432,3\nUS,20007,,,,2310021400,,108883,4\nUS,20007,,,,2310021400,,VOC," +
                         tons + "\n")
            .out;
    };
    EXPECT_THAT(with_voc("5"),
                testing::AllOf(HasSubstr("HAPs weigh more"), HasSubstr("\"HAP\": 7.0"), HasSubstr("\"VOC\": 5.0")));
    EXPECT_THAT(with_voc("7"), Not(HasSubstr("HAPs weigh more")));
}

TEST_F(SmallSet, AStackValueOfZeroIsDoubted) {
    write(
        "point.csv",
        "#FORMAT=FF10_POINT\n#COUNTRY=US\n#YEAR=2020\nUS,20001,,F,1,1,1,,,,,20200253,NOX,10,,A,2,0,1,500,,9,,-98,38\n");
    check("US", "20007", "US,20007,,,,2310000220,,NOX,1\n");
    EXPECT_THAT(succeeds("check set --file PTINV=point.csv").out,
                testing::ContainsRegex("doubtful: point.csv, line 4[^\n]*10.0 t NOX"));
}

TEST_F(SmallSet, GcntlRowsThatCntlmatIgnoresAreReported) {
    const std::string rows = "US,20007,,,,2310021400,,71432,3\nUS,20007,,,,2310021400,,SO2,4\n";
    for (const auto& [row, status] : {std::pair{"000000,0,SO2", 1},
                                      {"000000,0,-9", 1},
                                      {"020007,0,SO2", 0},
                                      {"000000,2310021400,71432", 1},
                                      {"000000,2310021400,BENZENE", 0}}) {
        write("set/GCNTL", std::string{"/CONTROL/\n"} + row + ",-9,50,100,100,-9,-9,Y,A\n/END/\n");
        EXPECT_EQ(check("US", "20007", rows).status, status) << row;
    }
}

}  // namespace
}  // namespace wellgrid
