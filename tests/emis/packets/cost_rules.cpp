// Rules of CoST's SQL (run_project_future_year_inventory.sql), and the HAPs that follow their VOC.

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

class CostRule : public MethodTest {
protected:
    static Outcome apply(const std::string& kind, const std::string& packet, int year = 2028) {
        return succeeds(fmt::format("forecast --year {} -o out --inventory base.csv --{} {}", year, kind,
                                    write("packet.csv", packet)));
    }
    static double county_tons(const Cells& wanted = {}) { return ff10_tons("out/nonpoint.csv", wanted); }

    const std::string m_control = "REGION_CD,POLL,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED,FEB_PCTRED\n";
    const std::string m_allowable = "REGION_CD,POLL,ANN_CAP,ANN_REPLACEMENT,JAN_CAP\n";
};

TEST_F(CostRule, AllowablesAreTonsADayOfTheFutureYearAfterControls) {
    ff10("base.csv", false, {compressors({{"ann_value", "1000"}})});
    for (const auto& [values, future] : std::map<std::string, double>{{"1,,", 366}, {"2,,", 500}, {",2,", 732}}) {
        write("control.csv", m_control + "56035,,Y,A,50,\n");
        apply("control control.csv --allowable", m_allowable + "56035,," + values + "\n");
        EXPECT_CLOSE(county_tons(), future) << values;
    }
    apply("allowable", m_allowable + "56035,,1,,\n", 2023);
    EXPECT_CLOSE(county_tons(), 365);
}

TEST_F(CostRule, EachMonthHasItsOwnDays) {
    ff10("base.csv", false, {compressors({{"ann_value", "200"}, {"jan_value", "100"}, {"feb_value", "100"}})});
    apply("allowable", m_allowable + "56035,,1,,2\n");
    EXPECT_CLOSE(county_tons(), 2 * 31 + 29);
    apply("allowable", m_allowable + "56035,,4,,2\n");
    EXPECT_CLOSE(county_tons(), 2 * 31 + 100);
    apply("allowable", m_allowable + "56035,,,1,\n");
    EXPECT_CLOSE(county_tons(), 366);
}

TEST_F(CostRule, CapsAndReplacementsAreRankedApartAndTheReplacementComesLast) {
    ff10("base.csv", false, {compressors()});
    for (const char* rows : {"56035,NOX,0.1,,\n56,,,10,\n", "56035,NOX,0.1,,\n56035,NOX,,10,\n", "56035,,0.1,10,\n"}) {
        apply("allowable", m_allowable + rows);
        EXPECT_CLOSE(county_tons(), 3660) << rows;
        EXPECT_CLOSE(Csv{"out/changes.csv"}.sum("change"), 3560) << rows;
    }
}

TEST_F(CostRule, ARecordWithOnlyMonthsDoesNotShieldAnAnnualSource) {
    ff10("base.csv", false, {compressors()});
    apply("control", m_control + "56035,NOX,Y,A,,90\n56000,NOX,Y,A,50,\n");
    EXPECT_CLOSE(county_tons(), 50);
    EXPECT_THAT(text_of("out/unmatched.csv"), HasSubstr("only monthly values"));
    apply("projection", "REGION_CD,ANN_PROJ_FACTOR,JUL_PROJ_FACTOR\n56035,,3\n56000,2,\n");
    EXPECT_CLOSE(county_tons(), 200);
    apply("allowable", m_allowable + "56035,,,,9\n56000,,0.1,,\n");
    EXPECT_CLOSE(county_tons(), 36.6);
}

TEST_F(CostRule, ARegulatoryCodeIsMatchedInTheSourcesList) {
    ff10("base.csv", true,
         {engine({{"reg_codes", "R60-0091&R63-0083"}}), engine({{"facility_id", "G"}, {"reg_codes", "R63-00830"}})});
    for (const std::string column : {"MACT", "REG_CODE"}) {
        apply("control", column + ",POLL,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED\nR63-0083,NOX,Y,A,50\n");
        EXPECT_CLOSE(ff10_tons("out/point.csv", {{"facility_id", "F"}}), 50) << column;
        EXPECT_CLOSE(ff10_tons("out/point.csv", {{"facility_id", "G"}}), 100) << column;
    }
    // Beside a unit it has no rank.
    EXPECT_THAT(apply("projection", "REGION_CD,FACILITY_ID,UNIT_ID,REG_CODE,ANN_PROJ_FACTOR\n56035,G,U,X,2\n").err,
                HasSubstr("REG_CODE, filled in 1 record, is not matched"));
    EXPECT_CLOSE(ff10_tons("out/point.csv"), 300);
}

TEST_F(CostRule, AClosureNeedsItsVeryRegionAndSaysWhatItIgnores) {
    ff10("base.csv", false,
         {compressors(), compressors({{"scc", "2310010200"}}), compressors({{"region_cd", "56037"}})});
    const std::string header = "REGION_CD,FACILITY_ID,SCC,EFFECTIVE_DATE\n";
    EXPECT_THAT(apply("closure", header + "56000,,,01/01/2020\n").err, HasSubstr("closes none of its counties"));
    EXPECT_CLOSE(county_tons(), 300);
    EXPECT_THAT(apply("closure", header + "56035,,2310020600,01/01/2020\n").err,
                HasSubstr("all SCCs and pollutants close"));
    EXPECT_CLOSE(county_tons(), 100);
}

TEST_F(CostRule, HapsChangeAsTheirSourcesVocDoes) {
    // The benzene comes first, and does not carry the VOC's existing control of 50 %.
    ff10("base.csv", false,
         {compressors({{"poll", "71432"}, {"ann_value", "10"}}), compressors({{"poll", "VOC"}, {"ann_pct_red", "50"}}),
          compressors({{"poll", "CH4"}})});
    const std::map<std::pair<std::string, std::string>, double> benzene{
        {{"control", m_control + "56035,VOC,Y,A,90,\n"}, 1},
        {{"control", m_control + "56035,VOC,Y,R,90,\n"}, 2},
        {{"control", m_control + "56035,VOC,Y,R,30,\n"}, 10},  // weaker than what is there
        {{"control", m_control + "56035,VOC,Y,A,90,\n56035,,Y,A,20,\n"}, 1},
        {{"control", m_control + "56035,VOC,Y,A,90,\n56,71432,Y,A,95,\n"}, 0.5},  // its own record, being stricter
        {{"control", m_control + "56035,VOC,Y,A,90,\n56035,71432,Y,A,10,\n"}, 1},
        {{"allowable", m_allowable + "56035,VOC,0.1,,\n"}, 3.66}};
    for (const auto& [packet, tons] : benzene) {
        apply(packet.first, packet.second);
        EXPECT_CLOSE(county_tons({{"poll", "71432"}}), tons) << packet.second;
        EXPECT_CLOSE(210 + Csv{"out/changes.csv"}.sum("change"), county_tons()) << packet.second;
    }
    EXPECT_CLOSE(county_tons({{"poll", "CH4"}}), 100);
}

}  // namespace
}  // namespace wellgrid
