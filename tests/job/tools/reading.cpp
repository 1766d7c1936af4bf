// inspect, init, --strict and layout files.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using ReadingCommands = Reading;

TEST_F(ReadingCommands, InspectShowsHowAFileIsRead) {
    write("wells.csv",
          "Synthetic wells of Pe\xF1"
          "a\n\nAPI No|Gas (MMcf)|Remark\n0512340001|2|x\n0512340002|NULL|y\n");
    const std::string report = succeeds("inspect wells.csv").out;
    for (const char* part : {"CP1252", "pipes", "header row 3", "-> api", "converted to MCF", "not used: Remark",
                             "2,000 MCF", "\"NULL\""}) {
        EXPECT_THAT(report, HasSubstr(part));
    }
}

TEST_F(ReadingCommands, InspectShowsTheColumnsOfAFileThatItRefuses) {
    write("wells.csv", "api,oil\n0512340001,many\n");
    const Outcome outcome = wellgrid("inspect wells.csv");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("-> oil"));
}

TEST_F(ReadingCommands, InitPrintsACaseThatGivesWhatTheFlagsGive) {
    write("my \"wells\".csv",
          "Hole,County,x,y,date,Vap\nA,Weld,532900,4466800,2016-01,2\nB,Weld,533900,4466800,2016-01,X\n");
    const std::string flags =
        " --state CO --crs EPSG:26913 --column id=Hole --column gas=Vap --unit gas=MMcf --missing X";
    write("elsewhere/case.toml", succeeds("init" + flags, {"my \"wells\".csv"}).out);
    EXPECT_THAT(succeeds("run elsewhere/case.toml -o by-case").out, HasSubstr("2,000 MCF"));
    succeeds("run --year 2016 --method national-2023 -o by-flags" + flags + " --wells", {"my \"wells\".csv"});
    EXPECT_EQ(text_of("by-case/WRAP12/AGPRO"), text_of("by-flags/WRAP12/AGPRO"));
    EXPECT_EQ(text_of("by-case/ledger.csv"), text_of("by-flags/ledger.csv"));
}

TEST_F(ReadingCommands, StrictRefusesAnyRecordSetAside) {
    const std::string table = "api,lat,lon,oil\n0512340001,40.3,-104.6,5\n";
    write("wells.csv", table);
    succeeds("inventory --wells wells.csv --year 2016 --strict -o out");
    for (const char* row : {"0512340002,0,0,5\n", "0512340001,40.3,-104.6,5\n", "Total,,,5\n"}) {
        write("wells.csv", table + row);
        EXPECT_THAT(refusal("inventory --wells wells.csv --year 2016 --strict -o out"), HasSubstr("wells.csv, row 3"))
            << row;
    }
}

TEST_F(ReadingCommands, ALayoutAppliesToTheHeaderThatItMatches) {
    write("agency.toml", R"(version = 1
name = "Synthetic agency"
match = ["Hole", "Vap|Vapor"]
state = "CO"
withheld = ["HELD"]
column = { id = "Hole", gas = ["Vap", "Vapor"], type = "Kind" }
unit.gas = "MMcf"
stand_in.gas = "Sold"
county_code.WE = "Weld"
type_code.7 = "cbm"
)");
    write("a.csv", "Hole,County,Kind,Vapor,Sold\nA,WE,7,HELD,3\n");
    write("b.csv", "api,gas\n0512340001,5\n");
    const std::string report = succeeds("inspect a.csv b.csv --layout agency.toml").out;
    EXPECT_THAT(report, HasSubstr("layout: Synthetic agency"));
    EXPECT_THAT(report, HasSubstr("2 wells in 1 county"));
    EXPECT_THAT(report, HasSubstr("3,005 MCF"));
    write("agency.toml", "version = 1\ncolum.id = \"Hole\"\n");
    EXPECT_THAT(refusal("inspect a.csv --layout agency.toml"), HasSubstr("\"column\""));
}

TEST_F(ReadingCommands, EachFileOfACaseCanHaveItsOwnSettings) {
    write("oil.csv", "api,production\n0512340001,5\n");
    write("gas.csv", "api,production\n0512340001,7\n");
    write("case.toml",
          "version = 1\nyear = 2016\n[[file]]\npath = \"oil.csv\"\nproduct = \"oil\"\n"
          "[[file]]\npath = \"gas.csv\"\nproduct = \"gas\"\nunit.gas = \"MMcf\"\n");
    EXPECT_THAT(succeeds("inventory case.toml -o out").out, HasSubstr("5 bbl of oil, 7,000 MCF of gas"));
}

TEST_F(ReadingCommands, AColumnThatIsNamedMustExist) {
    write("wells.csv", "api,Liquid Vol\n0512340001,5\n");
    EXPECT_THAT(refusal("inspect wells.csv --column oil=LiquidVal"), HasSubstr("\"Liquid Vol\""));
}

}  // namespace
}  // namespace wellgrid
