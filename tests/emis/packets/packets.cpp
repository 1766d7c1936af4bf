// The forecast engine: inventories in and out, and CoST's and SMOKE's packets.

#include <random>

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

class Packet : public MethodTest {
protected:
    static std::string command(const std::string& flags) {
        return "forecast --year 2028 -o out --inventory base.csv " + flags;
    }

    static std::string controls(const std::string& rows) {
        return " --control " +
               write("control.csv",
                     "REGION_CD,SCC,POLL,COMPLIANCE_DATE,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED\n" + rows);
    }

    /// The one nonpoint source after these packets.
    static Cells future_of(const Cells& source, const std::string& flags) {
        ff10("base.csv", false, {source});
        succeeds(command(flags));
        return Csv{"out/nonpoint.csv"}.rows.at(0);
    }

    static double future_tons(const Cells& source, const std::string& flags) {
        return std::stod(future_of(source, flags).at("ann_value"));
    }

    /// A forecast without packets changes the file's year and none of its rows.
    static void expect_to_pass_through(const std::string& file, const std::string& written) {
        succeeds("forecast --year 2028 -o out", {"--inventory", file});
        EXPECT_EQ(data_lines(written), data_lines(file)) << file;
        EXPECT_THAT(text_of(written), HasSubstr("#YEAR=2028\n"));
    }
};

TEST_F(Packet, EpasInventoriesPassThroughAnEmptyForecastUnchanged) {
    NEEDS_SHARED_DATA();
    const auto files = shared_files("data/smoke/ff10", ".csv");
    EXPECT_EQ(files.size(), 4U);
    for (const auto& file : files) {
        expect_to_pass_through(file, file.find("nonpt") == std::string::npos ? "out/point.csv" : "out/nonpoint.csv");
    }
}

TEST_F(Packet, SyntheticInventoriesPassThroughAnEmptyForecastUnchanged) {
    expect_to_pass_through(synthetic_set("accepted/inputs/point.csv"), "out/point.csv");
    expect_to_pass_through(synthetic_set("accepted/inputs/nonpoint.csv"), "out/nonpoint.csv");
    expect_to_pass_through(synthetic_set("hourly/inputs/nonpoint.csv"), "out/nonpoint.csv");
}

TEST_F(Packet, GcntlGivesWhatSmokeGave) {
    const std::string gcntl = synthetic_set("accepted/inputs/GCNTL");
    succeeds("forecast --year 2018 -o out",
             {"--inventory", synthetic_set("accepted/inputs/ARINV"), "--projection", gcntl, "--control", gcntl});
    const Csv ours{"out/nonpoint.csv"};
    for (const Cells& row : Csv{synthetic_set("accepted/expected/nonpoint_2018_controlled.csv")}.rows) {
        for (const char* pollutant : {"NOX", "VOC", "SO2"}) {
            EXPECT_NEAR(
                ours.sum("ann_value", {{"region_cd", row.at("fips")}, {"scc", row.at("scc")}, {"poll", pollutant}}),
                std::stod(row.at(pollutant)), 1e-4);
        }
    }
}

TEST_F(Packet, GcntlMatchesSccFamiliesAndCostDoesNot) {
    EXPECT_CLOSE(future_tons(compressors(),
                             "--projection " + write("GCNTL", "/PROJECTION 2016 2028/\n0,2310000000,3,-9\n/END/\n")),
                 300);
    EXPECT_CLOSE(future_tons(compressors(), "--projection " + write("p.csv", "SCC,ANN_PROJ_FACTOR\n2310000000,3\n")),
                 100);
    EXPECT_EQ(Csv{"out/unmatched.csv"}.where({{"file", "p.csv"}, {"row", "2"}}).size(), 1U);
}

TEST_F(Packet, AnSccOfEightDigitsHasFamiliesOfSixThreeAndOne) {
    ff10("base.csv", true, {engine({{"scc", "31000207"}})});
    for (const auto& [family, tons] :
         std::map<std::string, double>{{"31000200", 300}, {"31000000", 300}, {"30000000", 300}, {"31000100", 100}}) {
        succeeds(command("--projection " + write("GCNTL", "/PROJECTION 2016 2028/\n0," + family + ",3,-9\n/END/\n")));
        EXPECT_CLOSE(ff10_tons("out/point.csv"), tons) << family;
    }
}

TEST_F(Packet, OrlAndListsAreRead) {
    write("in/area.txt", "#ORL NONPOINT\n#COUNTRY US\n#YEAR 2016\n8045,2310020600,-9,-9,02,-9,NOX,12.5,-9,80,50,100\n");
    write("in/stacks.txt",
          "#ORL\n#COUNTRY US\n#YEAR 2016\n56035,F,U,R,X,\"Plant, "
          "north\",20200254,02,01,40,2,800,188,60,1311,-9,211111,L,-109.8,42.6,-9,NOX,7\n");
    succeeds("forecast --year 2028 -o out --inventory " + write("in/list", "#LIST\narea.txt\nstacks.txt\n"));
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"region_cd", "08045"}, {"poll", "NOX"}, {"ann_pct_red", "40"}}), 12.5);
    EXPECT_CLOSE(
        ff10_tons("out/point.csv",
                  {{"facility_name", "Plant, north"}, {"stkvel", "60"}, {"naics", "211111"}, {"latitude", "42.6"}}),
        7);
    EXPECT_EQ(text_of("out/ARINV"), "#LIST\nnonpoint.csv\n");
    write("base.csv", changed(text_of("in/area.txt"), "12.5,-9", "-9,0.1"));
    EXPECT_THAT(refusal(command("")), HasSubstr("average day"));
}

TEST_F(Packet, AnInventorySavedByASpreadsheetIsRead) {
    write("base.csv",
          "\xEF\xBB\xBF\"#FORMAT=FF10_NONPOINT\",,\r\n#COUNTRY=US,,\r\n\"#YEAR=2016\",,\r\n,,\r\nUS,8045,,,,2310020600,"
          ",NOX,10\r\n");
    succeeds(command("--projection " + write("p.csv", "region_cd,scc,ann_proj_factor\n8045.0,2310020600.0,2\n")));
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv"), 20);
}

TEST_F(Packet, AMangledInventoryIsRefused) {
    for (const char* scc : {"2310020600.0", "2.31E+09", "\"2,310,020,600\"", ""}) {
        ff10("base.csv", false, {compressors({{"scc", scc}})});
        EXPECT_THAT(refusal(command("")), HasSubstr("base.csv, line 4, column \"scc\"")) << scc;
    }
    write("base.csv", "#FORMAT=FF10_NONPOINT\n#YEAR=2016\ncountry_cd,region_cd,scc,poll,ann_value\n");
    EXPECT_THAT(refusal(command("")), HasSubstr("scc is column 3, and in FF10 it is column 6"));
}

TEST_F(Packet, TheBestRankedRecordWinsAtEveryLevel) {
    // CoST's order. County, State, Facility, Unit, Release point, process (X), SCC (K), Pollutant, NAICS.
    std::istringstream order{
        "CFURXKP CFURXP CFURP CFUKP CFUP CFKP CFP CFURXK CFURX CFUR CFU CFK CF CNKP CNP SNKP SNP NKP NP CNK CN "
        "SNK SN NK N CKP SKP KP CK SK K CP C SP S P"};
    std::vector<std::string> ranks;
    for (std::string keys; order >> keys;) { ranks.push_back(keys); }
    ff10("base.csv", true, {engine()});
    std::string packet = "REGION_CD,FACILITY_ID,UNIT_ID,REL_POINT_ID,PROCESS_ID,SCC,POLL,NAICS,ANN_PROJ_FACTOR\n";
    for (std::size_t rank = ranks.size(); rank > 0; --rank) {
        const auto key = [&](char letter, const char* value) {
            return ranks[rank - 1].find(letter) == std::string::npos ? "" : value;
        };
        packet += fmt::format("{}{},{},{},{},{},{},{},{},{}\n", key('C', "56035"), key('S', "56"), key('F', "F"),
                              key('U', "U"), key('R', "R"), key('X', "X"), key('K', "20200254"), key('P', "NOX"),
                              key('N', "211111"), rank);
        succeeds(command("--projection " + write("p.csv", packet)));
        EXPECT_CLOSE(ff10_tons("out/point.csv"), 100.0 * static_cast<double>(rank)) << ranks[rank - 1];
    }
}

TEST_F(Packet, AddOnAndReplacementControlsActOnTheProjectedTons) {
    const Cells source = compressors({{"ann_pct_red", "50"}});
    const std::string growth = "--projection " + write("p.csv", "REGION_CD,ANN_PROJ_FACTOR\n56035,1.2\n");
    const std::map<std::string, std::pair<double, double>> expected{
        {"A,80", {24, 90}}, {"R,80", {48, 80}}, {"R,30", {120, 50}}};
    for (const auto& [control, result] : expected) {
        const Cells future = future_of(source, growth + controls("56035,,,,Y," + control + "\n"));
        EXPECT_CLOSE(std::stod(future.at("ann_value")), result.first) << control;
        EXPECT_CLOSE(std::stod(future.at("ann_pct_red")), result.second) << control;
    }
}

TEST_F(Packet, TiesDatesAndZerosAmongControls) {
    const std::map<std::string, double> expected{
        {"56035,,,06/30/2028,Y,A,50\n", 50},
        {"56035,,,07/01/2028,Y,A,50\n56,,,,Y,A,10\n", 90},  // too late, and so out of the ranking
        {"56035,,,,N,A,50\n56,,,,Y,A,10\n", 90},
        {"56035,,,,Y,A,0\n56,,,,Y,A,10\n", 100},
        {"56035,,,,Y,R,90\n56035,,,,Y,A,20\n", 80},
        {"56035,,,01/01/2025,Y,A,30\n56035,,,01/01/2020,Y,A,20\n", 70}};
    for (const auto& [rows, future] : expected) {
        EXPECT_CLOSE(future_tons(compressors(), controls(rows)), future) << rows;
    }
    EXPECT_CLOSE(future_tons(compressors(), "--control-cutoff 12-31" + controls("56035,,,07/01/2028,Y,A,50\n")), 50);
}

TEST_F(Packet, MonthsTakeTheirOwnValuesAndAddUpToTheYear) {
    write("p.csv", "REGION_CD,ANN_PROJ_FACTOR,JAN_PROJ_FACTOR\n56035,2,3\n");
    write("c.csv", "REGION_CD,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED,FEB_PCTRED\n56035,Y,A,10,50\n");
    const Cells future =
        future_of(compressors({{"jan_value", "10"}, {"feb_value", "20"}}), "--projection p.csv --control c.csv");
    EXPECT_EQ(future.at("jan_value"), "27");
    EXPECT_EQ(future.at("feb_value"), "20");
    EXPECT_EQ(future.at("mar_value"), "");
    EXPECT_EQ(future.at("ann_value"), "47");
}

TEST_F(Packet, AClosureOfAPointSourceNeedsItsFacility) {
    ff10("base.csv", true,
         {engine(), engine({{"unit_id", "V"}}), engine({{"facility_id", "LATE"}}), engine({{"facility_id", "OPEN"}})});
    ff10("area.csv", false, {compressors(), compressors({{"region_cd", "56037"}})});
    write("c.csv",
          "REGION_CD,FACILITY_ID,UNIT_ID,EFFECTIVE_DATE\n56035,F,V,01/01/2020\n56035,LATE,,07/01/2028\n56035,,,\n");
    succeeds(command("area.csv --closure c.csv"));
    EXPECT_CLOSE(ff10_tons("out/point.csv", {{"unit_id", "U"}}), 300);
    EXPECT_EQ(ff10_tons("out/point.csv", {{"unit_id", "V"}}), 0);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv"), 100);
    EXPECT_THAT(text_of("out/unmatched.csv"), HasSubstr("its date is not before 2028-07-01"));
}

TEST_F(Packet, FaultsAreRefusedAndLeaveEarlierResults) {
    future_of(compressors(), "");
    const auto before = files_in("out");
    const std::map<std::string, std::string> projections{
        {"REGION_CD,ANN_PROJ_FACTOR\n56,1\n56000,2\n", "p.csv, row 3: a duplicate key: p.csv, row 2"},
        {"REGION_CD,ANN_PROJ_FACTOR\n56,-0.2\n", "row 2, column \"ANN_PROJ_FACTOR\": -0.2 is negative"},
        {"FIPS,SCC,ANN_PROJ_FACTOR\n08045,2310020600,2\n", "column \"FIPS\": the column is not known"},
        {"SCC,ANN_PROJ_FACTOR\n2 310 020 600,2\n", "is not an SCC"},
        {"SCC,ANN_PROJ_FACTOR\n2.31E+09,2\n", "A spreadsheet rounded it"},
        {"/PROJECTION 2002 2028/\n0,0,2\n/END/\n", "does not start from the inventory's year"}};
    for (const auto& [packet, words] : projections) {
        EXPECT_THAT(refusal(command("--projection " + write("p.csv", packet))), HasSubstr(words));
    }
    EXPECT_THAT(refusal(command(controls("56,,,,Y,A,101\n"))), HasSubstr("101 is more than 100 percent"));
    EXPECT_THAT(refusal(command(controls("56,,,,yes,A,10\n"))), HasSubstr("neither Y nor N"));
    EXPECT_THAT(refusal("forecast --year 2015 -o out --inventory base.csv"),
                HasSubstr("2015 is before the base year 2016"));
    EXPECT_EQ(files_in("out"), before);
}

TEST_F(Packet, ChangesAccountForEveryTonInAnyOrderOfRecords) {
    std::mt19937 random{2028};
    std::vector<Cells> sources;
    std::vector<std::string> keys;
    for (int county = 56001; county < 56040; county += 2) {
        for (const char* scc : {"2310020600", "2310010200", "2310000220"}) {
            sources.push_back(compressors({{"region_cd", std::to_string(county)},
                                           {"scc", scc},
                                           {"ann_value", std::to_string(random() % 1000)},
                                           {"ann_pct_red", std::to_string(random() % 60)}}));
            if (random() % 2 == 0) {
                keys.push_back(fmt::format("{},{},,,Y,{},{}\n", county, scc, "AR"[random() % 2], random() % 101));
            }
        }
        keys.push_back(fmt::format("{},,,,Y,A,{}\n", county, random() % 101));
    }
    double base = 0;
    for (const Cells& source : sources) { base += std::stod(source.at("ann_value")); }
    ff10("base.csv", false, sources);
    write("p.csv", "SCC,ANN_PROJ_FACTOR\n2310020600,1.7\n2310000220,0\n");
    std::vector<std::string> futures;
    for (int order = 0; order < 3; ++order) {
        std::shuffle(keys.begin(), keys.end(), random);
        std::string rows;
        for (const auto& key : keys) { rows += key; }
        succeeds(command("--projection p.csv" + controls(rows)));
        EXPECT_CLOSE(base + Csv{"out/changes.csv"}.sum("change"), ff10_tons("out/nonpoint.csv"));
        futures.push_back(text_of("out/nonpoint.csv"));
    }
    EXPECT_THAT(futures, ::testing::Each(futures.front()));
}

TEST_F(Packet, MonthsOfZeroDoNotEraseTheYear) {
    const Cells source = compressors({{"ann_value", "30"}, {"jan_value", "0"}, {"feb_value", "0"}});
    EXPECT_EQ(future_tons(source, "--projection " + write("growth.csv", "POLL,ANN_PROJ_FACTOR\nNOX,2\n")), 60);
}

TEST_F(Packet, KeysAreMatchedAsWrittenOrNamedAsUnmatched) {
    ff10("base.csv", true, {engine({{"facility_id", "A"}, {"unit_id", "1.0"}, {"ann_value", "10"}})});
    write("growth.csv", "REGION_CD,FACILITY_ID,UNIT_ID,TRIBAL_CODE,ANN_PROJ_FACTOR\n56035,A,1.0,751,2\n");
    EXPECT_THAT(succeeds(command("--projection growth.csv")).err, HasSubstr("TRIBAL_CODE, filled in 1 record"));
    EXPECT_EQ(Csv{"out/point.csv"}.sum("ann_value"), 20);
}

TEST_F(Packet, InvtableKeepsTheCountySourcesPollutants) {
    ff10("base.csv", false, {compressors({{"poll", "VOC"}})});
    ff10("points.csv", true, {engine({{"longitude", "-109.7"}, {"latitude", "42.6"}})});
    EXPECT_THAT(succeeds(command("points.csv --grid WRAP36")).err, HasSubstr("only point sources are placed"));
    EXPECT_THAT(text_of("out/INVTABLE"), testing::AllOf(HasSubstr("VOC"), HasSubstr("NOX")));
}

TEST_F(Packet, ACasesYearIsNotTheInventorysOwn) {
    ff10("base.csv", false, {compressors()});
    write("case.toml", "version = 1\nyear = 2016\ninventory = 'base.csv'\n");
    EXPECT_THAT(refusal("forecast case.toml -o out"), HasSubstr("future_year"));
    succeeds("forecast case.toml -o out --future-year 2028");
    EXPECT_THAT(text_of("out/nonpoint.csv"), HasSubstr("#YEAR=2028"));
}

}  // namespace
}  // namespace wellgrid
