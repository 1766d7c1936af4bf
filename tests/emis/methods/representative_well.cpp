// The Great Plains method: Table B-1 on the published county tables, and equations that those leave idle.

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

class Representative : public MethodTest {
protected:
    static double both_types(const std::string& category, const std::string& pollutant) {
        return tons_of("oil_well_" + category, pollutant) + tons_of("gas_well_" + category, pollutant);
    }

    /// A county with 10 oil wells, 2,000 bbl, 1,000 MCF and 2 spuds.
    static std::string small_basin(const std::string& toml) {
        write("activity.csv", "fips,oil_wells,oil,associated_gas,spuds\n30101,10,2000,1000,2\n");
        return "inventory -o out " +
               case_file("year = 2011\nmethod = 'representative-well'\nactivity = 'activity.csv'\n" + toml);
    }
};

TEST_F(Representative, GivesTheGreatPlainsTotalsThatThePrintedInputsGive) {
    succeeds("run -o out", {in_checkout("examples/great-plains-2011/case.toml")});
    EXPECT_NEAR(tons_of("oil_well_tanks", "VOC"), 1768, 0.5);
    EXPECT_NEAR(both_types("water_tanks", "VOC"), 1125, 0.5);
    EXPECT_NEAR(both_types("heaters", "NOX"), 104.4, 0.05);
    EXPECT_NEAR(both_types("artificial_lift", "NOX"), 23.3, 0.05);
    EXPECT_NEAR(both_types("fugitives", "VOC"), 574.7, 0.06);
    EXPECT_NEAR(both_types("casinghead_gas", "VOC"), 164.6, 0.05);
    EXPECT_NEAR(both_types("pneumatic_devices", "VOC"), 178, 0.5);
    EXPECT_NEAR(both_types("miscellaneous_engines", "NOX"), 135, 0.5);
    EXPECT_NEAR(both_types("blowdowns", "VOC"), 309, 0.5);
    EXPECT_NEAR(both_types("drill_rigs", "NOX"), 100, 0.5);
    EXPECT_NEAR(both_types("fracing", "NOX"), 75, 0.5);
    EXPECT_NEAR(both_types("dehydrators", "VOC"), 274, 0.5);
    EXPECT_NEAR(both_types("compressors", "NOX"), 257, 0.5);
    // Loading losses in lb for 1000 gallons, of the basin's 1,822,325 bbl of oil and 22,653 of condensate.
    EXPECT_NEAR(tons_of("oil_well_truck_loading", "VOC") * 2000 / (1822325 * 0.042), 2.26, 0.005);
    EXPECT_NEAR(tons_of("gas_well_truck_loading", "VOC") * 2000 / (22653 * 0.042), 3.68, 0.005);
    EXPECT_NEAR(ff10_tons("out/2015/nonpoint.csv", {{"scc", "2310010200"}, {"poll", "VOC"}}), 1887, 0.5);
}

TEST_F(Representative, HeavyOilLeaksByItsOwnFactorsUnlessTheCaseSaysOtherwise) {
    write("every.toml", "oil_well_fracing.fraced = 1\ngas_well_fracing.fraced = 1\n");
    succeeds("inventory --year 2011 --method representative-well --factors every.toml -o out",
             {"--activity", in_checkout("examples/great-plains-2011/activity.csv")});
    EXPECT_NEAR(both_types("fugitives", "VOC"), 58, 0.5);
    EXPECT_NEAR(both_types("fracing", "NOX"), 86, 0.5);
}

TEST_F(Representative, ControlledTanksFlaresAndSpeciesFollowTheirEquations) {
    succeeds(small_basin(R"(
[factors.oil_well_gas_analysis]
h2s_by_weight = 0.01
benzene = 0.002
[factors.oil_well_tanks]
uncontrolled = 0.2
flared = 0.5
recovered = 0.3
recovery_efficiency = 0.9
vapour_voc_fraction = 0.5
vapour_voc_weight = 50
vapour_heating_value = 2000
)"));
    EXPECT_CLOSE(tons_of("oil_well_tanks", "VOC"), 1.94 * (0.2 + 0.5 * 0.02 + 0.3 * 0.1));
    const double vapour_scf = 2000 * 1.94 * 0.5 / 50 / 0.5 * 379;
    EXPECT_CLOSE(tons_of("oil_well_tank_flaring", "NOX"), vapour_scf * 2000 / 1e6 * 0.068 / 2000);
    const double gas_tons = 1e6 / 379 * 27 / 2000;  // of which 2.3 % is flared at 90 %, and 3.3 % vented
    EXPECT_CLOSE(tons_of("oil_well_casinghead_flaring", "SO2"), gas_tons * 0.023 * 0.01 * 64.066 / 34.081);
    EXPECT_CLOSE(tons_of("oil_well_casinghead_gas", "benzene"), gas_tons * (0.033 + 0.023 * 0.1) * 0.002);
}

TEST_F(Representative, TheSmallerCategoriesFollowTableB1) {
    succeeds(small_basin(""));
    const double voc_per_mcf = 1000.0 / 379 * 0.1031 * 61.97 / 2000;
    EXPECT_CLOSE(tons_of("oil_well_completions", "VOC"), 2 * 0.71 * (115 + 6 * 0.02) * voc_per_mcf);
    EXPECT_CLOSE(tons_of("oil_well_pneumatic_pumps", "VOC"), 10 * 0.04 * 42 * 360 / 1000 * voc_per_mcf);
    EXPECT_CLOSE(tons_of("oil_well_compressor_starts", "VOC"), 10.0 / 183 * 2 * 6.84 * 24.32 * voc_per_mcf);
    EXPECT_CLOSE(tons_of("oil_well_compressor_leaks", "VOC"), 10.0 / 183 * 9.48 / 0.7 * voc_per_mcf * 0.23 / 0.1031);
    EXPECT_CLOSE(tons_of("oil_well_workovers", "PM10-PRI"), 10 * 0.4 * 488 * 0.8 * 9.6 * 0.17 / 907185);
}

TEST_F(Representative, OperatorsInputsAreAveragedByTheirShareOfEachDriver) {
    write("a.toml", "oil_well_tanks.VOC = 1\noil_well_miscellaneous_engines.NOX = 1\n");
    write("b.toml", "oil_well_tanks.VOC = 5\noil_well_miscellaneous_engines.NOX = 3\n");
    const std::string operators =
        "[[operator]]\nname = 'A'\nfactors = 'a.toml'\nshare = { wells = 0.2, oil = 0.6 }\n"
        "[[operator]]\nname = 'B'\nfactors = 'b.toml'\nshare = 0.2\n";
    succeeds(small_basin(operators));
    EXPECT_CLOSE(tons_of("oil_well_tanks", "VOC"), (1 * 0.6 + 5 * 0.2) / 0.8);
    EXPECT_CLOSE(tons_of("oil_well_miscellaneous_engines", "NOX"), 10 * 2);
    const std::string error = refusal(small_basin(changed(operators, "share = 0.2", "share = 0.5")));
    EXPECT_THAT(error, HasSubstr("case.toml, line 9"));
    EXPECT_THAT(error, HasSubstr("110 % of the basin's bbl of oil"));
}

TEST_F(Representative, EachBasinHasItsOwnMethodAndOperatorsAreFoundAmongTheWells) {
    write("a.toml", "oil_well_tanks.VOC = 1\n");
    write("b.toml", "oil_well_tanks.VOC = 5\n");
    estimate("id,fips,type,operator,oil\n1,30101,oil,A,3000\n2,30101,oil,B,1000\n3,56035,oil,A,365\n", case_file(R"(
[[basin]]
name = "Plains"
method = "representative-well"
counties = ["MT"]
operator = [{ name = "A", factors = "a.toml" }, { name = "B", factors = "b.toml" }]
)"));
    EXPECT_CLOSE(tons_of("oil_well_tanks", "VOC", "30101"), (3000 * 1 + 1000 * 5) / 2000.0);
    EXPECT_CLOSE(tons_of("oil_well_tanks", "VOC", "56035"), 160 / 2000.0);
}

TEST_F(Representative, WellsAndFactorsThatNoBasinUsesAreReported) {
    write("activity.csv", "fips,oil_wells,oil\n30101,10,2000\n");
    const Outcome run = estimate(
        "id,fips,type,oil\n1,30101,oil,3000\n2,30005,oil,1000\n",
        case_file("factors.oil_well_tanks.VOC = 1\n[[basin]]\nname = 'Plains'\nmethod = 'representative-well'\n"
                  "counties = ['MT']\nactivity = 'activity.csv'\n"));
    EXPECT_THAT(run.err, HasSubstr("Give each basin its own"));
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"what", "well in no basin"}, {"well", "2"}}).size(), 1U);
    EXPECT_CLOSE(tons_of("oil_well_tanks", "VOC"), 1.94);
}

TEST_F(Representative, PercentagesSharesAndUnitsAreCheckedAtTheirLine) {
    const std::map<std::string, std::string> faults{
        {"factors.oil_well_water_tanks.to_tanks = 27", "For 27 % write 0.27"},
        {"factors.oil_well_tanks.flared = 0.5", "add up to 1.5"},
        {"factors.oil_well_tanks.VOC = { value = 2, unit = 'kg/m3' }", R"(the unit is "lb/bbl")"}};
    for (const auto& [line, words] : faults) {
        const std::string error = refusal(small_basin(line));
        EXPECT_THAT(error, HasSubstr("case.toml, line 5"));
        EXPECT_THAT(error, HasSubstr(words));
    }
}

TEST_F(Representative, AFaultyActivityTableIsRefusedAtItsRow) {
    const std::string command = small_basin("");
    const std::map<std::string, std::string> faults{
        {"fips,gas (MMcf)\n30101,5\n", "row 1, column \"gas (MMcf)\""},
        {"fips,gas\n30101,-5\n", "row 2, column \"gas\""},
        {"fips,gas\n30101,5\n30101,6\n", "row 3, column \"fips\""},
        {"fips,spuds,oil_spuds\n30101,5,6\n", "the total is less than its parts"}};
    for (const auto& [table, words] : faults) {
        write("activity.csv", table);
        EXPECT_THAT(refusal(command), HasSubstr(words));
    }
}

}  // namespace
}  // namespace wellgrid
