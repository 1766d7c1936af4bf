// --flares, on synthetic lists.
#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

class Flares : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        write("texas.csv",
              "api,lat,lon,type,oil,gas\n4232900001,31.70,-102.2,oil,1e5,1e6\n3002500001,32.5,-103.5,oil,1e5,1e6\n");
        write("dakota.csv", "api,lat,lon,type,oil,gas,flared\n3305300001,47.8,-103.3,oil,1e5,1e6,5000\n");
        write("heat.toml", "oil_well_gas_analysis.heating_value = 1000\n");
        // Two in Midland, and one each in Reeves, McKenzie and Iraq.
        write("flares.csv",
              "Latitude,Longitude,Type,BCM_2016,BCM_2017\n32.05,-101.85,flare,9e-3,1e-3\n32.05,-101.86,refinery,1,1\n"
              "31.3,-103.7,flare,1,1\n47.7,-103.2,flare,1,1\n30.5,47.3,flare,1,1\n");
    }

    static constexpr const char* flags =
        " --method national-2023 --year 2017 --factors heat.toml --grid 12US1 -o out --flares flares.csv ";
    static constexpr const char* wells = "--wells texas.csv dakota.csv";
    /// Of a million cubic metres, which are 35,314.7 MCF.
    static constexpr double nox = 35314.7 * 0.068 / 2000;

    static std::string cells_of_flaring(const std::string& county) {
        const std::string agref = text_of("out/AGREF");
        const std::string code = agref.substr(agref.find(";2310011001;") + 12, 4);
        std::string cells;
        for (const std::string& line : data_lines("out/12US1/AGPRO")) {
            std::istringstream in{line};
            std::array<std::string, 4> fields;
            for (std::string& field : fields) { in >> field; }
            if (fields[0] == code && fields[1].ends_with(county)) { cells += fields[2] + ',' + fields[3] + ' '; }
        }
        return cells;
    }
};

TEST_F(Flares, TheyReplaceTheStatesShareAndNeverAReportedVolume) {
    const Outcome outcome = succeeds(std::string{"run"} + flags + wells);
    EXPECT_CLOSE(tons("NOX", {{"scc", "2310011001"}, {"county", "48329"}}), nox);
    EXPECT_CLOSE(tons("NOX", {{"scc", "2310011001"}, {"county", "38053"}}), 5000 * 0.068 / 2000);
    EXPECT_GT(tons_of("oil_well_flaring", "NOX", "35025"), 0);  // the list has none in New Mexico
    EXPECT_EQ(tons("NOX", {{"county", "48389"}}), 0);
    EXPECT_THAT(outcome.err, HasSubstr("are not used in ND"));
    EXPECT_THAT(outcome.out, HasSubstr("3 wells in 3 counties"));
    EXPECT_THAT(text_of("out/findings.csv"),
                testing::AllOf(HasSubstr("refinery"), HasSubstr("in counties of TX"), HasSubstr("abroad")));
}

TEST_F(Flares, TheyLieAtTheirOwnSitesAlsoInATablesCounty) {
    write("site.csv", "api,lat,lon,type,oil,gas,flared\n4232900001,32.05,-101.85,oil,1,1,1\n");
    succeeds(std::string{"run"} + flags + "--wells site.csv");
    const std::string cell = cells_of_flaring("48329");
    ASSERT_EQ(std::ranges::count(cell, ','), 1);
    write("table.csv", "fips,oil_wells,oil,associated_gas\n48329,10,1e5,1e6\n48317,10,1e5,1e6\n");
    for (const char* inputs : {wells, "--activity table.csv", "--activity table.csv --wells texas.csv"}) {
        succeeds(std::string{"run"} + flags + inputs);
        EXPECT_EQ(cells_of_flaring("48329"), cell) << inputs;
        EXPECT_CLOSE(tons("NOX", {{"scc", "2310011001"}, {"county", "48329"}}), nox);
        EXPECT_EQ(tons("NOX", {{"scc", "2310011001"}, {"county", "48317"}}), 0);
        succeeds(std::string{"run --as-points flaring"} + flags + inputs);
        EXPECT_CLOSE(ff10_tons("out/point.csv", {{"poll", "NOX"}, {"longitude", "-101.85"}}), nox);
    }
}

TEST_F(Flares, TheUnitAndTheYearAreTheListsOwn) {
    for (const char* list : {"lat,lon,Flaring Vol (million m3),Year\n32.05,-101.85,1,2017\n32.05,-101.85,7,2018\n",
                             "lat;lon;flared_mmcf\n32,05;-101,85;35,3147\n32,05;-101,85;35,3147\n",
                             "lon,lat,black_carbon_g_m3,bcm_2019\n-101.85,32.05,2,0.001\n"}) {
        write("flares.csv", list);
        const Outcome outcome = succeeds(std::string{"run"} + flags + wells);
        EXPECT_CLOSE(tons_of("oil_well_satellite_flaring", "NOX"), nox) << list;
        EXPECT_EQ(outcome.err.find("are of 2019") != std::string::npos,
                  std::string_view{list}.find("2019") != std::string::npos);
    }
    for (const auto& [list, told] : {std::pair{"lat,lon,volume\n32,-102,1\n", "gives the unit"},
                                     {"lat,lon,bcm\n32,-102,35000\n", "no flare burns"},
                                     {"lat,lon,bcm\n-102,32,0.1\n", "swapped"},
                                     {"lat,lon,bcm_2012,bcm_2013\n32,-102,0.1,0.1\n", "not of 2017"}}) {
        write("flares.csv", list);
        EXPECT_THAT(refusal(std::string{"run"} + flags + wells), HasSubstr(told));
    }
    EXPECT_THAT(wellgrid("run --year 2017 -o out --flares flares.csv --wells texas.csv").err,
                HasSubstr("national-2023"));
}

}  // namespace
}  // namespace wellgrid
