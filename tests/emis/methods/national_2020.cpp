// The national method: each equation against arithmetic, then the evidence, the bounds and the outputs.

#include <random>

#include "emis/methods/national_fixture.hpp"

namespace wellgrid {
namespace {

TEST_F(NationalEquation, ReportedFlaring) {
    run("oil_wells,associated_gas,flared", "1,100000,100000");
    const std::string flare = "oil_well_reported_flaring";
    EXPECT_CLOSE(tons_of(flare, "NOX"), 1e5 * heat / 1000 * 0.068 / 2000);
    const double co = 1e5 * heat / 1000 * 0.37 / 2000;
    EXPECT_CLOSE(tons_of(flare, "CO"), co);
    EXPECT_CLOSE(tons_of(flare, "CH4"), 1e5 * 0.08 * methane);
    EXPECT_CLOSE(tons_of(flare, "VOC"), 1e5 * 0.08 * voc);
    EXPECT_CLOSE(tons_of(flare, "benzene"), 1e5 * 0.08 * voc * 0.01);
    EXPECT_CLOSE(tons_of(flare, "CO2"), 1e5 * (0.92 * co2_if_burnt + 0.08 * moles * 0.05 * 44.01) - co * 44.01 / 28.01);
    const double gas_weight = 0.8 * 16.043 + 5 + 0.05 * 44.01 + 0.05 * 28.013;
    EXPECT_CLOSE(tons_of(flare, "SO2"), 1e5 * moles * gas_weight * 0.002 * 64.066 / 34.081);
    EXPECT_CLOSE(tons("CH4"), tons_of(flare, "CH4"));  // no gas is left for any other source
}

TEST_F(NationalEquation, FlaringByShareOnlyWhereNoneIsReportedAndVenting) {
    const std::string factors = "oil_well_flaring.share = 0.1\noil_well_venting.methane = 0.5\n";
    run("oil,associated_gas,flared", "1000,100000,", factors);
    EXPECT_CLOSE(tons_of("oil_well_flaring", "NOX"), 1e4 * heat / 1000 * 0.068 / 2000);
    EXPECT_CLOSE(tons_of("oil_well_venting", "VOC"), 500 * kg * voc / methane);
    run("oil,associated_gas,flared", "1000,100000,0", factors);
    EXPECT_EQ(tons("NOX", {{"scc", "2310011001"}}), 0);
}

TEST_F(NationalEquation, TanksTheirFlaresLoadingAndWaterTanks) {
    run("oil,oil_well_water", "1e6,2e6", "oil_well_tanks.methane = 0.01\noil_well_tank_flaring.co2 = 4\n");
    EXPECT_CLOSE(tons_of("oil_well_tanks", "CH4"), 1e4 * kg);
    EXPECT_CLOSE(tons_of("oil_well_tanks", "benzene"), 1e4 * kg * 50 / 16.043 * 0.02);
    const double flared_mcf = 4e6 * kg / (0.98 * moles * 44.01 * (0.5 + 0.5 * 50 * 4 / 58.12));
    EXPECT_CLOSE(tons_of("oil_well_tank_flaring", "NOX"),
                 flared_mcf * (505 + 25 * 21300.0 / 379) / 1000 * 0.068 / 2000);
    EXPECT_CLOSE(tons_of("oil_well_tank_flaring", "VOC"), flared_mcf * 0.02 * moles * 25);
    EXPECT_NEAR(tons_of("oil_well_truck_loading", "VOC"), 1e6 * 42 / 1000 * 2.26 / 2000, 0.02);  // the report's 2.26 lb
    EXPECT_CLOSE(tons_of("oil_well_water_tanks", "VOC"), 2e6 * 0.27 * 0.18 / 2000);
}

TEST_F(NationalEquation, ControllersPumpsAndLeaks) {
    const std::string equipment =
        " = { separators = 1, meters = 2, compressors = 0.1, dehydrators = 0.2, heaters = 0.5, tanks = 3 }\n";
    at_gas_wells(
        "gas_well_pneumatic_devices = { high_bleed = 0.1, intermittent = 2, low_bleed = 1 "
        "}\ngas_well_pneumatic_pumps.pumps = 0.5\ngas_well_fugitives" +
        equipment);
    EXPECT_CLOSE(tons_of("gas_well_pneumatic_devices", "CH4"), 10 * (3.73 + 27 + 1.39) * 8.76 * methane);
    EXPECT_CLOSE(tons_of("gas_well_pneumatic_pumps", "VOC"), 10 * 0.5 * 13.3 * 8.76 * voc);
    EXPECT_CLOSE(tons_of("gas_well_fugitives", "CH4"),
                 10 * (8.87 + 9.65 + 2 * 7.04 + 1.38 + 0.2 * 8.09 + 0.5 * 5.22 + 3 * 1.83) * 8.76 * methane);
    run("oil_wells,associated_gas", "10,1e7", "oil_well_fugitives" + equipment);
    EXPECT_CLOSE(tons_of("oil_well_fugitives", "CH4"),
                 10 * (4.13 + 4.77 + 2 * 12.4 + 1.38 + 0.2 * 8.09 + 0.5 * 3.2 + 3 * 1.91) * 8.76 * methane);
}

TEST_F(NationalEquation, SourcesThatAreKnownByTheirMethane) {
    const std::map<std::string, double> activity{
        {"liquids_unloading", 10}, {"blowdowns", 10},        {"workovers", 10},        {"completions", 2},
        {"dehydrators", 1e7},      {"workover_flaring", 10}, {"completion_flaring", 2}};
    std::string factors;
    for (const auto& [name, units] : activity) {
        factors += fmt::format("gas_well_{}.methane = {}\n", name, 1000 / units);
    }
    at_gas_wells(factors);
    for (const auto& [name, units] : activity) {
        const bool flares = name.ends_with("flaring");
        EXPECT_CLOSE(tons_of("gas_well_" + name, "VOC"), 1000 * kg * voc / methane * (flares ? 0.02 : 1)) << name;
        EXPECT_CLOSE(tons_of("gas_well_" + name, "NOX"), flares ? 1000 * kg / methane * heat / 1000 * 0.068 / 2000 : 0)
            << name;
    }
}

TEST_F(NationalEquation, GasEnginesAndHeaters) {
    at_gas_wells("gas_well_compressors = { engines = 0.1, work = 1e6, new = 0.25 }\ngas_well_heaters.heaters = 2\n");
    const double work = 0.75e6 / 907185;
    EXPECT_CLOSE(tons_of("gas_well_compressors", "NOX"), work * 11.99);
    EXPECT_CLOSE(tons_of("gas_well_compressors_controlled", "NOX"), 0.25e6 * 1.0 / 907185);
    EXPECT_CLOSE(tons_of("gas_well_compressors", "CO2"),
                 0.75e6 * 0.507 / 2000 / (methane + voc) * co2_if_burnt -
                     work * 44.01 * (40.93 / 28.01 + 4.82 / 16.043 + 1.28 * 4 / 58.12));
    EXPECT_CLOSE(tons_of("gas_well_heaters", "PM25-PRI"), 10 * 2 * 0.07 * 5158 / heat * 7.6 / 2000);
    // A well's own completion date settles its engine.
    write("wells.csv",
          "id,fips,type,oil,gas,completion_date\nOld,38053,oil,1,1e6,2010-12-31\nNew,38061,oil,1,1e6,2016-07-15\n");
    succeeds("inventory --year 2016 --method national-2020 -o out --wells wells.csv --factors " +
             write("lift.toml", "oil_well_artificial_lift.work = 907185\n"));
    EXPECT_CLOSE(tons("NOX", {{"scc", "2310011600"}, {"county", "38053"}}), 11.99);
    EXPECT_CLOSE(tons("NOX", {{"scc", "2310011600"}, {"county", "38061"}}), 184.0 / 366);
}

TEST_F(NationalEquation, ABasinsCompressorsAreCountedOverAllItsWellheads) {
    write("activity.csv", "fips,oil_wells,gas_wells,oil,associated_gas,gas\n48329,865,135,13e6,35e6,12e6\n");
    succeeds("inventory --year 2020 --method national-2020 -o out --activity activity.csv");
    // The Permian's 2,647 compressors at 103,054 wellheads, each of 1.549 million hp-hr.
    const double pm_a_well = 2647.0 / 103054 * 1.549e6 * 0.05 / 907185;
    EXPECT_NEAR(tons("PM25-PRI", {{"scc", "2310020600"}}), 865 * pm_a_well, 1e-3);
    EXPECT_NEAR(tons("PM25-PRI", {{"scc", "2310021302"}}), 135 * pm_a_well, 1e-3);
    EXPECT_EQ(tons("NOX", {{"scc", "2310011600"}}), 0);
}

TEST_F(NationalEquation, RigsAndFracturing) {
    run("oil_wells,associated_gas,spuds,completions", "10,1e7,3,2",
        "oil_well_fracing.fraced = 0.5\noil_well_workover_rigs.events = 0.1\n");
    const double drilling = 3 * 3260 * 0.81 * 193;
    EXPECT_CLOSE(tons_of("oil_well_drill_rigs", "NOX"), drilling * 4 / 907185);
    EXPECT_CLOSE(tons_of("oil_well_drill_rigs", "SO2"), drilling * 0.367 * 15e-6 * 0.978 * 64.066 / 32.065 / 2000);
    EXPECT_CLOSE(tons_of("oil_well_drill_rigs", "CO2"), drilling * 0.367 * 0.87 * 44.01 / 12.011 / 2000);
    EXPECT_CLOSE(tons_of("oil_well_fracing", "PM25-PRI"), 2 * 0.5 * 14169 * 0.46 * 50 * 0.2 / 907185);
    EXPECT_CLOSE(tons_of("oil_well_workover_rigs", "NOX"), 10 * 0.1 * 488 * 0.8 * 9.6 * 3 / 907185);
}

class National : public MethodTest {
protected:
    static std::string flags(int year = 2016) {
        return fmt::format(" --method national-2020 --wells wells.csv --year {} ", year);
    }
};

TEST_F(National, ExplainNamesTheNearestEvidenceAndItsYear) {
    write("wells.csv", "id,fips,type,oil,gas\nND,38053,oil,1e4,1e5\nIL,17191,oil,1e4,1e5\n");
    const std::string bakken = succeeds("explain --well ND" + flags(2023)).out;
    for (const char* line :
         {"gas_analysis.methane [^\n]*county 38053's, 2020 carried forward: operators' reports",
          "gas_analysis.voc_per_methane +1.329 [^\n]*Williston Basin: EPA's SPECIATE 5.2, profile WIL03",
          "fugitives.separators [^\n]*Williston Basin, 2022 carried", "flaring.share [^\n]*ND, 2018 carried",
          "compressors.work [^\n]*the nation's, 2019 carried"}) {
        EXPECT_THAT(bakken, testing::ContainsRegex(line));
    }
    // The GHG Inventory's 450,100 intermittent controllers at 543,759 oil wells.
    EXPECT_THAT(succeeds("explain --well IL" + flags()).out,
                testing::ContainsRegex("devices.intermittent +0.8278 [^\n]*the nation's, 2016: "));
    write("ours.toml", "oil_well_gas_analysis.methane = { value = 0.5, source = 'our samples' }\n");
    EXPECT_THAT(succeeds("explain --well ND --factors ours.toml" + flags()).out,
                testing::ContainsRegex("methane +0.5 [^\n]*our samples"));
}

TEST_F(National, TheSummaryGivesTheSharesTheGapsAndTheYardstick) {
    write("wells.csv", "id,fips,type,oil,gas,flared\nA,38053,oil,1e4,1e5,2e4\n");
    const std::string told = succeeds("inventory -o out" + flags(2021)).out;
    double national = 0;
    for (const char* category : {"workover_rigs", "workover_flaring"}) {
        national += tons_of(std::string{"oil_well_"} + category, "NOX");
    }
    EXPECT_THAT(told, HasSubstr(fmt::format("rest on national values: {:.0f} % of NOx", 100 * national / tons("NOX"))));
    EXPECT_THAT(told, HasSubstr(fmt::format("carried forward: {:.0f} % of NOx",
                                            100 - 100 * tons_of("oil_well_reported_flaring", "NOX") / tons("NOX"))));
    EXPECT_THAT(told, HasSubstr("NEI for ND in 2017: NOx 17,712 (0.00), VOC 362,400"));
    EXPECT_THAT(told,
                testing::AllOf(HasSubstr("factor of two"), HasSubstr("SO2 of flares"), HasSubstr("soot from flares")));
    EXPECT_THAT(refusal("inventory -o out" + flags(2010)), HasSubstr("from 2011"));
    EXPECT_THAT(succeeds("inventory -o out --wells wells.csv --year 2011").out,
                HasSubstr("--method national-2023 is recommended"));
    EXPECT_THAT(succeeds("inventory -o out --wells wells.csv --year 2011 --method wrap-2002").out,
                Not(HasSubstr("recommended")));
}

TEST_F(National, NoWellLosesMoreCarbonThanItsGasHolds) {
    std::mt19937 random{2020};
    std::string wells = "id,fips,type,oil,gas,flared,completion_date,owner\n";
    std::map<std::string, double> gas;
    for (int i = 0; i < 60; ++i) {
        const std::string id = fmt::format("W{}", i);
        gas[id] = std::pow(10, static_cast<double>(random() % 40) / 10);
        wells +=
            fmt::format("{0},{1},{2},0,{3},{4},{5},{0}\n", id, std::array{36013, 38053, 35045, 17191}.at(random() % 4),
                        std::array{"oil", "gas", "cbm"}.at(i % 3), gas[id],
                        gas[id] * static_cast<double>(random() % 3) / 2, random() % 4 == 0 ? "2016-03-01" : "");
    }
    write("wells.csv", wells);
    std::string factors = "diesel_fuel.carbon = 0\n";  // pure methane, and none but its carbon
    for (const char* type : {"oil", "gas", "cbm"}) {
        factors += fmt::format(
            "{0}_well_gas_analysis.methane = 1\n{0}_well_fracing.estimate = false\n{0}_well_workover_rigs.estimate = "
            "false\n",
            type);
    }
    EXPECT_THAT(succeeds("inventory -o out --factors " + write("f.toml", factors) + flags()).out,
                HasSubstr("is cut to the gas"));
    std::size_t at_the_bound = 0;
    for (const auto& [id, mcf] : gas) {
        const Cells well{{"owner", id}};
        const double lost = (tons("CH4", well) / 16.043 + tons("CO2", well) / 44.01 + tons("CO", well) / 28.01 +
                             tons("VOC", well) * 4 / 58.12) *
                            2000 * 379 / 1000;
        EXPECT_LE(lost, mcf * (1 + 1e-6)) << id;
        at_the_bound += lost > mcf * (1 - 1e-6) ? 1 : 0;
    }
    EXPECT_GT(at_the_bound, 20U);
    EXPECT_LT(at_the_bound, 60U);
}

TEST_F(National, WellsAndTheirCountyTableAgreeWhereNoWellIsSmall) {
    write("wells.csv", "id,fips,type,oil,gas,water,flared\nA,38053,oil,1e4,1e5,500,2e4\nB,38053,oil,3e4,2e5,100,0\n");
    succeeds("inventory -o wells" + flags());
    write("activity.csv",
          "fips,oil_wells,spuds,completions,oil,associated_gas,flared,water\n38053,2,0,0,4e4,3e5,2e4,600\n");
    succeeds("run -o out --method national-2020 --year 2016 --activity activity.csv --grid WRAP36");
    for (const char* pollutant : {"NOX", "VOC", "CO", "SO2", "PM10-PRI", "PM25-PRI", "CH4", "CO2", "71432"}) {
        EXPECT_GT(ff10_tons("out/nonpoint.csv", {{"poll", pollutant}}), 0) << pollutant;
        EXPECT_CLOSE(ff10_tons("out/nonpoint.csv", {{"poll", pollutant}}),
                     ff10_tons("wells/nonpoint.csv", {{"poll", pollutant}}))
            << pollutant;
    }
}

TEST_F(National, ReportedFlaringHasItsOwnCellsInEverySetAndItsOwnMonths) {
    write("wells.csv",
          "id,fips,lon,lat,date,oil,gas,flared\nA,38053,-103.3,47.8,2016-01,1e4,1e4,0\nA,38053,-103.3,47.8,2016-03,1e4,"
          "1e4,5e3\nB,38053,-103.8,47.6,2016-01,1e5,1e5,0\n");
    for (const char* set : {"wrap", "epa", "exact"}) {
        EXPECT_THAT(succeeds(fmt::format("run -o out --grid WRAP12 --set {}{}", set, flags())).out, HasSubstr("passed"))
            << set;
        const int code = std::stoi(Csv{"out/ledger.csv"}.where({{"scc", "2310011001"}}).at(0).at("surrogate"));
        std::vector<double> cells;
        for (const auto& [key, fraction] : fractions_in("out/WRAP12/AGPRO")) {
            if (std::get<0>(key) == code) { cells.push_back(fraction); }
        }
        EXPECT_EQ(cells, std::vector{1.0}) << set;
    }
    const std::string references = text_of("out/ATREF");
    const std::size_t name = references.find("MONTHLY,", references.find("2310011001,")) + 8;
    EXPECT_THAT(text_of("out/ATPRO_MONTHLY"),
                HasSubstr(references.substr(name, references.find('\n', name) - name) + ",0.0000000,0.0000000,11.8"));
}

TEST_F(National, AStateWhoseFilesHaveNoFlaredColumnTakesItsShare) {
    write("wells.csv", "id,fips,type,oil,gas,flared\nA,38053,oil,1e4,1e5,2e4\nB,38053,oil,1e4,1e5,\n");
    write("montana.csv", "id,fips,type,oil,gas\nM,30083,oil,1e4,1e5\n");
    succeeds("inventory -o out --method national-2020 --year 2016 --wells wells.csv montana.csv");
    EXPECT_EQ(tons_of("oil_well_flaring", "NOX", "38053"), 0);
    EXPECT_GT(tons_of("oil_well_flaring", "NOX", "30083"), 0);
}

}  // namespace
}  // namespace wellgrid
