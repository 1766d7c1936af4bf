// Small synthetic replicas of real downloads, in cases/. The expected totals are sums of their rows, made by hand.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Downloads : public Reading {
protected:
    static void take(const std::string& name) {
        for (const auto& [file, bytes] : files_in(in_checkout("tests/wells/downloads/cases/" + name))) {
            write(file, bytes);
        }
    }
    static double sum_of(const WellSet& wells, double Volumes::*product, std::uint32_t county = 0) {
        double sum = 0;
        for (const Well& well : wells.wells) {
            sum += county == 0 || well.county.code == county ? well.produced.*product : 0;
        }
        return sum;
    }
    static std::string totals(const WellSet& wells) {
        return fmt::format("{} wells {:.0f} {:.0f} {:.0f}", wells.wells.size(), sum_of(wells, &Volumes::oil),
                           sum_of(wells, &Volumes::gas), sum_of(wells, &Volumes::water));
    }
    static bool all_located(const WellSet& wells) {
        return std::all_of(wells.wells.begin(), wells.wells.end(), std::mem_fn(&Well::located));
    }
};

TEST_F(Downloads, TheTexasArchiveIsCountedOnceAndDividedWithinCounties) {
    take("lease-not-divided");
    const WellSet wells = read({"PDQ_DSV.zip", "well999.zip"}, {}, 2022);
    EXPECT_EQ(
        digest(wells),
        "4200390004 48003 oil 6000 12000 0\n4200390005 48003 oil 6000 12000 0\n4217390003 48173 oil 12000 36000 "
        "0\n4225590007 48255 oil 6000 8400 0\n"
        "4232990001 48329 oil 12000 36000 0\n4232990002 48329 oil 12000 36000 0\n4236590006 48365 gas 600 240000 0");
    EXPECT_EQ(digest(read({"well999.zip", "PDQ_DSV.zip"},
                          {.columns = {{"id", {"OIL_GAS_CODE+DISTRICT_NO+LEASE_NO"}}}, .state = "TX"}, 2022)),
              digest(wells));
    const std::string shown = succeeds("inspect PDQ_DSV.zip well999.zip --year 2022").out;
    EXPECT_THAT(shown, HasSubstr("OG_LEASE_CYCLE_DATA_TABLE.dsv\n  not read: it sums up the production that "
                                 "OG_COUNTY_LEASE_CYCLE_DATA_TABLE.dsv has by lease and county"));
    EXPECT_THAT(shown, HasSubstr("read for the wells of each lease"));
    const Outcome outcome = succeeds("run --wells PDQ_DSV.zip well999.zip --year 2022 --grid 12US1 --strict -o out");
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(outcome.out, HasSubstr("Divided: 2 leases to 4 wells, equally among the wells (36,000 bbl of oil"));
}

TEST_F(Downloads, TheTexasTablesMayBeUnpackedAndItsOtherLayersAreLeftOut) {
    take("lease-not-divided");
    must_run(
        "unzip -q PDQ_DSV.zip -d pdq && unzip -q well999.zip -d layers && cd layers\n"
        "ogr2ogr well999b.shp well999s.shp -sql 'SELECT API, 33.0 AS LAT83, -99.0 AS LONG83 FROM well999s' && zip -q "
        "../both.zip *");
    const std::string zipped = digest(read({"PDQ_DSV.zip", "well999.zip"}, {}, 2022));
    const WellSet wells = read({"pdq", "both.zip"}, {}, 2022);
    EXPECT_EQ(digest(wells), zipped);
    EXPECT_THAT(reasons(wells, "table not read"), HasSubstr("well999s.shp has the wells' positions"));
    const WellSet named = read({"pdq/OG_LEASE_CYCLE_DATA_TABLE.dsv", "pdq/OG_COUNTY_LEASE_CYCLE_DATA_TABLE.dsv",
                                "pdq/OG_WELL_COMPLETION_DATA_TABLE.dsv", "well999.zip"},
                               {}, 2022);
    EXPECT_EQ(digest(named), zipped);
    // Without the table by county, lease 90001's 36,000 bbl go to its three wells alike.
    const WellSet by_lease =
        read({"pdq/OG_LEASE_CYCLE_DATA_TABLE.dsv", "pdq/OG_WELL_COMPLETION_DATA_TABLE.dsv"}, {}, 2022);
    EXPECT_DOUBLE_EQ(well_in(by_lease, "4217390003").produced.oil, 12000);
}

TEST_F(Downloads, KansasLeasesCountTheirWells) {
    take("lease-well-count-silent");
    const std::string job =
        "inventory --year 2022 -o out --wells oil_leases_2020_present.txt gas_leases_2020_present.txt";
    EXPECT_THAT(succeeds(job).out, HasSubstr("9 wells in 3 counties; 9 active"));
    const std::string by_count = text_of("out/nonpoint.csv");
    const Outcome linked = succeeds(job + " ks_wells.txt");
    EXPECT_THAT(linked.out, HasSubstr("9 wells in 3 counties; 9 active, 0 drilled\n  12,000 bbl of oil, 24,000 MCF"));
    EXPECT_EQ(linked.err, "");
    EXPECT_EQ(text_of("out/nonpoint.csv"), by_count);  // a count of four emits as four named wells do
}

TEST_F(Downloads, AVendorsCountersAndReservesAreNotProduction) {
    take("false-column-match");
    for (const Layout& layout :
         {Layout{}, Layout{.columns = {{"month", {""}}}, .units = {{"oil", "bbl"}, {"gas", "MCF"}}}}) {
        const WellSet wells = read({"Producing Entity Monthly Production.CSV", "Well Headers.CSV"}, layout, 2022);
        EXPECT_EQ(totals(wells), "2 wells 48000 132000 96000");
        EXPECT_TRUE(all_located(wells));
    }
}

TEST_F(Downloads, VendorsAndStatesNamesAreKnown) {
    take("unrecognised-names");
    EXPECT_EQ(totals(read({"didsk_monthly_2022.csv"}, {}, 2022)), "2 wells 13200 111600 34800");
    const WellSet mississippi = read({"QueryResults_2022.csv"}, {}, 2022);
    EXPECT_EQ(totals(mississippi), "2 wells 20400 1200 72000");
    EXPECT_GT(sum_of(mississippi, &Volumes::oil, 28061), 0);
    const Well scouted = well_in(read({"wellheader.csv", "production.csv"}, {}, 2019), "3305390001");
    EXPECT_EQ(scouted.completion.text(), "2019-10-01");
    EXPECT_EQ(scouted.flared, 60000);
    EXPECT_EQ(read({"Permits Table.CSV"}, {}, 0).wells.size(), 2U);
    EXPECT_EQ(digest(read_text("API14,oil\n4232990001D100,1\n42329900010000,2\n")),
              "4232990001 48329 unstated 3 0 0 ?");
}

TEST_F(Downloads, TheApiNumberAndThePositionOutvoteTheCounty) {
    take("county-outvoted");
    EXPECT_EQ(digest(read({"registryupload.csv"})), "2508390001 30083 unstated 0 0 0\n2508390002 30083 unstated 0 0 0");
    EXPECT_EQ(digest(read_text("api,fips\n2508390002,38077\n")),
              "2508390002 38077 unstated 0 0 0 ?");  // one vote is not enough
}

TEST_F(Downloads, FederalBoreholesAreReadAndSetApart) {
    take("federal-offshore");
    const WellSet wells = read({"mv_boreholes.txt"}, {}, 2019);
    ASSERT_EQ(wells.drilled.size(), 2U);
    EXPECT_EQ(wells.drilled[0].depth_ft, 13000);
    EXPECT_EQ(wells.wells[0].type, WellType::unstated);
    EXPECT_THAT(succeeds("run --wells mv_boreholes.txt --year 2019 --grid 12US1 -o out").err,
                HasSubstr("FEDERAL WATERS"));
}

TEST_F(Downloads, FederalProductionHasNoHeader) {
    take("no-header");
    EXPECT_EQ(totals(read({"ogora2020delimit.txt"}, {}, 2020)), "2 wells 109200 744000 48360");
}

TEST_F(Downloads, OneBadIdentifierSetsOneRowAside) {
    take("one-bad-id-stops-run");
    const WellSet wells = read({"wells.csv"}, {}, 2015);
    EXPECT_EQ(wells.drilled.size(), 3U);
    EXPECT_EQ(findings_of(wells, "rounded identifier").at(0).place.row, 5U);
    EXPECT_EQ(findings_of(read_text("api,oil\n3305300001,1\n3305300002,2\n3.30530E+13,4\n"), "rounded identifier")
                  .at(0)
                  .volumes.oil,
              4);
}

TEST_F(Downloads, OneMonthIsNotAYear) {
    take("part-year-unflagged");
    EXPECT_THAT(succeeds("inventory --wells 2025_01.xlsx --year 2025 -o out").err,
                HasSubstr("1 of 12 months: there is none for February 2025 to December 2025"));
}

TEST_F(Downloads, ACodeAndItsDescriptionAreNoRivals) {
    take("rival-columns");
    const WellSet wells = read({"Wells_Locations.csv"}, {}, 2022);
    EXPECT_EQ(digest(wells), "3001509002 35015 gas 0 0 0\n3002590001 35025 oil 0 0 0\n3002590004 35025 other 0 0 0");
    EXPECT_EQ(well_in(wells, "3002590001").lat, 32.2);
    EXPECT_EQ(wells.drilled.size(), 2U);
}

TEST_F(Downloads, SpudsWithoutDepthTakeTheReferenceRig) {
    take("spuds-without-rig-tons");
    succeeds("inventory --wells OilGasProduction.csv --year 2020 -o out");
    EXPECT_NEAR(Csv{"out/nonpoint.csv"}.sum("ann_value", {{"scc", "2310000220"}, {"poll", "NOX"}}), 2 * 13.5, 1e-6);
}

TEST_F(Downloads, TwoTablesMayShareASheet) {
    take("stacked-tables");
    const WellSet wells = read({"API_04_02990001_Production.xlsx", "API_04_02990002_Production.xlsx"}, {}, 2017);
    EXPECT_EQ(totals(wells), "2 wells 2280 0 4800");
    EXPECT_TRUE(all_located(wells));
    // With one name for the key and no blank row between, the second header is still no repeat of the first.
    EXPECT_EQ(digest(read_text("api,oil,gas\n0512340001,1,2\napi,gas,oil\n0512340002,30,40\n")),
              "0512340001 08123 unstated 1 2 0 ?\n0512340002 08123 unstated 40 30 0 ?");
}

TEST_F(Downloads, WorkbooksMayCountFrom1904OrHoldTextForNumbers) {
    for (const char* name : {"workbook-1904-dates", "workbook-text-numbers"}) {
        take(name);
        const WellSet wells = read({"wells.xlsx"}, {}, 2002);
        EXPECT_EQ(totals(wells), "5 wells 25572 1488979 217000") << name;
        EXPECT_EQ(wells.drilled.at(0).spud.text(), "2002-03-14") << name;
        EXPECT_EQ(wells.drilled.at(0).depth_ft, 12100) << name;
    }
    write("points.csv", "api,water\n4903521001,1.200\n4903521002,152.000\n");
    must_run("ogr2ogr points.xlsx points.csv");
    EXPECT_THAT(reasons(read({"points.xlsx"}), "points in numbers"), HasSubstr("--decimal comma"));
    EXPECT_EQ(totals(read({"points.xlsx"}, {.decimal = DecimalMark::comma})), "2 wells 0 0 153200");
}

TEST_F(Downloads, PointsThatMaySetOffThousandsInATextFileAreDoubted) {
    const auto doubts = [](const std::string& one, const std::string& other) {
        return reasons(read_text("api\toil\n4903521001\t" + one + "\n4903521002\t" + other + "\n"),
                       "points in numbers");
    };
    EXPECT_THAT(doubts("7.000", "30"), HasSubstr("--decimal comma"));
    EXPECT_EQ(doubts("7.000", "30.000") + doubts("7.000", "0") + doubts("7.125", "30") + doubts("7.50", "30"), "");
}

TEST_F(Downloads, NewMexicosProductionIsXml) {
    take("xml-production");
    EXPECT_EQ(totals(read({"wcproduction.zip"}, {}, 2022)), "3 wells 84000 324000 157800");
}

TEST_F(Downloads, AWellsHistoryGivesItsLatestPositionAndTheYearsType) {
    const WellSet wells = read_text(
        "api_st_cde,api_cnty_cde,api_well_idn,eff_dte,rec_termn_dte,well_typ_cde,latitude,longitude,spud_dte\n"
        "30,25,1,2020-01-01,9999-12-31,S,32.2,-103.43,2016-03-01\n30,25,1,2016-01-01,2020-01-01,O,32.9,-103.2,2015-01-"
        "01\n");
    EXPECT_EQ(digest(wells), "3002500001 35025 oil 0 0 0");
    EXPECT_EQ(wells.wells.at(0).lat, 32.2);
    EXPECT_EQ(wells.drilled.size(), 1U);
    EXPECT_EQ(reasons(wells, "several positions"), "");
}

TEST_F(Downloads, MontanasLeasesRestateItsWells) {
    write("MT_HistoricalWellProduction.tab",
          "API_WellNo\tRpt_Date\tLease_Unit\tBBLS_OIL_COND\tMCF_GAS\n25083200010000\t01/31/"
          "2016\t5\t7\t8\n25083200020000\t01/31/2016\t5\t3\t2\n25083200030000\t01/31/2016\t-999\t1\t0\n");
    write("MT_HistoricalPRUProduction.tab", "Lease_Unit\tRpt_Date\tOil_Prod\tGas_Prod\n5\t01/31/2016\t10\t10\n");
    must_run("zip -q both.zip *.tab");
    EXPECT_EQ(totals(read({"both.zip"})), "3 wells 11 10 0");
    EXPECT_EQ(totals(read({"MT_HistoricalPRUProduction.tab", "MT_HistoricalWellProduction.tab"})), "3 wells 11 10 0");
    EXPECT_EQ(reasons(read({"both.zip"}), "production by lease that no well reports"), "");
}

TEST_F(Downloads, ALeaseWithNoRowByWellIsNotLostInSilence) {
    const std::string header = "Lease_Unit\tRpt_Date\tOil_Prod\tGas_Prod\n5\t01/31/2016\t7\t8\n5\t01/31/2015\t90\t90\n";
    write("by_well.tab",
          "API_WellNo\tRpt_Date\tLease_Unit\tBBLS_OIL_COND\tMCF_GAS\n25083200010000\t01/31/2016\t5\t7\t8\n");
    write("by_lease.tab", header + "6\t01/31/2016\t30\t40\n");
    must_run("zip -q both.zip *.tab");
    const WellSet wells = read({"both.zip"});
    EXPECT_EQ(totals(wells), "1 wells 7 8 0");
    const Findings lost = findings_of(wells, "production by lease that no well reports");
    ASSERT_EQ(lost.size(), 1U);
    EXPECT_EQ(lost[0].action, Action::set_aside);
    EXPECT_EQ(std::pair(lost[0].volumes.oil, lost[0].volumes.gas), std::pair(30.0, 40.0));

    write("list.csv", "API_WellNo,Lease_Unit,lat,lon\n25083200010000,5,47.8,-104.5\n25083200020000,6,47.8,-104.6\n");
    EXPECT_EQ(totals(read({"by_lease.tab", "list.csv"})), "2 wells 37 48 0");  // the way out that the finding names

    write("by_lease.tab", header + "6\t01/31/2016\t3o\t40\n");
    must_run("zip -q faulty.zip *.tab");
    EXPECT_THAT(reasons(read({"faulty.zip"}), "leases not compared with their wells"), HasSubstr("3o"));
    write("by_lease.tab", header + "6\t01/31/2016\t3.000\t4.000\n");
    must_run("zip -q doubtful.zip *.tab");
    EXPECT_EQ(findings_of(read({"doubtful.zip"}), "leases not compared with their wells").size(), 1U);
}

}  // namespace
}  // namespace wellgrid
