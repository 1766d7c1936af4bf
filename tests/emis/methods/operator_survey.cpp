// The South San Juan method: the report's split to counties, and a synthetic survey worked by hand.

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

/// The basin over the respondent: wells 2, condensate 2, oil 4, gas 4, CBM water 5, spuds 5. San Juan County has three
/// quarters of each.
class Surveyed : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        write("activity.csv",
              "fips,oil_wells,gas_wells,cbm_wells,oil,condensate,gas,cbm_gas,cbm_water,spuds\n"
              "35045,15,45,15,30000,6000,3000000,750000,300000,15\n35039,5,15,5,10000,2000,1000000,250000,100000,5\n");
        write("survey/respondents.csv", m_respondents);
        write("survey/gas_analyses.csv",
              "operator,gas,voc_mole_fraction,voc_molecular_weight,molecular_weight,heating_value_btu_scf,"
              "voc_in_organics,h2s_by_weight,methane_by_weight\n"
              "A,conventional,0.1,50,20,1200,0.25,0.001,0.7\nA,cbm,0.01,45,17,1000,0.02,,\n");
    }

    const std::string m_respondents =
        "operator,oil_wells,gas_wells,cbm_wells,oil,condensate,gas,cbm_gas,cbm_water,spuds,workovers,skipped\n"
        "A,10,30,10,10000,4000,1000000,250000,80000,4,6,\n";
    const std::string m_command = "inventory --year 2006 --activity activity.csv --survey survey -o out";
    static constexpr double conventional_voc_per_mcf = 1000.0 / 379 * 0.1 * 50 / 2000;
    static constexpr double cbm_voc_per_mcf = 1000.0 / 379 * 0.01 * 45 / 2000;
};

TEST_F(Surveyed, SplitsTheSouthSanJuanTotalsAsTables4And5Do) {
    succeeds("run -o out", {in_checkout("examples/south-san-juan-2006/case.toml")});
    // McKinley, Rio Arriba, San Juan, Sandoval, and tribal land in all of them.
    const std::map<std::pair<std::string, std::string>, std::array<double, 5>> printed{
        {{"drill_rigs", "NOX"}, {1, 293, 539, 15, 52}},    {{"heaters", "NOX"}, {2, 316, 474, 12, 94}},
        {{"workovers", "NOX"}, {3, 344, 516, 14, 102}},    {{"artificial_lift", "NOX"}, {7, 843, 535, 113, 477}},
        {{"oil_tanks", "VOC"}, {12, 1367, 868, 183, 773}}, {{"condensate_tanks", "VOC"}, {0, 1908, 2041, 15, 401}},
        {{"blowdowns", "VOC"}, {0, 6180, 6933, 31, 1150}}, {{"completions", "VOC"}, {48, 6233, 7931, 280, 2074}},
        {{"fugitives", "VOC"}, {14, 1779, 2264, 80, 592}}};
    for (const auto& [key, values] : printed) {
        std::size_t i = 0;
        for (const char* county : {"35031", "35039", "35045", "35043"}) {
            EXPECT_NEAR(tons_of(key.first, key.second, county), values.at(i++), 3) << key.first << ' ' << county;
        }
        EXPECT_NEAR(tons(key.second, {{"category", key.first}, {"tribal", "yes"}}), values[4], 3) << key.first;
    }
}

TEST_F(Surveyed, EnginesAreFilledDeterioratedAndScaledByTheirOwnActivity) {
    write("survey/engines.csv",
          "operator,use,model,count,horsepower,load,hours,nox_g_hp_hr\n"
          "A,compressors,M1,1,100,0.5,1000,10\nA,compressors,M2,3,1000,90%,1000,2\n"
          "A,compressors,M1,1,900,0.8,1000,\n"  // its model's 10
          "A,compressors,M3,1,110,0.8,1000,\n"  // the 10 of an engine of its size
          "A,compressors,M4,1,400,,1000,\n"     // the mean factor, 4, and the mean load, 0.8
          "A,cbm_pumps,,2,20,0.5,1000,12\nA,salt_water_disposal,,1,50,1,1000,12\nA,artificial_lift,,1,10,1,1000,12\n");
    const Outcome run = succeeds(m_command + " --factors " + write("wear.toml", "deterioration.NOX = 1.5\n"));
    const double grams = 1000 * (50 * 10 + 2700 * 2 + 720 * 10 + 88 * 10 + 320 * 4);
    EXPECT_CLOSE(tons_of("compressors", "NOX"), grams / 907185 * 4);
    EXPECT_CLOSE(tons_of("compressors", "NOX", "35045"), grams / 907185 * 3);
    EXPECT_CLOSE(tons_of("cbm_pumps", "NOX"), 20000.0 * 12 * 1.5 / 907185 * 5);
    EXPECT_CLOSE(tons_of("salt_water_disposal", "NOX"), 50000.0 * 12 * 1.5 / 907185 * 5);
    EXPECT_CLOSE(tons_of("artificial_lift", "NOX"), 10000.0 * 12 * 1.5 / 907185 * 4);
    EXPECT_THAT(run.out, HasSubstr("50 % of its wells, 25 % of its gas, 29 % of its oil, 20 % of its spuds"));
}

TEST_F(Surveyed, RigsWorkTheirOperatorsSpudsAndBurnSulfur) {
    write("survey/rigs.csv",
          "operator,use,rig,horsepower,load,hours_per_event,nox_g_hp_hr,fuel_lb_hp_hr\n"
          "A,drill_rigs,1,1000,0.5,100,8,0.4\nA,drill_rigs,2,600,0.5,100,8,0.4\nA,workovers,3,400,0.5,10,8,0.4\n");
    succeeds(m_command);
    const double hp_hours = 2 * (50000 + 30000) * 5;  // two spuds a rig
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX"), hp_hours * 8 / 907185);
    EXPECT_CLOSE(tons_of("drill_rigs", "SO2"), hp_hours * 0.4 * 2400e-6 * (1 - 0.022) * 64.066 / 32.065 / 2000);
    EXPECT_CLOSE(tons_of("workovers", "NOX"), 6 * 2000.0 * 8 / 907185 * 2);
}

TEST_F(Surveyed, VentsAndLeaksKeepConventionalAndCbmGasApart) {
    write("survey/vents.csv",
          "operator,source,mcf_per_event,events,engines,gas\nA,blowdowns,10,100,,\n"
          "A,recompletions,500,2,,conventional\nA,compressor_startups,2,10,3,cbm\n");
    write("survey/components.csv",
          "operator,service,component,count,gas\nA,gas,valves,100,cbm\nA,light_oil,flanges,50,\n");
    write("survey/pneumatic_devices.csv", "operator,count,bleed_scf_hr,gas\nA,10,5,conventional\n");
    write("survey/pumps.csv",
          "operator,count,scf_per_day,hours,scf_per_gallon,gallons\nA,2,240,1000,,\nA,1,,,40,100\n");
    succeeds(m_command);
    EXPECT_CLOSE(tons_of("blowdowns", "VOC"), 800 * conventional_voc_per_mcf * 4);  // a fifth of its gas is CBM
    EXPECT_CLOSE(tons_of("blowdowns_cbm", "VOC"), 200 * cbm_voc_per_mcf * 4);
    EXPECT_CLOSE(tons_of("blowdowns", "CH4"), 800 * 1000.0 / 379 * 20 * 0.7 / 2000 * 4);
    EXPECT_CLOSE(tons_of("recompletions", "VOC"), 1000 * conventional_voc_per_mcf * 5);
    EXPECT_CLOSE(tons_of("compressor_startups_cbm", "VOC"), 60 * cbm_voc_per_mcf * 4);
    EXPECT_CLOSE(tons_of("fugitives_cbm", "VOC"), 100 * 4.5e-3 * 8760 / 907.185 * 0.02 * 2);
    EXPECT_CLOSE(tons_of("fugitives", "VOC"), 50 * 1.1e-4 * 8760 / 907.185 * 0.25 * 2);
    EXPECT_CLOSE(tons_of("pneumatic_devices", "VOC"), 438 * conventional_voc_per_mcf * 2);
    EXPECT_CLOSE(tons_of("pneumatic_pumps", "VOC"), (20 + 4) * conventional_voc_per_mcf * 2);
}

TEST_F(Surveyed, HeatersLiquidsDehydratorsAndFlares) {
    write("survey/heaters.csv", "operator,count,mmbtu_hr,hours,cycling\nA,30,0.5,4000,0.5\n");
    write("survey/loading.csv",
          "operator,liquid,bbl,saturation,vapour_psia,vapour_molecular_weight,temperature_rankine\n"
          "A,condensate,4000,0.6,5,66,520\n");
    write("survey/tanks.csv", "operator,liquid,voc_lb_bbl\nA,oil,2\n");
    write("survey/dehydrators.csv",
          "operator,throughput_mcf,field_voc_tons,still_vent_lb_mcf,reboiler_nox_tons\nA,500000,3,0.01,1\n");
    write("survey/flares.csv", "operator,source,mcf\nA,completion_flaring,1000\n");
    succeeds(m_command);
    EXPECT_CLOSE(tons_of("heaters", "NOX"), 30000.0 / 1200 * 100 / 2000 * 2);
    EXPECT_CLOSE(tons_of("condensate_loading", "VOC"), 12.46 * 0.6 * 5 * 66 / 520 * 168 / 2000 * 2);
    EXPECT_CLOSE(tons_of("oil_tanks", "VOC"), 40000 * 2 / 2000.0);
    EXPECT_CLOSE(tons_of("dehydrators", "VOC"), 3 * 4 + 4e6 * 0.01 / 2000);
    EXPECT_CLOSE(tons_of("dehydrators", "NOX"), 5e6 / 500000);
    EXPECT_CLOSE(tons_of("completion_flaring", "CO"), 1200 * 0.37 / 2000 * 5);
    EXPECT_CLOSE(tons_of("completion_flaring", "SO2"), 1e6 / 379 * 20 * 0.001 * 64.066 / 34.081 / 2000 * 5);
}

TEST_F(Surveyed, ARespondentThatSkippedACategoryIsNotInItsShare) {
    write("survey/respondents.csv", m_respondents + "B,0,0,0,0,0,1000000,250000,0,0,0,blowdowns_cbm\n");
    write("survey/vents.csv",
          "operator,source,mcf_per_event,events,gas\nA,blowdowns,10,10,cbm\nA,blowdowns,10,10,conventional\n");
    write("survey/totals.csv", "category,pollutant,tons\nheaters,NOx,80\n");
    succeeds(m_command);
    EXPECT_CLOSE(tons_of("blowdowns_cbm", "VOC"), 100 * cbm_voc_per_mcf * 4);
    EXPECT_CLOSE(tons_of("blowdowns", "VOC"), 100 * conventional_voc_per_mcf * 2);
    EXPECT_CLOSE(tons_of("heaters", "NOX", "35039"), 20);
}

TEST_F(Surveyed, TheBlankTemplateIsReadOnceItHasAnAnswer) {
    std::filesystem::remove_all("survey");
    std::filesystem::copy(in_checkout("data/survey-template"), "survey");
    EXPECT_THAT(refusal(m_command), HasSubstr("the survey has no answers"));
    write("survey/totals.csv", text_of("survey/totals.csv") + "heaters,NOX,80,\n");
    succeeds(m_command);
    EXPECT_CLOSE(tons("NOX"), 80);
}

TEST_F(Surveyed, AWorkbookGivesWhatItsTablesGive) {
    write("survey/pneumatic_devices.csv", "operator,count,bleed_scf_hr,gas\nA,10,5,conventional\n");
    GDALAllRegister();
    {
        const GDALDatasetUniquePtr tables{GDALDataset::Open("CSV:survey", GDAL_OF_VECTOR)};
        const GDALDatasetUniquePtr book{
            GetGDALDriverManager()->GetDriverByName("XLSX")->Create("survey.xlsx", 0, 0, 0, GDT_Unknown, nullptr)};
        ASSERT_TRUE(tables && book);
        for (OGRLayer* table : tables->GetLayers()) { book->CopyLayer(table, table->GetName()); }
    }
    succeeds(changed(m_command, "--survey survey", "--survey survey.xlsx"));
    EXPECT_CLOSE(tons_of("pneumatic_devices", "VOC"), 438 * conventional_voc_per_mcf * 2);
}

TEST_F(Surveyed, FaultsAreRefusedAtTheirFileAndRow) {
    const auto error_with = [&](const std::string& table, const std::string& text) {
        write("survey/" + table, text);
        std::string error = refusal(m_command);
        std::filesystem::remove("survey/" + table);
        return error;
    };
    EXPECT_THAT(error_with("engines.csv", "operator,use,horsepower,load,hours\nA,compressors,100,27,100\n"),
                ::testing::AllOf(HasSubstr("engines.csv, row 2, column \"load\""), HasSubstr("write 0.27")));
    EXPECT_THAT(error_with("loading.csv",
                           "operator,liquid,bbl,saturation,vapour_psia,vapour_molecular_weight,"
                           "temperature_rankine\nA,oil,1,0.6,5,66,60\n"),
                HasSubstr("not in degrees Rankine"));
    EXPECT_THAT(error_with("tanks.csv", "operator,liquid,voc_lb_bbl\nZ,oil,2\n"),
                HasSubstr("not among the respondents"));
    EXPECT_THAT(error_with("engine.csv", "operator\nA\n"), HasSubstr("no table of this name"));
    EXPECT_THAT(
        error_with("respondents.csv", m_respondents + "B,0,31,0,0,0,0,0,0,0,0,\n"),
        ::testing::AllOf(HasSubstr("respondents.csv, row 3"), HasSubstr("61 gas wells, and the whole basin has 60")));
}

TEST_F(Surveyed, AnOperatorWeighsByItsProductionAndDisposalNeedsNoCbm) {
    std::filesystem::remove("survey/gas_analyses.csv");
    write("activity.csv", "fips,gas_wells,condensate,gas,water\n35045,100,2000,2000,50000\n");
    write("survey/respondents.csv",
          "operator,gas_wells,condensate,gas,water\nA,25,1000,500,12500\nB,25,1000,500,12500\n");
    write("survey/tanks.csv",
          "operator,liquid,voc_lb_bbl\nA,condensate,8\nA,condensate,10\na,condensate,12\nB,condensate,2\n");
    write("survey/engines.csv",
          "operator,use,horsepower,load,hours,nox_g_hp_hr\nA,salt_water_disposal,100,1,8760,10\n");
    succeeds(m_command);
    EXPECT_CLOSE(tons_of("condensate_tanks", "VOC"), (10 + 2) / 2.0 * 2000 / 2000);
    EXPECT_CLOSE(tons_of("salt_water_disposal", "NOX"), 100 * 8760 * 10 / 907185.0 * 2);
}

}  // namespace
}  // namespace wellgrid
