// `check`, on a set that SMOKE accepted and on that set with one thing changed.
#include "support/harness.hpp"

namespace wellgrid {
namespace {

class Check : public InScratch {
protected:
    void SetUp() override {
        InScratch::SetUp();
        for (const auto& [name, text] : files_in(synthetic_set("accepted/inputs"))) { write("set/" + name, text); }
    }

    static void expect_cells(const std::string& grid, const std::string& kind, const std::string& file) {
        const Csv ours{"cells.csv"};
        const Csv smokes{synthetic_set("accepted/expected/" + file)};
        for (const auto& [pollutant, ignored] : smokes.rows.at(0)) {
            if (pollutant == "col" || pollutant == "row") { continue; }
            Cells wanted{{"grid", grid}, {"kind", kind}, {"pollutant", pollutant}};
            EXPECT_NEAR(ours.sum("tons", wanted), smokes.sum(pollutant), 1e-6 * smokes.sum(pollutant)) << file;
            for (const Cells& cell : smokes.rows) {
                wanted["col"] = cell.at("col");
                wanted["row"] = cell.at("row");
                EXPECT_NEAR(ours.sum("tons", wanted), std::stod(cell.at(pollutant)),
                            1e-6 * std::stod(cell.at(pollutant)))
                    << file;
            }
        }
    }
};

TEST_F(Check, GivesSmokesOwnCells) {
    succeeds("check set --grid RPO36 --grid SUB36 --cells cells.csv");
    expect_cells("RPO36", "nonpoint", "nonpoint_cells_rpo36.csv");
    expect_cells("SUB36", "nonpoint", "nonpoint_cells_sub36.csv");
    expect_cells("RPO36", "point", "point_cells_rpo36.csv");
    succeeds("check --grid WRAP12 --cells cells.csv --file GRIDDESC=set/GRIDDESC --file PTINV=set/PTINV");
    expect_cells("WRAP12", "point", "point_cells_wrap12.csv");
    EXPECT_THAT(wellgrid("check set --grid WRAP12").out, HasSubstr("SMOKE stops"));  // 36 km surrogates
}

TEST_F(Check, TellsTheGridsEdgeFromAMistake) {
    const Outcome window = succeeds("check set --grid SUB36 --json");
    EXPECT_THAT(window.out, testing::AllOf(HasSubstr("off_grid"), HasSubstr("\"NOX\": 900.0")));  // all of Wyoming's
    EXPECT_EQ(wellgrid("check set --grid SUB36 --env SMK_USE_FALLBACK=Y").status, 0);
    // With the fallback on, a county whose wells are all off the grid gains tons inside it.
    write("set/srg_100.txt", text_of("set/srg_100.txt") + "100 56035 49 49 0.0001\n");
    EXPECT_EQ(wellgrid("check set --grid SUB36 --env SMK_USE_FALLBACK=Y").status, 1);
}

struct Trap {
    const char* name;
    const char* file;
    const char* from;
    const char* to;
    const char* told;  // a regular expression
    const char* flags = "";
    friend std::ostream& operator<<(std::ostream& out, const Trap& trap) { return out << trap.name; }
};

class Traps : public Check, public testing::WithParamInterface<Trap> {};

TEST_P(Traps, AreCaught) {
    const Trap& trap = GetParam();
    const std::string file = std::string{"set/"} + trap.file;
    write(file, changed(text_of(file), trap.from, trap.to));
    const Outcome outcome = wellgrid(std::string{"check set --grid RPO36 "} + trap.flags);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::ContainsRegex(trap.told));
}

// Code 685 places 40 t of VOC in 35039 and 300 t in 56035.
INSTANTIATE_TEST_SUITE_P(
    Smoke, Traps,
    testing::Values(
        Trap{"CellBeyondTheHeader", "srg_685.txt", "52\t49", "149\t49", "srg_685.txt, line 3.*NOX"},
        Trap{"LongFraction", "srg_685.txt", "0.75000000", "7.4999999999999995559e-01", "srg_685.txt, line 2"},
        Trap{"LongTons", "nonpoint.csv", "NOX,1000", "NOX,1.0000000000000000000000000e3",
             "nonpoint.csv, line 6.*999.* t NOX"},
        Trap{"FractionPastColumn60", "srg_685.txt", "51\t49\t",
             "51\t49                                                  ", "srg_685.txt, line 2"},
        Trap{"CellTwice", "srg_685.txt", "52\t49", "51\t49", "srg_685.txt, line 3.* t VOC"},
        Trap{"CountySumsShort", "srg_685.txt", "0.75000000", "0.5", "srg_685.txt.*35039.*10.0 t VOC"},
        Trap{"CountyMissing", "srg_685.txt", "35039\t51\t49\t0.75000000\t! 30 40 0.75000000\n685\t35039",
             "35043\t51\t49\t0.75\n685\t35043", "35039.*40.0 t VOC"},
        Trap{"CountyAllZero", "srg_685.txt", "0.75000000\t! 30 40 0.75000000\n685\t35039\t52\t49\t0.25",
             "0\n685\t35039\t52\t49\t0.0", "35039.*40.0 t VOC"},
        Trap{"NegativeFraction", "srg_685.txt", "0.25000000", "-0.25", "srg_685.txt.*10.0 t VOC"},
        Trap{"OriginOffByWholeCells", "GRIDDESC", "'LAM_RPO' -2736000.0", "'LAM_RPO' -2736500.0", "SMOKE stops"},
        Trap{"OneHeaderMoved", "srg_685.txt", "-2736000.0", "-2556000.0", "SMOKE stops.*srg_685.txt"},
        Trap{"HeaderInKilometres", "srg_685.txt", "-2736000.0 -2088000.0 36000.0 36000.0", "-2736 -2088 36 36",
             "SMOKE stops.*srg_685.txt"},
        Trap{"SeventeenHeaderFields", "srg_685.txt", "40.0\n", "40.0 x\n", "SMOKE stops.*srg_685.txt"},
        Trap{"NoHeader", "srg_685.txt", "#GRID", "#", "SMOKE stops.*srg_685.txt"},
        Trap{"UnquotedName", "point.csv", "\"Cold vent\"", "Cold vent", "point.csv, line 5.*10.0 t NOX"},
        Trap{"DoubledQuote", "point.csv", "\"Cold vent\"", "\"Cold \"\"A\"\" vent\"", "point.csv, line 5"},
        Trap{"ExclamationMark", "point.csv", "Cold vent", "Cold vent!", "SMOKE stops.*point.csv, line 5"},
        Trap{"PollutantCase", "nonpoint.csv", "NOX,1000", "NOx,1000", "nonpoint.csv, line 6.*1,000 t"},
        Trap{"RegionNotANumber", "nonpoint.csv", "US,35039", "US,NM039", "nonpoint.csv, line 5.*40.0 t VOC"},
        Trap{"RegionOfSixDigits", "nonpoint.csv", "US,35039", "US,035039", "nonpoint.csv, line 5.*40.0 t VOC"},
        Trap{"NotANumber", "nonpoint.csv", "NOX,1000", "NOX,nan", "SMOKE stops.*nonpoint.csv, line 6"},
        Trap{"LongFacilityIds", "point.csv", "US,35045,,F02,",
             "US,35045,,A2345678901234567890X,U1,R1,P1,,,,,20200253,NOX,1,,A,2,1,1,1,,1,1,-108,36.7\nUS,35045,,"
             "A2345678901234567890Y,",
             "point.csv, line 7"},
        Trap{"ProfileTwice", "ATPRO_MONTHLY", "FLAT,", "FLAT,2,1,1,1,1,1,1,1,1,1,1,1\nFLAT,", "ATPRO_MONTHLY, line 2"},
        Trap{"AllZeroProfile", "ATPRO_WEEKLY", "1,1,1,1,1,1,1", "0,0,0,0,0,0,0", "ATPRO_WEEKLY, line 1.* t NOX"},
        Trap{"MinusNineInAtref", "ATREF", "056035,,,,,0", "056035,-9,-9,-9,-9,0", "ATREF, line 5.*500.0 t NOX"},
        Trap{"AtrefKeyTwice", "ATREF", "0,0,,,,,0,WEEKLY", "0,0,,,,,0,MONTHLY,FLAT\n0,0,,,,,0,WEEKLY",
             "SMOKE stops.*ATREF, line 3"},
        Trap{"UndefinedProfile", "ATREF", "DRILL56035", "DRILL", "SMOKE stops.*ATREF, line 5"},
        Trap{"NoWeeklyProfile", "ATREF", "0,0,,,,,0,WEEKLY,FLAT\n", "", "SMOKE stops.*ATREF"},
        Trap{"MonthlyColumns", "nonpoint.csv", "VOC,40,,,,,,,,,,,,,,,,,,,,,,,,",
             "VOC,40,,,,,,,,,,,,9,9,9,9,4,0,0,0,0,0,0,0,", "SMK_AVEDAY_YN.*40.0 t VOC", "--env SMKINVEN_MONTH=1"},
        Trap{"ControlsAsFractions", "GCNTL", "50,80,50", "0.5,1,1", "GCNTL, line 7"},
        Trap{"BlankEffectiveness", "GCNTL", "50,80,50", "50,,", "GCNTL, line 7"},
        Trap{"NoApplyFlag", "GCNTL", ",Y,A", ",,A", "GCNTL, line 7"},
        Trap{"WrongBaseYear", "GCNTL", "2002 2018", "2005 2018", "GCNTL, line 1"},
        Trap{"OtherEarth", "srg_685.txt", "685\t", "#IOAPI_ISPH=20\n685\t", "IOAPI_ISPH", "--env IOAPI_ISPH=19"},
        Trap{"NoDefaultCode", "SRGDESC", "USA,100,", "USA,101,", "SMOKE stops.*SRGDESC.*100"},
        Trap{"PathWithoutSlash", "SRGDESC", "USA", "USA", "SMOKE stops.*SRGPRO_PATH", "--env SRGPRO_PATH=set"},
        Trap{"UnquotedDescription", "SRGDESC", "\"Oil production\"", "Oil production", "SMOKE stops.*SRGDESC, line 3"},
        Trap{"MissingSurrogateFile", "SRGDESC", "srg_685", "srg_999", "SMOKE stops.*SRGDESC, line 3"},
        Trap{"FourthAgrefField", "AGREF", ";685", ";685;x", "SMOKE stops.*AGREF, line 3"},
        Trap{"SccFamilyDoesNotMatch", "AGREF", "2310010200", "2310000000", "SMOKE stops.*2310010200.*340.0 t VOC"},
        Trap{"SccSevenIsOff", "AGREF", "2310010200", "2310010000", "SMOKE stops.*2310010200", "--env FULLSCC_ONLY=Y"},
        Trap{"CodeNotListed", "AGREF", ";685", ";689", "SMOKE stops.*AGREF, line 3"},
        Trap{"PointInAComment", "nonpoint.csv", "#YEAR", "#DESC not pt_Point\n#YEAR",
             "SMOKE stops.*nonpoint.csv, line 3"},
        Trap{"CommentInAList", "ARINV", "nonpoint.csv", "# ours\nnonpoint.csv", "SMOKE stops.*ARINV, line 2"},
        Trap{"NoCountry", "nonpoint.csv", "#COUNTRY=US\n", "", "SMOKE stops.*COUNTRY"},
        Trap{"OtherCountry", "nonpoint.csv", "=US", "=USA", "SMOKE stops.*nonpoint.csv, line 2"},
        Trap{"NoYear", "nonpoint.csv", "#YEAR=2002\n", "", "SMOKE stops.*YEAR"},
        Trap{"ByteOrderMark", "nonpoint.csv", "#FORMAT", "\xEF\xBB\xBF#FORMAT", "SMOKE stops.*nonpoint.csv"},
        Trap{"Ida", "nonpoint.csv", "#FORMAT=FF10_NONPOINT", "#IDA", "SMOKE stops.*IDA"},
        Trap{"CommentInGriddesc", "GRIDDESC", "'WRAP12'", "! the nest\n'WRAP12'", "SMOKE stops.*GRIDDESC"},
        Trap{"BlendSumsShort", "GSREF", "0.75", "0.7", "SMOKE stops.*GSREF, line 4"}),
    testing::PrintToStringParamName());

TEST_F(Check, AHeaderOnlySurrogateStopsSmokeUnlessTheFallbackIsOn) {
    const std::string text = text_of("set/srg_685.txt");
    write("set/srg_685.txt", text.substr(0, text.find('\n') + 1));
    EXPECT_THAT(wellgrid("check set --grid RPO36").out, testing::ContainsRegex("SMOKE stops.*685.*340.0 t VOC"));
    EXPECT_THAT(wellgrid("check set --grid RPO36 --env SMK_USE_FALLBACK=Y").out, Not(HasSubstr("SMOKE stops")));
}

TEST_F(Check, EveryHeaderOffByWholeCellsIsCaught) {
    for (const auto& [name, text] : files_in("set")) {
        if (name.starts_with("srg_")) { write("set/" + name, changed(text, "-2736000.0", "-2556000.0")); }
    }
    const Outcome outcome = wellgrid("check set --grid RPO36");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::ContainsRegex("tons moved.*origin.*4,190 t NOX"));
}

TEST_F(Check, ProfileIdsThatAgreeInSixteenCharactersAreOne) {
    write("set/ATPRO_WEEKLY",
          "A234567890123456X,1,1,1,1,1,1,1\nA234567890123456Y,2,1,1,1,1,1,1\n" + text_of("set/ATPRO_WEEKLY"));
    succeeds("check set --grid RPO36");  // while no row names them
    write("set/ATREF", changed(text_of("set/ATREF"), "WEEKLY,FLAT", "WEEKLY,A234567890123456X"));
    EXPECT_THAT(wellgrid("check set --grid RPO36").out, testing::ContainsRegex("tons moved[^\n]*ATPRO_WEEKLY, line 2"));
}

TEST_F(Check, AnEmptySrgdescStopsSmoke) {
    write("set/SRGDESC", "");
    EXPECT_THAT(wellgrid("check set --grid RPO36").out, HasSubstr("SMOKE stops"));
}

TEST_F(Check, AForecastMendsNamesThatSmokeWouldMisread) {
    const std::string unquoted = changed(text_of("set/point.csv"), "\"Cold vent\"", "Cold vent");
    write("point.csv", changed(changed(unquoted, "\"Flare\"", "\"A \"\"B\"\"!\""), "NOX,20", "PM2_5,20"));
    succeeds("forecast --inventory point.csv --year 2018 --grid WRAP12 -o future");
    succeeds("check future");
}

TEST_F(Check, SwappedColumnsAndRowsAreDoubted) {
    write("set/srg_685.txt", changed(text_of("set/srg_685.txt"), "47\t68", "68\t47"));
    EXPECT_THAT(succeeds("check set --grid RPO36").out, testing::ContainsRegex("100 km.*150.0 t VOC"));
}

TEST_F(Check, SharesWrittenAsWeightsAreDoubted) {
    EXPECT_THAT(succeeds("check set --grid RPO36").out,
                testing::ContainsRegex("doubtful: [^\n]*ATPRO_MONTHLY, line 2"));
}

TEST_F(Check, LeavesAFacilitysTemporalRowAlone) {
    write("set/ATREF", text_of("set/ATREF") + "20200202,056035,F1,U1,R1,P1,0,MONTHLY,DRILL56035\n");
    EXPECT_THAT(succeeds("check set --grid RPO36").out, HasSubstr("Passed"));
}

TEST_F(Check, FindsPointKeysBeyondCharacter500) {
    std::string row = "US,56035,,F,1,1,1,,,,,20200202,NOX,10,,Plant,2,40,2,800,188.5,60,211111,-109.7,42.6";
    for (int column = 26; column <= 77; ++column) { row += "," + std::string(column <= 43 ? 30 : 0, '1'); }
    write("long.csv", "#FORMAT=FF10_POINT\n#COUNTRY=US\n#YEAR=2002\n" + row + "\n");
    EXPECT_THAT(wellgrid("check set --grid RPO36 --file PTINV=long.csv").out, HasSubstr("beyond character 500"));
}

TEST_F(Check, SpeciesThatAgreeInElevenCharactersAreNamed) {
    write("set/GSPRO", changed(changed(text_of("set/GSPRO"), "OIL,VOC,PAR", "OIL,VOC,T_DIESEL_PMOC"), "OIL,VOC,TOL",
                               "OIL,VOC,T_DIESEL_PMEC"));
    EXPECT_THAT(succeeds("check set --grid RPO36").out, HasSubstr("T_DIESEL_PMOC and T_DIESEL_PMEC share"));
}

TEST_F(Check, ASourceThatGsrefLeavesOutIsToldWithoutAGspro) {
    write("set/GSREF", changed(text_of("set/GSREF"), "0,NOXP,NOX", "2310000220,NOXP,NOX,056035"));
    const Outcome outcome = wellgrid("check set --grid RPO36 --file GSPRO=NONE");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::ContainsRegex("GSREF.* t NOX"));
}

TEST_F(Check, TakesAColumnWrittenWithAPoint) {
    const std::string before = succeeds("check set --grid RPO36").out;
    write("set/srg_685.txt", changed(text_of("set/srg_685.txt"), "52\t49", "52.0\t49.0"));
    EXPECT_EQ(succeeds("check set --grid RPO36").out, before);
}

}  // namespace
}  // namespace wellgrid
