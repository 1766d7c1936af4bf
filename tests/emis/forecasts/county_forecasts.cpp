// The WRAP 2018 and Great Plains 2015 forecasts, future surrogates, and the examples.

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

/// Sublette County has two gas wells inside the plan's square and two outside.
class CountyForecast : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        write("wells.csv",
              "id,lon,lat,type,gas,depth,spud_date,completion_date\n"
              "A,-109.88,42.52,gas,365000,5000,2002-01-01,2002-01-21\nB,-109.88,42.52,gas,365000,,,\n"
              "C,-110.2,43.0,gas,36500,,,\nD,-110.2,43.0,gas,36500,,,\n");
        area(-109.9, 42.5);
    }

    static void area(double west, double south) {
        write(
            "plan.geojson",
            fmt::format(
                R"({{"type": "Polygon", "coordinates": [[[{0}, {1}], [{2}, {1}], [{2}, {3}], [{0}, {3}], [{0}, {1}]]]}})",
                west, south, west + 0.3, south + 0.2));
    }

    static std::string wrap(const std::string& keys) {
        return "run -o out " + case_file(
                                   "year = 2002\nwells = 'wells.csv'\ngrid = 'WRAP12'\n[forecast]\nyear = 2018\nmethod "
                                   "= 'wrap-2018'\n" +
                                   keys);
    }

    static double growth(const std::string& scc, const std::string& pollutant, const std::string& year = "2018") {
        const Cells wanted{{"scc", scc}, {"poll", pollutant}};
        return ff10_tons("out/" + year + "/nonpoint.csv", wanted) / ff10_tons("out/nonpoint.csv", wanted);
    }

    /// A county's share of each cell, for an SCC.
    static std::map<std::pair<int, int>, double> cells_of(const std::string& folder, const std::string& county,
                                                          const std::string& scc) {
        const int code =
            std::stoi(Csv{folder + "/ledger.csv"}.where({{"county", county}, {"scc", scc}}).at(0).at("surrogate"));
        std::map<std::pair<int, int>, double> cells;
        for (const auto& [key, fraction] : fractions_in(folder + "/WRAP12/AGPRO")) {
            if (std::get<0>(key) == code && std::get<1>(key) == county) {
                cells[{std::get<2>(key), std::get<3>(key)}] = fraction;
            }
        }
        return cells;
    }

    /// The plan's own share of each cell, as a surrogate of its area.
    static std::map<std::pair<int, int>, double> plan_cells() {
        succeeds("surrogates --weights plan.geojson --weight area --code 900 --grid WRAP12 -o plan");
        std::map<std::pair<int, int>, double> cells;
        for (const auto& [key, fraction] : fractions_in("plan/WRAP12/AGPRO")) {
            cells[{std::get<2>(key), std::get<3>(key)}] = fraction;
        }
        return cells;
    }

    // 40 wells in 32 years, of which the 16 up to 2018 bring 20.
    const std::string m_plan =
        "[[forecast.plan]]\nname = 'P'\narea = 'plan.geojson'\nstart = 2002-01-01\nend = 2034-01-01\ngas_wells = 40\n";
    const std::string m_heaters = "2310021100";
};

TEST_F(CountyForecast, WithoutPlansSourcesGrowByTable4_4AndGcntlGivesTheSame) {
    write("wells.csv", text_of("wells.csv") + "E,-103.5,32.7,oil,10,,,\n");
    succeeds(wrap(""));
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 1.458);
    EXPECT_CLOSE(growth("2310000220", "NOX"), 1.071);
    EXPECT_CLOSE(growth("2310010300", "VOC"), 0.866);  // Lea County is in the Southwest
    succeeds("forecast --year 2018 --inventory out/ARINV --projection out/GCNTL -o again");
    EXPECT_CLOSE(ff10_tons("again/nonpoint.csv"), ff10_tons("out/2018/nonpoint.csv"));
}

TEST_F(CountyForecast, AppendixDGivesCountyFactorsAndDefaults) {
    const std::string text = text_of(
        ff10("base.csv", false, {compressors({{"region_cd", "56035"}}), compressors({{"region_cd", "48389"}})}));
    write("base.csv", changed(text, "2016", "2002"));
    succeeds("forecast -o out " +
             case_file("inventory = 'base.csv'\n[forecast]\nyear = 2018\nmethod = 'wrap-2018'\npublished = true\n"));
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"region_cd", "56035"}}), 745.27);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"region_cd", "48389"}}), 217.29);
    EXPECT_THAT(text_of("out/packets/GCNTL"), HasSubstr("056035,2310020600,7.4527,NOX"));
    EXPECT_THAT(text_of("out/smoke.sh"), Not(HasSubstr("GCNTL")));
    EXPECT_THAT(refusal("forecast case.toml --year 2020 -o out"), HasSubstr("is for 2002 to 2018"));
}

TEST_F(CountyForecast, ACountyPartlyInAPlanBlendsItsFactorWithTheRegions) {
    write("plugged.csv", "fips,gas_wells\n56035,0.125\n");  // 2 in 16 years, of which 1 inside
    succeeds(wrap("abandonment = 'plugged.csv'\n" + m_plan));
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 0.5 * (2 + 20 - 1) / 2 + 0.5 * 1.458);
    EXPECT_CLOSE(growth("2310020600", "NOX"), 0.5 * (2 + 20 - 1) / 2 + 0.5 * 1.458);
    EXPECT_CLOSE(growth("2310000220", "NOX"), 40.0 / 32);  // the one spud of 2002 is inside
}

TEST_F(CountyForecast, APlanMayComeFromTable4_3) {
    // Wind River: 325 gas wells from 2005 to 2018.
    succeeds(wrap("plan = [{ published = 'Wind River', area = 'plan.geojson' }]\n"));
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 0.5 * (2 + 325) / 2 + 0.5 * 1.458);
}

TEST_F(CountyForecast, APlanOutsideThePeriodChangesNothing) {
    EXPECT_THAT(succeeds(wrap(changed(m_plan, "2002-01-01", "2020-01-01"))).err,
                HasSubstr("has no part between 2002 and 2018"));
    EXPECT_CLOSE(growth("2310000220", "NOX"), 1.071);
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 1.458);
}

TEST_F(CountyForecast, NewDevelopmentIsPlacedInsideItsPlanOrOnTheBaseSurrogates) {
    succeeds(wrap(m_plan));
    // Of the factor 0.5 × 11 + 0.5 × 1.458, the new wells are 0.5 × 10.
    const double new_share = 5 / (5.5 + 0.729);
    std::map<std::pair<int, int>, double> expected;
    for (const auto& [cell, share] : cells_of("out", "56035", m_heaters)) { expected[cell] += share * (1 - new_share); }
    for (const auto& [cell, share] : plan_cells()) { expected[cell] += share * new_share; }
    auto future = cells_of("out/2018", "56035", m_heaters);
    EXPECT_EQ(future.size(), expected.size());
    for (const auto& [cell, share] : expected) { EXPECT_NEAR(future[cell], share, 1e-6); }
    succeeds(wrap("surrogates = 'base'\n" + m_plan));
    EXPECT_EQ(cells_of("out/2018", "56035", m_heaters), cells_of("out", "56035", m_heaters));
}

TEST_F(CountyForecast, ACountyWithNoBaseYearEmissionsGetsTheStatesAverageWell) {
    area(-109.0, 41.5);  // in Sweetwater County
    succeeds(wrap(m_plan));
    const Cells heaters{{"region_cd", "56037"}, {"scc", m_heaters}, {"poll", "NOX"}};
    EXPECT_CLOSE(ff10_tons("out/2018/nonpoint.csv", heaters), 20 * 1752 / 2000.0);
    auto future = cells_of("out/2018", "56037", m_heaters);
    for (const auto& [cell, share] : plan_cells()) { EXPECT_NEAR(future[cell], share, 1e-6); }
    const Csv ledger{"out/2018/ledger.csv"};
    EXPECT_CLOSE(ledger.sum("on_grid"), ff10_tons("out/2018/nonpoint.csv"));
}

TEST_F(CountyForecast, TurnoverAndStateRules) {
    write("turnover.csv", "fips,scc,pollutant,factor\nWY,2310000220,NOx,60%\n");
    succeeds(wrap(R"(turnover = 'turnover.csv'
rule = [{ where = ['WY'], scc = ['2310021100'], pollutant = 'NOX', reduction = 0.8, share = 0.5 },
        { where = ['56035'], scc = ['2310021400'], pollutant = 'VOC', reduction = 0.9, above_tons = 5 },
        { scc = ['2310021300'], pollutant = 'VOC', cap_tons = 0.05 }]
)"));
    EXPECT_CLOSE(growth("2310000220", "NOX"), 1.071 * 0.6);
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 1.458 * 0.6);
    EXPECT_CLOSE(growth("2310021400", "VOC"), 1.458 * (10 * 0.1 + 1) / 11);  // dehydrators of 13.7 and of 1.37 tons
    EXPECT_CLOSE(growth("2310021300", "VOC"), 1 + 0.458 * 0.05 / 0.2);
}

TEST_F(CountyForecast, GreatPlainsGroupsAreHeldOrTrended) {
    write("activity.csv", "fips,oil_wells,gas_wells,oil,water,spuds\n30101,10,10,1000,1000,4\n");
    write("history.csv",
          "group,year,oil_wells,gas_wells,oil\nWest,2005,1,1,9000\nWest,2010,10,10,900\nWest,2011,10,10,1000\nWest,"
          "2012,12,10,1100\n");
    const std::string toml =
        "year = 2011\nmethod = 'representative-well'\nactivity = 'activity.csv'\ngrid = 'WRAP36'\n[forecast]\nyear = "
        "2015\n"
        "method = 'great-plains-2015'\nhistory = 'history.csv'\n"
        "group = [{ name = 'West', counties = ['30101'], trend = ['oil', 'spuds'], trend_from = 2010 }]\n";
    succeeds("run -o out " + case_file(toml));
    EXPECT_CLOSE(growth("2310010200", "VOC", "2015"), 1.4);            // 100 bbl a year more
    EXPECT_CLOSE(growth("2310010100", "NOX", "2015"), 1.2);            // held at 2012's wells
    EXPECT_CLOSE(growth("2310000550", "VOC", "2015"), (1.4 + 1) / 2);  // half of the water is the oil wells'
    write("history.csv", "group,year,spuds\nWest,2010,3\nWest,2011,4\n");
    succeeds("run -o out case.toml");
    EXPECT_CLOSE(growth("2310000220", "NOX", "2015"), 2);
    EXPECT_THAT(refusal("run -o out " + case_file(toml + "published = true\n")), HasSubstr("Leave out published"));
}

TEST_F(CountyForecast, ARuleForVocActsOnItsHapsAndGcntlSaysSo) {
    succeeds(
        wrap("rule = [{ scc = ['2310021400'], pollutant = 'VOC', reduction = 0.9 },\n{ scc = ['2310021400'], pollutant "
             "= 'benzene', reduction = 0.5 }]\n"));
    EXPECT_CLOSE(growth("2310021400", "108883"), 1.458 * 0.1);
    EXPECT_CLOSE(growth("2310021400", "71432"), 1.458 * 0.1 * 0.5);
    EXPECT_THAT(text_of("out/GCNTL"), HasSubstr("056035,2310021400,TOLUENE,-9,90,"));
}

TEST_F(CountyForecast, ARecordWithOnlyAPollutantRulesOutGcntl) {
    write("control.csv", "POLL,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED\nNOX,Y,A,50\n");
    EXPECT_THAT(succeeds(wrap("") + " --control control.csv").out, HasSubstr("No GCNTL is written"));
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 1.458 * 0.5);
    EXPECT_FALSE(std::filesystem::exists("out/GCNTL"));
}

TEST_F(CountyForecast, DakotaPrairiesWellsAreGasWells) {
    succeeds(wrap("plan = [{ published = 'Dakota Prairie Grasslands', area = 'plan.geojson' }]\n"));
    EXPECT_CLOSE(growth(m_heaters, "NOX"), 0.5 * (2 + 450) / 2 + 0.5 * 1.458);
}

TEST_F(CountyForecast, NewGroundWithoutAStateAverageTakesTable4_8WithAllItsPollutants) {
    write("wells.csv", "id,fips,lon,lat,type,gas,water,depth\nC,30003,-106.9,45.1,cbm,40000,50000,600\n");
    area(-105.8, 45.3);  // in Powder River County
    EXPECT_THAT(succeeds(wrap(changed(m_plan, "gas_wells = 40", "gas_wells = 200\ncbm_wells = 2000"))).err,
                HasSubstr("gas_well_tanks"));
    const std::map<std::pair<std::string, std::string>, double> expected{
        {{"2310023000", "NOX"}, 1000 * 0.12},
        {{"2310021300", "VOC"}, 100 * 0.2},
        {{"2310021500", "VOC"}, 100 * 0.147 / 3.5 * 2.3},
        {{m_heaters, "CO"}, 100 * 0.859 * 367.92 / 1752}};
    for (const auto& [key, tons] : expected) {
        EXPECT_CLOSE(
            ff10_tons("out/2018/nonpoint.csv", {{"region_cd", "30075"}, {"scc", key.first}, {"poll", key.second}}),
            tons)
            << key.first;
    }
}

TEST_F(CountyForecast, ThePublishedRouteAddsTable4_9AndHoldsCalifornia) {
    std::vector<Cells> rows;
    for (const char* county : {"30003", "35045", "38053", "49047", "06029"}) {
        rows.push_back(compressors({{"region_cd", county}, {"ann_value", county[0] == '0' ? "100" : "1e-9"}}));
    }
    write("base.csv", changed(text_of(ff10("base.csv", false, rows)), "2016", "2002"));
    write("turnover.csv", "fips,scc,pollutant,factor\n0,2310000220,NOX,0.5\n");
    const std::string told =
        succeeds("forecast -o out " + case_file("inventory = 'base.csv'\n[forecast]\nyear = 2018\nmethod = "
                                                "'wrap-2018'\npublished = true\nturnover = 'turnover.csv'\n"))
            .err;
    EXPECT_THAT(told, testing::AllOf(HasSubstr("California (06029) is not grown"),
                                     HasSubstr("no legible factor for some SCCs in 30003")));
    // The table's printed totals. Its rigs have their turnover already.
    EXPECT_NEAR(ff10_tons("out/nonpoint.csv", {{"scc", "2310000220"}}), 1909.34, 0.01);
    EXPECT_NEAR(ff10_tons("out/nonpoint.csv", {{"scc", "2310020600"}}), 100 + 16521.05, 0.01);
    EXPECT_NEAR(ff10_tons("out/nonpoint.csv"), 100 + 1909.34 + 16521.05 + 389.87 + 241.47, 0.03);
}

TEST_F(CountyForecast, TheFutureYearIsSplitAtTheTribalBoundaryLikeTheBaseYear) {
    // Tribal land holds the wells A and B, and the western third of a plan on new ground in Sweetwater County.
    write(
        "tribal.geojson",
        R"({"type": "MultiPolygon", "coordinates": [[[[-110, 42.4], [-109.8, 42.4], [-109.8, 42.6], [-110, 42.6], [-110, 42.4]]],
        [[[-109.1, 41.4], [-108.9, 41.4], [-108.9, 41.8], [-109.1, 41.8], [-109.1, 41.4]]]]})");
    write("points.csv",
          "facility,fips,scc,pollutant,tons,lon,lat\nIn,56035,20200254,NOX,7,-109.9,42.5\nOut,56035,20200254,NOX,9,-"
          "110.2,43\n");
    area(-109.0, 41.5);
    succeeds(wrap(m_plan) + " --split-tribal --tribal tribal.geojson --points points.csv");
    const auto tribal = [](const Cells& wanted) { return ff10_tons("out/2018/tribal/nonpoint.csv", wanted); };
    EXPECT_CLOSE(tribal({{"region_cd", "56035"}, {"scc", "2310021400"}, {"poll", "VOC"}}),
                 1.458 * ff10_tons("out/tribal/nonpoint.csv", {{"scc", "2310021400"}, {"poll", "VOC"}}));
    EXPECT_NEAR(tribal({{"region_cd", "56037"}, {"scc", m_heaters}, {"poll", "NOX"}}), 20 * 0.876 / 3, 0.03);
    EXPECT_CLOSE(ff10_tons("out/2018/tribal/point.csv"), 7);
    EXPECT_CLOSE(ff10_tons("out/2018/nontribal/point.csv"), 9);
    for (const Cells& row : Csv{"out/2018/nonpoint.csv"}.rows) {
        const Cells key{{"region_cd", row.at("region_cd")}, {"scc", row.at("scc")}, {"poll", row.at("poll")}};
        EXPECT_CLOSE(tribal(key) + ff10_tons("out/2018/nontribal/nonpoint.csv", key), std::stod(row.at("ann_value")));
    }
    EXPECT_THAT(succeeds("check out/2018/tribal").out, Not(HasSubstr("SMOKE stops")));
}

class PlainsForecast : public MethodTest {
protected:
    /// Returns the warnings.
    static std::string from_inventory(const std::vector<Cells>& rows, const std::string& keys) {
        write("base.csv", changed(text_of(ff10("base.csv", false, rows)), "2016", "2011"));
        return succeeds(
                   "forecast -o out " +
                   case_file("inventory = 'base.csv'\n[forecast]\nyear = 2015\nmethod = 'great-plains-2015'\n" + keys))
            .err;
    }
    static Cells source(const char* county, const char* scc) {
        return compressors({{"region_cd", county}, {"scc", scc}});
    }

    const std::string m_groups =
        "history = 'history.csv'\ngroup = [{ name = 'West', counties = ['30035', '30101'] }]\n";
};

TEST_F(PlainsForecast, CompressorsFollowWellsAndWaterItsWellsProduct) {
    from_inventory({source("30071", "2310020600")}, "published = true\n");
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv"), 99.5);
    succeeds("run -o run", {in_checkout("examples/great-plains-2011/case.toml")});
    // Table 6-6 prints 11 tons for Phillips County, and 1,225 for the basin.
    EXPECT_NEAR(ff10_tons("run/2015/nonpoint.csv", {{"scc", "2310000550"}, {"poll", "VOC"}, {"region_cd", "30071"}}),
                11, 0.6);
    EXPECT_NEAR(ff10_tons("run/2015/nonpoint.csv", {{"scc", "2310000550"}, {"poll", "VOC"}}), 1225, 0.05 * 1225);
    write("history.csv", "group,year,oil,gas,water\nWest,2011,10,10,100\nWest,2012,10,10,300\n");
    from_inventory({source("30035", "2310000550")}, m_groups);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv"), 300);
}

TEST_F(PlainsForecast, AnAbsentRowOrABlankCellIsNoDeclineAndAZeroIs) {
    const std::map<std::string, std::pair<double, std::string>> histories{
        {"30035,2012,1000\n", {100, "lacks a county or a cell in 2012"}},
        {"30035,2012,1000\n30101,2012,\n", {100, "lacks a county or a cell in 2012"}},
        {"30035,2012,2000\n30101,2012,2000\n30035,2013,1\n", {200, "lacks a county or a cell in 2013"}},
        {"", {100, "no year but the base year"}},
        {"30035,2012,1000\n30101,2012,0\n", {50, ""}},
        {"West,2012,0\n", {0, ""}}};
    for (const auto& [rows, expected] : histories) {
        write("history.csv", "fips,year,oil\n30035,2011,1000\n30101,2011,1000\n" + rows);
        const std::string told = from_inventory({source("30035", "2310010200")}, m_groups);
        EXPECT_CLOSE(ff10_tons("out/nonpoint.csv"), expected.first) << rows;
        EXPECT_THAT(told, HasSubstr(expected.second)) << rows;
        EXPECT_EQ(told.empty(), expected.second.empty()) << rows;
    }
    EXPECT_THAT(from_inventory({source("30035", "2310021400")}, m_groups), HasSubstr("no growth factor is known"));
}

using Examples = MethodTest;

TEST_F(Examples, EachRunsAndItsLedgersBalance) {
    int examples = 0;
    for (const auto& folder : std::filesystem::directory_iterator{in_checkout("examples")}) {
        const auto file = folder.path() / "case.toml";
        if (!std::filesystem::exists(file)) { continue; }
        const std::string name = folder.path().filename();
        const Outcome run =
            succeeds(fmt::format("{} -o {}", name.starts_with("forecast") ? "forecast" : "run", name), {file});
        EXPECT_THAT(run.out, Not(HasSubstr("SMOKE stops"))) << name;
        for (const auto& [path, text] : files_in(name)) {
            if (!path.ends_with("ledger.csv")) { continue; }
            const Csv ledger{name + "/" + path};
            EXPECT_GT(ledger.sum("tons"), 0);
            EXPECT_NEAR(ledger.sum("on_grid") / ledger.sum("tons"), 1, 1e-6) << name << '/' << path;
        }
        ++examples;
    }
    EXPECT_GE(examples, 6);
}

}  // namespace
}  // namespace wellgrid
