// What national-2023 changes: each equation against arithmetic, then the states against EIA's fuel and the NEI.
#include <numeric>
#include <random>

#include "emis/methods/national_fixture.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;

class ByFuel : public NationalEquation {
protected:
    static void run_2023(const std::string& columns, const std::string& cells, const std::string& factors = "") {
        run(columns, cells, factors, "national-2023");
    }
    static double end_of(const std::string& end, const std::string& pollutant) {
        return Csv{"out/summaries/range_by_state.csv"}.sum(pollutant, {{"end", end}});
    }
    static Outcome of_wells(const std::string& wells, int year, const std::string& more = "") {
        return succeeds(fmt::format("inventory --method national-2023 -o out --year {} --wells {} {}", year,
                                    write("wells.csv", wells), more));
    }
    /// In MCF. Burners give 100 lb of NOx an MMscf, and engines of the factors below 1 lb an MMBtu.
    static constexpr const char* plain_engines = "engine_fleet.old = 1\nuncontrolled_engines.NOX = 1\n";
};

TEST_F(ByFuel, HeatersTakeTheirDutyAndEnginesTheRest) {
    const std::string factors =
        "lease_fuel.rate = 0.02\ngas_well_heaters.heaters = 2\nengine_fleet = { old = 0.5, of_2008 = 0.2 }\n";
    run_2023("gas_wells,gas,condensate,flared", "10,4e6,1e5,0", factors);
    const double heaters = 10 * 2 * 0.07 * 5158 / heat * 1000;
    const double engines = 0.02 * (4e6 + 6 * 1e5) - heaters;
    const double hp_hours = engines * (methane + voc) * 2000 / 0.406;
    EXPECT_CLOSE(tons_of("gas_well_heaters", "NOX"), heaters / 1000 * 100 / 2000);
    EXPECT_CLOSE(tons_of("gas_well_compressors", "NOX"),
                 0.5 * engines * heat / 1000 * 2.21 / 2000 + hp_hours * (0.1 * 2 + 0.4 * 1) / 907185);
    EXPECT_CLOSE(tons_of("gas_well_compressors", "formaldehyde"), engines * heat / 1000 * 0.0205 / 2000);

    run_2023("gas_wells,gas,flared", "10,1000,0", factors);  // too little for the heaters
    EXPECT_CLOSE(tons_of("gas_well_heaters", "NOX"), 20.0 / 1000 * 100 / 2000);
    EXPECT_EQ(tons_of("gas_well_compressors", "NOX"), 0);

    run_2023("gas_wells,gas,flared", "10,1e8,0",
             "lease_fuel = { rate = 0.02, at_points = 0.5, in_burners = 0.25 }\nengine_fleet.turbines = 1\n");
    EXPECT_CLOSE(tons_of("gas_well_heaters", "NOX"), 0.25e6 / 1000 * 100 / 2000);
    EXPECT_CLOSE(tons_of("gas_well_compressors", "NOX"), 0.75e6 * heat / 1000 * 0.32 / 2000);
}

TEST_F(ByFuel, AStatesWellsBurnItsLeaseFuelHoweverTheyDivideItsProduction) {
    // EIA's Pennsylvania of 2017: 193.331 Bcf of lease fuel, 5,453,639 MMcf of gas and 6,562 thousand bbl.
    std::mt19937 random{2023};
    std::vector<double> shares(50);
    for (double& share : shares) { share = std::pow(10, static_cast<double>(random() % 70) / 10); }
    const double all = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::string wells = "id,fips,type,oil,gas\n";
    for (std::size_t i = 0; i < shares.size(); ++i) {
        wells += fmt::format("W{},{},{},{},{}\n", i, i % 2 == 0 ? 42115 : 42125, i % 5 == 0 ? "oil" : "gas",
                             6562e3 * shares[i] / all, 5453639e3 * shares[i] / all);
    }
    write("plain.toml", std::string{plain_engines} +
                            "burners.NOX = 1000\noil_well_gas_analysis.heating_value = 1000\n"
                            "gas_well_gas_analysis.heating_value = 1000\n");
    of_wells(wells, 2017, "--factors plain.toml");
    double pounds = 0;  // one for each MCF
    for (const char* category :
         {"oil_well_heaters", "gas_well_heaters", "oil_well_compressors", "gas_well_compressors"}) {
        pounds += 2000 * tons_of(category, "NOX");
    }
    EXPECT_NEAR(pounds / 193.331e6, 1, 3e-4);  // the table's rates have four digits
}

TEST_F(ByFuel, AnOldWellsEnginesTurnOverToo) {
    write("rate.toml", "lease_fuel.rate = 0.02\n");
    double before = 1e9;
    for (const int year : {2011, 2017, 2023, 2030}) {
        of_wells("id,fips,type,gas,completion_date\nA,20189,gas,1e6,1970-01-01\n", year, "--factors rate.toml");
        EXPECT_LT(tons_of("gas_well_compressors", "NOX"), 0.95 * before) << year;
        before = tons_of("gas_well_compressors", "NOX");
    }
}

TEST_F(ByFuel, FuelThatIsImplausibleOrMayBeCountedTwiceIsSaidToBe) {
    const std::string wells = "id,fips,type,oil,gas\nA,38053,oil,1e6,1e6\nB,48329,oil,1e6,1e6\n";
    EXPECT_THAT(of_wells(wells, 2016).err,
                AllOf(HasSubstr("lease fuel of ND in 2016 is implausible"), Not(HasSubstr("of TX"))));
    const std::string points = "--points " + ff10("points.csv", true,
                                                  {{{"region_cd", "48329"},
                                                    {"facility_id", "F"},
                                                    {"scc", "20200253"},
                                                    {"poll", "NOX"},
                                                    {"ann_value", "226039"},
                                                    {"longitude", "-102"},
                                                    {"latitude", "31.9"}}});
    const Outcome with_points = of_wells(wells, 2016, points);
    EXPECT_THAT(with_points.err, HasSubstr("lease_fuel.at_points under [state.TX]"));
    EXPECT_THAT(with_points.out, HasSubstr("NEI for TX in 2017: NOx 226,039 (1.00)"));
    write("ours.toml", "state.ND.lease_fuel.rate = 0.015\nstate.TX.lease_fuel.at_points = 0.3\n");
    EXPECT_THAT(of_wells(wells, 2016, points + " --factors ours.toml").err, Not(HasSubstr("lease fuel")));
}

TEST_F(ByFuel, SootControllersAndDehydrators) {
    run_2023("gas_wells,gas,flared", "10,1e7,1e5",
             "gas_well_gas_analysis.heating_value = 1454.15\n"
             "gas_well_pneumatic_devices = { high_bleed = 1, intermittent = 2, low_bleed = 3 }\n"
             "gas_well_dehydrators = { methane = 0.004, still = 0.25 }\n"
             "still_vent = { voc_per_methane = 2, benzene = 0.1 }\n");
    // Chen and others give 1.5038 g/m3 to McKenzie's gas of 54.18 MJ/m3.
    EXPECT_NEAR(tons_of("gas_well_reported_flaring", "PM25-PRI"), 1e5 * 28.3168 * 1.5038 / 907185, 2e-3);
    EXPECT_CLOSE(tons_of("gas_well_pneumatic_devices", "CH4"), 10 * (21 + 2 * 8.8 + 3 * 6.8) * 8.76 * methane);
    const double vented = 1e7 * 0.004 * kg;
    EXPECT_CLOSE(tons_of("gas_well_dehydrators", "CH4"), vented);
    EXPECT_CLOSE(tons_of("gas_well_dehydrators", "benzene"), vented * (0.25 * 2 * 0.1 + 0.75 * voc / methane * 0.01));
}

TEST_F(ByFuel, ARigsWorkFollowsTheDepth) {
    write("rigs.toml",
          "large_diesels.NOX = 4\nnew_wells = { surveyed_depth = 1e4, depth = 8000, lateral = 6000, tight = 0.5 }\n");
    of_wells(
        "id,fips,type,gas,spud_date,depth,direction\nA,38053,gas,1,2016-03-01,2500,\nB,38061,gas,1,2016-03-01,,"
        "horizontal\n"
        "C,38025,gas,1,2016-03-01,,vertical\nD,38105,gas,1,2016-03-01,,\n",
        2016, "--factors rigs.toml");
    for (const auto& [county, feet] : {std::pair{"38053", 2500}, {"38061", 14000}, {"38025", 8000}, {"38105", 11000}}) {
        EXPECT_CLOSE(tons_of("gas_well_drill_rigs", "NOX", county), 3260 * 0.81 * 193 * feet / 1e4 * 4 / 907185);
    }
}

TEST_F(ByFuel, TheRangeTakesOtherSourcedValuesButNeverInPlaceOfTheUsers) {
    const std::string only = "all.estimate = false\n";
    write("only.toml", "version = 1\n" + only);
    write("flares.toml", "version = 1\noil_well_reported_flaring.estimate = true\n");
    const std::string wells = "id,fips,type,oil,gas,flared\nA,38053,oil,1e4,1e5,2e4\n";
    EXPECT_THAT(of_wells(wells, 2016, "--factors only.toml --factors flares.toml").out,
                HasSubstr("no confidence interval"));
    EXPECT_CLOSE(end_of("estimate", "VOC"), tons("VOC"));
    EXPECT_CLOSE(end_of("low", "VOC"), tons("VOC") * 2 / 8);  // 98 % and 90 % burnt, in place of 92 %
    EXPECT_CLOSE(end_of("high", "VOC"), tons("VOC") * 10 / 8);
    EXPECT_CLOSE(end_of("high", "PM25-PRI"), 2e4 * 28.3168 * 6.4 / 907185);
    write("flares.toml", text_of("flares.toml") + "flares.gas_efficiency = 0.95\n");
    of_wells(wells, 2016, "--factors only.toml --factors flares.toml");
    EXPECT_CLOSE(end_of("low", "VOC"), tons("VOC"));

    run_2023("gas_wells,gas,flared", "10,1e8,0",
             only + "gas_well_compressors.estimate = true\nlease_fuel.rate = 0.02\nengine_fleet.old = 1\n");
    EXPECT_CLOSE(end_of("high", "NOX"), tons("NOX") * 4.08 / 2.21);
    EXPECT_CLOSE(end_of("low", "CO"), tons("CO") * 0.317 / 3.72);
}

TEST_F(ByFuel, TheStatesOf2017AreAsTheManualSays) {
    NEEDS_SHARED_DATA();
    succeeds("inventory --method national-2023 --year 2017 -o out --activity",
             {shared("data/totals/states-2017/activity.csv")});
    const Csv nei{shared("data/totals/nei-oil-gas-by-state/production_2011_2017.csv")};
    const Csv ends{"out/summaries/range_by_state.csv"};
    for (const auto& [pollutant, percent, states] : {std::tuple{"NOX", 85, 15}, {"VOC", 97, 14}, {"CO", 76, 13}}) {
        double all = 0;
        double near = 0;
        int within = 0;
        for (const Cells& row : Csv{"out/summaries/by_state.csv"}.rows) {
            const double theirs =
                nei.sum("tons", {{"state", row.at("state")}, {"year", "2017"}, {"pollutant", pollutant}});
            const auto end = [&, code = pollutant](const char* name) {
                return ends.sum(code, {{"state", row.at("state")}, {"end", name}});
            };
            all += theirs;
            near += std::abs(std::log2(end("estimate") / theirs)) <= 1 ? theirs : 0;
            within += end("low") <= theirs && theirs <= end("high") ? 1 : 0;
        }
        EXPECT_NEAR(100 * near / all, percent, 0.5) << pollutant;
        EXPECT_EQ(within, states) << pollutant;
    }
}

TEST_F(ByFuel, TheRangeHoldsTheNationsRateOfFuelWhereHeatersBurnAll) {
    const std::string wells = "id,fips,type,oil,gas\nA,38053,oil,3e4,3e4\n";
    of_wells(wells, 2016);
    const double high = end_of("high", "NOX");
    of_wells(wells, 2016, "--factors " + write("nation.toml", "lease_fuel.rate = 0.0218\n"));
    EXPECT_GT(tons_of("oil_well_compressors", "NOX"), 0);
    EXPECT_GE(high, tons("NOX"));
}

}  // namespace
}  // namespace wellgrid
