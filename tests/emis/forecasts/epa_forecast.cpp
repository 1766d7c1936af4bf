// EPA's 2016v1 forecast of point sources.

#include "emis/fixture.hpp"
#include "forecasts/forecasts.hpp"
#include "forecasts/production_history.hpp"

namespace wellgrid {
namespace {

/// From 2016 to 2017 Wyoming's oil grows by 1.1 and its gas by 0.9. From there the region's grow by 1.5 and 2.
class EpaForecast : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        write("history.csv", "state,year,oil,gas\nWY,2016,100,100\nWY,2017,110,90\n");
        write("regions.csv", "fips,region\nWY,West\nTX,West\n42000,East\n");
        write("outlook.csv",
              "region,year,oil,gas\nWest,2016,2,1\nWest,2017,1,1\nWest,2028,1.5,2\nEast,2016,1,1\nEast,2028,1,1\n");
    }

    static std::string command(const std::vector<Cells>& sources, const std::string& keys = "") {
        ff10("base.csv", true, sources);
        return "forecast -o out " +
               case_file(
                   "inventory = 'base.csv'\n[forecast]\nyear = 2028\nmethod = 'epa-2016v1'\nhistory = 'history.csv'\n"
                   "regions = 'regions.csv'\nregional_forecast = 'outlook.csv'\n" +
                   keys);
    }

    /// SO2 has no new source standard.
    static Cells grown(const std::string& facility, const Cells& changes = {}) {
        return with(engine({{"facility_id", facility}, {"poll", "SO2"}}), changes);
    }

    static double future(const std::string& facility) {
        return ff10_tons("out/point.csv", {{"facility_id", facility}});
    }
};

TEST_F(EpaForecast, Equation2GivesTheControlEfficiencies) {
    EXPECT_NEAR(nsps_control_percent(1.5, 0.297, 0, 12), 23.433, 5e-4);
    EXPECT_NEAR(nsps_control_percent(1.2, 0.606, 0.025, 12), 15.169, 5e-4);
    EXPECT_NEAR(nsps_control_percent(1.0, 0.238, 0.022, 12), 17.853, 5e-4);
    EXPECT_EQ(nsps_control_percent(0.5, 0.069, 0.025, 12), 0);
}

TEST_F(EpaForecast, SourcesGrowByTheirIndustryAndFuel) {
    succeeds(
        command({grown("gas"), grown("oil", {{"scc", "31000101"}}), grown("both", {{"scc", "31088811"}}),
                 grown("2017 code", {{"naics", "211130"}, {"ipm_yn", "N"}}), grown("gas line", {{"naics", "486210"}}),
                 grown("oil line", {{"naics", "486110"}}), grown("support", {{"naics", "213112"}}),
                 grown("egu", {{"ipm_yn", "Y"}}), grown("refinery", {{"naics", "324110"}}),
                 grown("carried", {{"unit_id", "C"}, {"calc_year", "2014"}})}));
    const std::map<std::string, double> expected{
        {"gas", 180},      {"oil", 165},      {"both", 172.5}, {"2017 code", 180},
        {"gas line", 150}, {"oil line", 100},  // 2 and 0.75, held to their limits
        {"support", 100},  {"egu", 0},        {"refinery", 0}, {"carried", 180 * (1 - 0.075)}};
    for (const auto& [facility, value] : expected) { EXPECT_CLOSE(future(facility), value) << facility; }
    for (const Cells& row : Csv{"out/changes.csv"}.rows) {
        EXPECT_TRUE(std::filesystem::exists("out/" + row.at("file"))) << row.at("file");
    }
}

TEST_F(EpaForecast, NewSourceStandardsActOnProductionExceptOffshoreAndOnTribalLand) {
    succeeds(command({engine(), engine({{"facility_id", "PA"}, {"region_cd", "42125"}}),
                      engine({{"facility_id", "completion"}, {"scc", "31000101"}, {"poll", "VOC"}}),
                      engine({{"facility_id", "leaks"}, {"scc", "31000207"}, {"poll", "VOC"}}),
                      engine({{"facility_id", "turbine"}, {"scc", "20200201"}}),
                      engine({{"facility_id", "heater"}, {"scc", "31000404"}}),
                      engine({{"facility_id", "pipeline"}, {"naics", "486210"}}),
                      engine({{"facility_id", "tribal"}, {"tribal_code", "281"}}),
                      engine({{"facility_id", "offshore"}, {"region_cd", "85000"}})}));
    // Old units that survive 12 years keep their rate; the rest, and all growth, have the new one.
    const auto expected = [](double growth, double ratio, double retirement) {
        const double old = std::pow(1 - retirement, 12);
        return 100 * (old + (growth - old) * ratio);
    };
    EXPECT_CLOSE(future("F"), expected(1.8, 0.606, 0.025));
    EXPECT_CLOSE(future("PA"), expected(1, 0.25, 0.025));
    EXPECT_CLOSE(future("turbine"), expected(1.8, 0.238, 0.022));
    EXPECT_CLOSE(future("heater"), expected(1.8, 0.41, 0.033));
    EXPECT_CLOSE(future("leaks"), expected(1.8, 0.4, 0));
    EXPECT_CLOSE(future("completion"), 165 * 0.05);
    EXPECT_CLOSE(future("pipeline"), 150);
    EXPECT_CLOSE(future("tribal") + future("offshore"), 200);
    EXPECT_TRUE(Csv{"out/unmatched.csv"}.rows.empty());
}

TEST_F(EpaForecast, TexasGrowsInItsBasinsOnlyAndASourceMayHaveItsOwnFactor) {
    write("basins.csv", "fips,oil,gas\n48389,1.2,1.3\n");
    write("own.csv", "REGION_CD,FACILITY_ID,ANN_PROJ_FACTOR\n56035,own,3\n56035,flat,1\n");
    succeeds(command(
        {grown("in", {{"region_cd", "48389"}}), grown("out", {{"region_cd", "48201"}}),
         grown("own", {{"naics", "486210"}}), engine({{"facility_id", "flat"}, {"scc", "31000207"}, {"poll", "VOC"}})},
        "history_year = 2017\nbasins = 'basins.csv'\nbasin_only_states = ['TX']\nsource_growth = 'own.csv'\n"));
    EXPECT_CLOSE(future("in"), 260);
    EXPECT_CLOSE(future("out"), 100);
    EXPECT_CLOSE(future("own"), 300);
    EXPECT_CLOSE(future("flat"), 100);  // no growth, so nothing for the standard to act on
    EXPECT_EQ(Csv{"out/changes.csv"}.where({{"file", "packets/projection.csv"}, {"row", "2"}}).at(0).at("region"),
              Csv{"out/packets/projection.csv"}.rows.at(0).at("REGION_CD"));
}

TEST_F(EpaForecast, ItsPacketsGiveTheSameFutureByThemselves) {
    succeeds(command({engine(), grown("tribal", {{"tribal_code", "281"}}), grown("line", {{"naics", "486210"}})}));
    succeeds(
        "forecast --year 2028 -o again --inventory base.csv --projection out/packets/projection.csv --control "
        "out/packets/control.csv");
    EXPECT_CLOSE(ff10_tons("again/point.csv"), ff10_tons("out/point.csv"));
    EXPECT_FALSE(std::filesystem::exists("out/GCNTL"));  // SMOKE cannot match on NAICS
}

TEST_F(EpaForecast, FaultyHistoryIsRefused) {
    const std::map<std::string, std::string> faults{
        {"WY,2016,1,1\nWY,2016,2,2\n", "have a row already"}, {"WY,16,1,1\n", "is not a year"}, {"", "has no rows"}};
    for (const auto& [rows, words] : faults) {
        write("history.csv", "state,year,oil,gas\n" + rows);
        EXPECT_THAT(refusal(command({engine()})), HasSubstr(words));
    }
}

TEST_F(EpaForecast, ReadsEiasWorkbooks) {
    NEEDS_SHARED_DATA();
    const auto names = shared_files("data/totals/eia-state-production", ".xls");
    const auto production = read_state_production({names.begin(), names.end()});
    EXPECT_NEAR(production.at({38, 2016}).oil.value_or(0), 377.81e6, 0.005e6);
    // Table 2 prints North Dakota's gas as 31.4 % up from 2014 to 2016.
    EXPECT_NEAR(production.at({38, 2016}).gas.value_or(0) / production.at({38, 2014}).gas.value_or(0), 1.314, 0.005);
    EXPECT_FALSE(production.contains({38, 2020}));  // only January is there
}

TEST_F(EpaForecast, ReadsASyntheticWorkbookInEiasLayout) {
    std::string oil = "Date,Wyoming Field Production of Crude Oil (Thousand Barrels)\n2017-01-15,50\n";
    for (int month = 1; month <= 12; ++month) { oil += fmt::format("2016-{:02}-15,{}\n", month, month); }
    write("oil.csv", oil);
    write("gas.csv",
          "Date,U.S. Natural Gas Gross Withdrawals (MMcf),Wyoming Natural Gas Gross Withdrawals (MMcf)\n"
          "2015-06-30,900,30\n2016-06-30,950,40\n");
    ASSERT_EQ(shell("ogr2ogr eia.xlsx oil.csv -nln 'Data 1' -oo AUTODETECT_TYPE=YES && "
                    "ogr2ogr -update eia.xlsx gas.csv -nln 'Data 2' -oo AUTODETECT_TYPE=YES")
                  .status,
              0);
    const auto production = read_state_production({"eia.xlsx"});
    EXPECT_EQ(production.at({56, 2016}).oil, 78000);  // 1 + 2 + ... + 12 thousand barrels
    EXPECT_EQ(production.at({56, 2016}).gas, 40000);
    EXPECT_EQ(production.at({56, 2015}).gas, 30000);
    EXPECT_EQ(production.size(), 2U);  // the nation is no state, and 2017 has only January
}

TEST_F(EpaForecast, EachSccOfTable7HasItsStandardAndItsHapsFollow) {
    const std::map<std::string, double> ratios{
        {"31000133", 0.297}, {"31000130", 0.201}, {"31000151", 0}, {"31000152", 0}};
    std::vector<Cells> sources;
    for (const auto& [scc, ratio] : ratios) {
        sources.push_back(engine({{"facility_id", scc}, {"scc", scc}, {"poll", "VOC"}}));
        sources.push_back(engine({{"facility_id", scc}, {"scc", scc}, {"poll", "71432"}, {"ann_value", "10"}}));
    }
    succeeds(command(sources));
    for (const auto& [scc, ratio] : ratios) { EXPECT_CLOSE(future(scc), 110 * (1 + 0.65 * ratio)) << scc; }
}

TEST_F(EpaForecast, AlaskaAndTexasOutsideItsBasinsAreNeitherGrownNorControlled) {
    write("history.csv", "state,year,oil,gas\nAK,2016,100,100\nAK,2017,90,90\n");
    write("basins.csv", "fips,oil,gas\n48389,1.2,1.3\n");
    const std::vector sources{engine({{"facility_id", "TX"}, {"region_cd", "48201"}}),
                              grown("AK", {{"region_cd", "02185"}}),
                              engine({{"facility_id", "AK"}, {"region_cd", "02185"}})};
    const std::string basins = "history_year = 2017\nbasins = 'basins.csv'\n";
    EXPECT_EQ(succeeds(command(sources, basins)).err, "");
    EXPECT_CLOSE(future("TX"), 100);
    EXPECT_CLOSE(future("AK"), 200);
    EXPECT_THAT(succeeds(command(sources, "held_states = []\n")).err, HasSubstr("all of TX is grown"));
    EXPECT_CLOSE(ff10_tons("out/point.csv", {{"poll", "SO2"}}), 90);
}

TEST_F(EpaForecast, OneUnitsGrowthOrLandLeavesItsNeighbourAlone) {
    write("own.csv", "REGION_CD,FACILITY_ID,UNIT_ID,ANN_PROJ_FACTOR\n56035,F,U1,3\n56035,F,U2,0.5\n");
    const Cells leaks = engine({{"scc", "31000207"}, {"poll", "VOC"}});
    succeeds(command({with(leaks, {{"unit_id", "U1"}}), with(leaks, {{"unit_id", "U2"}}),
                      with(leaks, {{"unit_id", "U3"}}), with(leaks, {{"unit_id", "U4"}, {"tribal_code", "281"}})},
                     "source_growth = 'own.csv'\n"));
    const std::map<std::string, double> expected{
        {"U1", 100 + 200 * 0.4}, {"U2", 50}, {"U3", 100 + 80 * 0.4}, {"U4", 100}};
    for (const auto& [unit, tons] : expected) {
        EXPECT_CLOSE(ff10_tons("out/point.csv", {{"unit_id", unit}}), tons) << unit;
    }
}

TEST_F(EpaForecast, TheStandardsReachTransmissionOnlyWhenAsked) {
    const std::vector line{engine({{"naics", "486210"}, {"scc", "20200202"}})};
    succeeds(command(line));
    EXPECT_CLOSE(future("F"), 150);
    succeeds(command(line, "transmission_standards = true\n"));
    const double old = std::pow(0.975, 12);
    EXPECT_CLOSE(future("F"), 100 * (old + (1.5 - old) * 0.338));
}

TEST_F(EpaForecast, MissingHistoryIsToldAndATrueZeroGivesZero) {
    const std::vector sources{grown("gas"), grown("oil", {{"scc", "31000133"}})};
    for (const char* rows :
         {"CO,2016,1,1\nCO,2017,1,1\n", "WY,2016,100,100\nWY,2017,,\n", "WY,2016,,\nWY,2017,5,5\n"}) {
        write("history.csv", std::string{"state,year,oil,gas\n"} + rows);
        EXPECT_THAT(succeeds(command(sources)).err, HasSubstr("the history lacks WY's gas")) << rows;
        EXPECT_CLOSE(future("gas"), 200) << rows;  // the region's forecast from 2016
        EXPECT_CLOSE(future("oil"), 75) << rows;
    }
    write("history.csv", "state,year,oil,gas\nWY,2016,100,0\nWY,2017,0,50\n");
    EXPECT_THAT(succeeds(command(sources)).err, HasSubstr("WY's gas is 0 in 2016"));
    EXPECT_EQ(future("oil"), 0);
    write("history.csv", "state,year,oil,gas\nWY,2016,1,1\nWY,2017,1,1\n");
    write("outlook.csv", "region,year,oil,gas\nWest,2017,1,1\nWest,2028,0,2\n");
    EXPECT_EQ(succeeds(command(sources)).err, "");
    EXPECT_EQ(future("oil"), 0);
}

}  // namespace
}  // namespace wellgrid
