// Factor files, and the inventories and facilities that an agency supplies.

#include "emis/fixture.hpp"
#include "points/points.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {
namespace {

class Agency : public MethodTest {
protected:
    const std::string m_wells =
        "id,fips,type,oil,gas\nA,56035,gas,9000,1000\nB,56037,gas,10,1000\nC,49047,gas,10,1000\n";

    std::string refusal_with(const std::string& flags) {
        return refusal("inventory --year 2002 -o out --wells " + write("wells.csv", m_wells) + " " + flags);
    }
};

TEST_F(Agency, ACountysFactorBeatsItsStatesWhichBeatsTheGeneralOne) {
    write("own.toml",
          "gas_well_pneumatics.VOC = 1\nstate.WY.gas_well_pneumatics.VOC = 2\ncounty.56035.gas_well_pneumatics.VOC = "
          "3\n");
    EXPECT_THAT(estimate(m_wells, "--factors own.toml").out, HasSubstr("with your changes"));
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC", "49047"), 1);
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC", "56037"), 2);
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC", "56035"), 3);
    estimate(m_wells, "--factors own.toml --factors " + write("later.toml", "gas_well_pneumatics.VOC = 5\n"));
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC"), 15);
}

TEST_F(Agency, FactorsComeByCountyTableAddPollutantsAndSwitchSourcesOff) {
    write("voc.csv", "fips,value\n56037,7\n");
    write("own.toml",
          "[gas_well_pneumatics]\nVOC.by_county = 'voc.csv'\nmethane = 4\n[state.UT]\nall.estimate = false\n");
    estimate(m_wells, "--factors own.toml");
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC"), 7.2);
    EXPECT_CLOSE(tons("CH4"), 8);
    EXPECT_EQ(tons("NOX", {{"county", "49047"}}), 0);
}

TEST_F(Agency, AFaultyFactorIsRefusedAtItsLine) {
    const std::map<std::string, std::string> faults{
        {"cbm_pumps.pump_efficiency = 27", "For 27 % write 0.27"},
        {"drill_rigs.NOX = { value = 1, unit = 'kg/well' }", R"(the unit is "ton/well")"},
        {"drill_rigs.NOX = -1", "is negative"},
        {"drill_rigs.NOX = { source = 'ours' }", "it has no value"},
        {"drill_rig.NOX = 1", "drill_rigs"},
        {"state.XX.drill_rigs.NOX = 1", "not a US state"}};
    for (const auto& [line, words] : faults) {
        const std::string error = refusal_with("--factors " + write("own.toml", "version = 1\n" + line + "\n"));
        EXPECT_THAT(error, HasSubstr("own.toml, line 2"));
        EXPECT_THAT(error, HasSubstr(words));
    }
}

TEST_F(Agency, AnAdoptedInventoryReplacesItsCountiesOnly) {
    write("own.csv", "fips,scc,pollutant,tons,tribal\n56035,2310020600.0,NOx,12,\n6029,2310010200,VOC,30,yes\n");
    estimate(m_wells, "--adopt own.csv");
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"region_cd", "56035"}}), 12);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"scc", "2310020600"}, {"region_cd", "56035"}, {"poll", "NOX"}}), 12);
    EXPECT_CLOSE(tons("VOC", {{"county", "06029"}, {"tribal", "yes"}}), 30);
    EXPECT_CLOSE(tons_of("gas_well_pneumatics", "VOC"), 0.4);
    estimate(m_wells, "--adopt " + ff10("ff10.csv", false, {compressors()}));
    EXPECT_CLOSE(tons("NOX", {{"county", "56035"}}), 100);
    write("own.csv", "fips,scc,pollutant,tons\n56000,2310020600,NOX,12\n");
    EXPECT_THAT(refusal_with("--adopt own.csv"), HasSubstr("is a whole state"));
}

TEST_F(Agency, MediumFacilitiesReplaceTheEstimateAndCountFrom25To100PotentialTons) {
    // Potential is tons × 8760 / hours: 40, 20 and 120.
    write("own.csv", "facility,fips,tons,hours\nA,49047,20,4380\nB,49047,20,8760\nC,49047,60,4380\nD,49013,5,\n");
    estimate(m_wells, "--medium-facilities own.csv");
    EXPECT_CLOSE(tons_of("medium_facilities", "NOX"), 25);
    EXPECT_EQ(tons_of("medium_gas_plants", "NOX") + tons_of("medium_transmission", "NOX"), 0);
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"what", "facility counted elsewhere"}}).size(), 2U);
    write("own.csv", "region_cd,poll,ann_value\n49047,VOC,30\n");  // read as NOx if `poll` were passed over
    EXPECT_THAT(refusal_with("--medium-facilities own.csv"), HasSubstr("the column is not known"));
}

TEST_F(Agency, PermittedSourcesArePointsWhereTheyHaveAPositionAndReachTheirThreshold) {
    write("plants.csv",
          "facility,fips,scc,pollutant,tons,hours,lon,lat\nBIG,56035,20200254,NOX,30,,-109.8,42.6\n"
          "BIG,56035,20200254,VOC,1,,-109.8,42.6\nBIG,56035,20200254,HAP,1,,-109.8,42.6\n"
          "PART,56035,20200254,NOX,20,4380,109.7,42.6\nSMALL,56035,20200254,NOX,20,,-109.8,42.6\n"
          "NOWHERE,56037,20200254,NOX,50,,,\nUTAH,49047,20200254,NOX,90,,-109.5,40\n");
    estimate(m_wells, case_file("points = 'plants.csv'\npoint_threshold = { WY = 25, default = 100 }\n"));
    EXPECT_CLOSE(tons_of("permitted", "NOX"), 100);
    EXPECT_CLOSE(ff10_tons("out/point.csv"), 51);
    EXPECT_CLOSE(ff10_tons("out/point.csv", {{"longitude", "-109.7"}}), 20);
    EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"scc", "20200254"}}), 50);
    estimate(m_wells, "--points " + ff10("point.csv", true, {engine()}));
    EXPECT_CLOSE(tons_of("permitted", "NOX"), 100);
}

TEST_F(Agency, CategoriesAreLeftToThePointInventoryByState) {
    estimate(m_wells, case_file("left_to_points.WY = ['tanks', 'gas_well_tanks', 'compressors']\n"));
    EXPECT_EQ(tons_of("gas_well_tanks_controlled", "VOC"), 0);
    EXPECT_CLOSE(tons_of("gas_well_tanks", "VOC"), 10.0 / 365 * 3271 / 2000);  // Utah's
    EXPECT_CLOSE(tons_of("compressors", "NOX"), 1000 * 24076 / 1030453075.0 * 2 / 11.4);
    EXPECT_THAT(refusal_with(case_file("left_to_points.WY = ['pumpjacks']\n")),
                HasSubstr("no method has the category"));
}

TEST_F(Agency, PlumeHeightsAndTheLedgersElevatedTonsAreSmokes) {
    const Csv expected{synthetic_set("accepted/expected/stacks_plume.csv")};
    const std::string points = synthetic_set("accepted/inputs/point.csv");
    const std::string pstk = synthetic_set("accepted/inputs/PSTK");
    const StackDefaults defaults{pstk};
    std::size_t stacks = 0;
    double elevated = 0;
    read_inventory(
        points, [](const InventoryHeader&) {},
        [&](const Ff10Record& point) {
            const Cells smoke = expected.where({{"facility", std::string{point[3]}}}).at(0);
            EXPECT_NEAR(plume_height(defaults.stack_of(point)), std::stod(smoke.at("plume_height_m")), 0.0051)
                << point[3];
            EXPECT_EQ(point_source_of(point, defaults).elevated, smoke.at("elevated_20m") == "1") << point[3];
            elevated += smoke.at("elevated_20m") == "1" ? point.number(13).value_or(0) : 0;
            ++stacks;
        });
    EXPECT_EQ(stacks, expected.rows.size());
    succeeds("forecast --year 2002 --grid WRAP12 -o out", {"--inventory", points, "--pstk", pstk});
    EXPECT_CLOSE(Csv{"out/ledger.csv"}.sum("elevated"), elevated);
    EXPECT_EQ(text_of("out/PELVCONFIG"), text_of(synthetic_set("accepted/inputs/PELVCONFIG")));
}

TEST_F(Agency, ExplainTracesAWellToItsEquationFactorAndSource) {
    write("wells.csv", m_wells + "D,08045,gas,10,1000\n");
    write("own.toml", "gas_well_pneumatics.VOC = { value = 0.5, source = 'Our 2020 study' }\n");
    const std::string command = "explain --wells wells.csv --year 2002 --factors own.toml ";
    const std::string well = succeeds(command + "--well B --pollutant VOC").out;
    for (const char* words : {"wells.csv, row 3", "condensate / 365", "3271 lb/yr per bbl/day", "Appendix A",
                              "Our 2020 study (own.toml, line 1)", "VOC: 1 x 0.5 = 0.5 tons"}) {
        EXPECT_THAT(well, HasSubstr(words));
    }
    EXPECT_THAT(well, Not(HasSubstr("NOx")));
    EXPECT_THAT(succeeds(command + "--county 08045").out, HasSubstr("left out: in the point inventory"));
    EXPECT_THAT(refusal(command + "--well Z"), HasSubstr("there is no well"));
}

TEST_F(Agency, ExplainShowsAnAdoptedCountyAsItIsGiven) {
    write("wells.csv", m_wells);
    write("own.csv", "fips,scc,pollutant,tons\n56035,2310020600,NOX,12\n56035,2310010200,VOC,30\n");
    const std::string text =
        succeeds("explain --wells wells.csv --year 2002 --adopt own.csv --county 56035 --pollutant nox").out;
    EXPECT_THAT(text, HasSubstr("12 tons"));
    EXPECT_THAT(text, Not(HasSubstr("30 tons")));
    EXPECT_THAT(text, Not(HasSubstr("equation")));
}

}  // namespace
}  // namespace wellgrid
