// The WRAP 2002 method against its report's tables and worked examples.

#include "emis/fixture.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid {
namespace {

using Wrap = MethodTest;

TEST_F(Wrap, GivesTheWorkedGasWellAndOilWellOfAppendixB) {
    estimate(
        "id,fips,type,oil,gas,completion_date\nG,56035,gas,2968,193559,2002-06-25\nO,56035,oil,8758,0,2002-02-04\n");
    EXPECT_NEAR(tons_of("gas_well_tanks", "VOC"), 13.299, 5e-4);
    EXPECT_NEAR(tons_of("gas_well_tanks", "benzene"), 0.1277, 5e-5);
    EXPECT_NEAR(tons_of("gas_well_dehydrators", "VOC"), 7.288, 5e-4);
    EXPECT_NEAR(tons_of("gas_well_heaters", "NOX"), 0.5136, 5e-5);
    EXPECT_NEAR(tons_of("gas_well_pneumatics", "VOC"), 0.1173, 5e-5);
    EXPECT_CLOSE(tons_of("gas_well_completions", "VOC"), 86);
    EXPECT_CLOSE(tons_of("gas_well_heaters", "CO"), 367.92 / 2000 * 214 / 365);
    EXPECT_NEAR(tons_of("oil_well_tanks", "VOC"), 1.9196, 5e-5);
    EXPECT_NEAR(tons_of("oil_well_pneumatics", "VOC"), 0.0915, 5e-5);
    EXPECT_CLOSE(tons_of("oil_well_heaters", "NOX"), 0.021895);
}

TEST_F(Wrap, GivesTheCompressorsOfTable2_9AndTheMediumFacilitiesOfTable2_13) {
    estimate(
        "id,fips,type,gas\nAK,02185,gas,3496429130\nCO,08045,gas,1241311742\nMT,30071,gas,86761832\n"
        "NM,35045,gas,1716107712\nND,38053,gas,59979925\nOR,41009,gas,837067\nSD,46063,gas,10955008\n"
        "UT,49047,gas,283408406\nWY,56035,gas,1708567844\n");
    const std::map<std::string, double> expected{{"02185", 0},  {"08045", 0},   {"30071", 2027}, {"38053", 1401},
                                                 {"41009", 20}, {"46063", 256}, {"49047", 1162}, {"56035", 7003}};
    for (const auto& [county, nox] : expected) {
        EXPECT_NEAR(tons_of("compressors", "NOX", county), nox, 0.55) << county;
    }
    EXPECT_NEAR(tons_of("compressors", "NOX", "35045"), 40095, 1.1);
    EXPECT_NEAR(tons_of("medium_transmission", "NOX", "46063"), 28.3, 0.05);
    EXPECT_EQ(tons_of("medium_gas_plants", "NOX", "46063"), 0);
    EXPECT_NEAR(tons_of("medium_transmission", "NOX", "49047") + tons_of("medium_gas_plants", "NOX"), 1206, 0.5);
}

TEST_F(Wrap, PumpHydraulicsInLaminarAndTurbulentFlow) {
    const equipment::PumpSystem system{4380, 4380, 0.1, 0.6, 0.85, 0.2, 1.076e-5, 3000, 140};
    // bbl a year, depth, Reynolds number, friction head, engine hp
    const std::vector<std::array<double, 5>> cases{{5000, 3000, 1053, 0.04545, 1.1882},
                                                   {50000, 1000, 10534, 0.7477, 3.9636},
                                                   {500000, 2000, 105336, 105.87, 83.405}};
    for (const auto& c : cases) {
        const auto duty = equipment::pump_duty(system, c[0], c[1]);
        EXPECT_NEAR(duty.reynolds, c[2], 0.6);
        EXPECT_NEAR(duty.friction_ft, c[3], c[3] * 2e-4);
        EXPECT_NEAR(duty.engine_hp, c[4], c[4] * 1e-4);
    }
}

TEST_F(Wrap, CbmWellsHavePumpsByStateAndNoWellheadSources) {
    estimate(
        "id,fips,type,formation,gas,water,depth\nA,08067,cbm,,1,5000,3000\nB,56005,cbm,,1,50000,1000\n"
        "C,35045,gas,Fruitland Coal,1,500000,2000\nD,30003,cbm,,1,5000,3000\nE,49007,cbm,,1,5000,3000\n");
    EXPECT_NEAR(tons_of("cbm_pumps", "NOX", "08067"), 0.07573, 1e-5);
    EXPECT_NEAR(tons_of("cbm_pumps", "NOX", "56005"), 0.12841, 1e-5);
    EXPECT_NEAR(tons_of("cbm_pumps", "NOX", "35045"), 5.3155, 3e-4);
    EXPECT_EQ(tons_of("cbm_pumps", "NOX", "30003") + tons_of("cbm_pumps", "NOX", "49007"), 0);
    EXPECT_EQ(tons("VOC"), 0);
}

constexpr double rig_nox_per_foot_day = 13.5 / 11896 / 80.6;

TEST_F(Wrap, RigsTakeTheirFormationsAveragesAndTheirCountysSulfur) {
    // Dakota averages 6,000 ft and 20 days. Diesel in San Juan County has 0.240 % sulfur.
    estimate(
        "id,fips,formation,depth,spud_date,completion_date\nA,35045,Dakota,4000,2002-03-01,2002-03-11\n"
        "B,35039,DAKOTA,8000,2002-03-01,2002-03-31\nC,35039,Gallup,1000,2002-03-01,2002-03-06\n"
        "OLD,35039,Dakota,9000,2001-03-01,2001-09-01\n");
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX", "35045"), rig_nox_per_foot_day * 6000 * 20);
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX", "35039"), rig_nox_per_foot_day * (6000 * 20 + 1000 * 5));
    EXPECT_CLOSE(tons_of("drill_rigs", "SO2", "35045"), 3.3 * 6000 / 11896 * 20 / 80.6 * 0.240 / 0.270);
}

TEST_F(Wrap, RigsFallBackOnTheFieldsCommonestFormationAndOnTheState) {
    estimate(
        "id,fips,field,formation,depth,spud_date,completion_date\n"
        "A,56035,Jonah,Lance,9000,2002-03-01,2002-03-11\nB,56035,Jonah,Lance,9000,2002-03-01,2002-03-11\n"
        "C,56035,Jonah,Frontier,3000,2002-03-01,2002-04-10\n"
        "BLANK,56037,Jonah,,,2002-03-01,\nALONE,56013,Other,Madison,,2002-03-01,2002-02-01\n");
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX", "56037"), rig_nox_per_foot_day * 9000 * 10);
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX", "56013"), rig_nox_per_foot_day * 7000 * 20);
}

TEST_F(Wrap, RigsTakeFieldAveragesWithoutAFormationColumn) {
    estimate(
        "id,fips,field,depth,spud_date,completion_date\nA,56035,Jonah,9000,2002-03-01,2002-03-11\n"
        "B,56037,Jonah,7000,2002-03-01,2002-03-31\nC,56013,Other,100,2002-03-01,2002-03-02\n");
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX", "56035"), rig_nox_per_foot_day * 8000 * 20);
}

TEST_F(Wrap, WyomingControlsTanksAbove18Point3BarrelsADay) {
    // 18.3 × 365 is 6,679.5 bbl. The December well makes 1,000 bbl in 31 days.
    estimate("id,fips,type,oil,completion_date\nA,56035,gas,6679,\nB,56037,gas,6680,\nC,56013,gas,1000,2002-12-20\n");
    EXPECT_CLOSE(tons_of("gas_well_tanks", "VOC"), 6679.0 / 365 * 3271 / 2000);
    EXPECT_CLOSE(tons_of("gas_well_tanks_controlled", "VOC"), 7680.0 / 365 * 65.74 / 2000);
}

TEST_F(Wrap, EachStateHasItsControlsAndExclusions) {
    std::string wells = "id,fips,type,oil,gas,completion_date\n";
    for (const char* county : {"02185", "06029", "08045", "30071", "38053", "48389"}) {
        wells += fmt::format("W{0},{0},gas,365,365000,2002-01-01\n", county);
    }
    EXPECT_THAT(estimate(wells).out, HasSubstr("--adopt"));
    EXPECT_CLOSE(tons("VOC", {{"county", "02185"}}), 86);  // completions only
    EXPECT_EQ(tons("VOC", {{"county", "06029"}}) + tons("NOX", {{"county", "06029"}}), 0);
    EXPECT_CLOSE(tons("VOC", {{"county", "08045"}}), 16.664 + 0.2);
    EXPECT_CLOSE(tons_of("gas_well_completions", "CO", "08045"), 0.44);
    EXPECT_CLOSE(tons("VOC", {{"county", "30071"}}), 2.3 + 0.2 + 65.74 / 2000);
    EXPECT_CLOSE(tons("VOC", {{"county", "38053"}}), 86 + 0.2 + (65.74 + 27485.6) / 2000);
    EXPECT_CLOSE(tons("VOC", {{"county", "48389"}}), 86 + 0.2 + (3271 + 27485.6) / 2000);  // Texas: the defaults
}

TEST_F(Wrap, WellsOfNoTypeAreClassedByTheirGasOilRatio) {
    const std::string wells =
        "id,fips,oil,gas\nA,08123,1000,1000\nB,38053,1000,1000\nC,38061,1000,6000\nIDLE,38105,0,0\n";
    estimate(wells);
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC", "08123"), 0.2);
    EXPECT_CLOSE(tons_of("oil_well_pneumatics", "VOC"), 0.1);
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC", "38061"), 0.2);
    EXPECT_EQ(tons("VOC", {{"county", "38105"}}), 0);
    estimate(wells, "--gas-oil-ratio 0.5");
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC"), 0.6);
}

TEST_F(Wrap, SaysWhatItCouldNotEstimateAndKeepsTotalHapOutOfFf10) {
    const Outcome run = estimate("id,fips,type,oil,gas\nA,56035,oil,365,10\n");
    for (const char* words : {"WRAP 2002 method, factors of 2002", "drill rigs: add a spud_date", "completion_date"}) {
        EXPECT_THAT(run.out, HasSubstr(words));
    }
    EXPECT_CLOSE(tons("HAP"), 2.66 / 2000 + 0.004);
    EXPECT_EQ(ff10_tons("out/nonpoint.csv", {{"poll", "HAP"}}), 0);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"poll", "71432"}}), 0.014 / 2000);
}

}  // namespace
}  // namespace wellgrid
