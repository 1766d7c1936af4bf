// An inventory's rows, months, countries, year and names come out as they went in.
#include "job/allocate/fixture.hpp"

namespace wellgrid {
namespace {

class PassingThrough : public Allocating {};

TEST_F(PassingThrough, TheExampleGivesTheAnswersThatPandasWorkedOut) {
    succeeds("allocate -o out --write netcdf", {in_checkout("examples/allocate/case.toml")});
    const Csv answers{synthetic_set("allocate/by_cell_and_month.csv")};
    for (const int month : {1, 2, 7}) {
        const Netcdf file{fmt::format("out/BAK4/emissions_{:02}.nc", month)};
        std::map<std::size_t, double> expected;
        for (const Cells& cell : answers.where({{"grid", "BAK4"}, {"poll", "VOC"}})) {
            expected[(std::stoul(cell.at("row")) - 1) * 90 + std::stoul(cell.at("col")) - 1] +=
                std::stod(cell.at(std::to_string(month)));
        }
        ASSERT_GT(expected.size(), 5U);
        for (const auto& [cell, tons] : expected) { EXPECT_NEAR(file.values.at("VOC").at(cell), tons, 1e-5 * tons); }
    }
    const Csv days{synthetic_set("allocate/tons_a_day_by_month.csv")};
    for (const int month : {1, 2, 3, 7, 12}) {
        EXPECT_NEAR(tons_on(fmt::format("2017-{:02}-15", month), "NOX"),
                    days.sum(std::to_string(month), {{"poll", "NOX"}}), 2e-5);
    }
    const Csv land{synthetic_set("allocate/on_tribal_land.csv")};
    const Csv by_owner{"out/summaries/by_owner.csv"};
    EXPECT_NEAR(by_owner.sum("NOX", {{"tribal", "yes"}}), land.sum("tons", {{"poll", "NOX"}, {"tribal", "True"}}),
                1e-3);
    EXPECT_NEAR(by_owner.sum("VOC", {{"tribal", "yes"}}), land.sum("tons", {{"poll", "VOC"}, {"tribal", "True"}}),
                1e-3);
    const std::string given = text_of(in_checkout("examples/allocate/np_oilgas.csv"));
    EXPECT_THAT(text_of("out/nonpoint.csv"), testing::EndsWith(given.substr(given.find("\nUS,"))));
}

TEST_F(PassingThrough, RowsKeepTheirTextAndZerosStay) {
    const std::string rows =
        R"("US","38053","",,,"2310010200",,"VOC",40,12.5,"A&B",,,,,,"2",2017,20190101,"a set, of data",,,,,,,,,,,,,,,,,,,,,,,,,"a remark"
)" + row("US,38053,", "2310021300", "75092", "0");
    write("np.csv", header() + "#DESC From the agency\n" + rows);
    const Outcome outcome = allocate("--strict");
    const std::string written = text_of("out/nonpoint.csv");
    EXPECT_THAT(written, testing::AllOf(HasSubstr("#DESC From the agency\n"), HasSubstr("np.csv"),
                                        HasSubstr(R"("US","38053","",,,"2310010200",,"VOC",40,12.5,"A&B")")));
    EXPECT_EQ(Csv{"out/nonpoint.csv"}.rows.size(), 2U);
    EXPECT_EQ(Csv{"out/ledger.csv"}.rows.size(), 2U);
    EXPECT_THAT(outcome.out,
                testing::AllOf(Not(HasSubstr("Not estimated")), Not(HasSubstr("method")), HasSubstr("passed")));
}

TEST_F(PassingThrough, ABlankYearIsTheSumOfItsMonthsAndOddRowsAreNamed) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "", "31,28") +
                        row("US,38053,", "2310010200", "CO", "") + row("US,38053,", "2310010200", "NOX", "62", "10") +
                        row("US,38053,", "2310010200", "SO2", "0", "0,14"));
    const Outcome outcome = allocate();
    const Csv ledger{"out/ledger.csv"};
    EXPECT_EQ(ledger.sum("tons", {{"pollutant", "VOC"}}), 59);
    EXPECT_EQ(ledger.sum("tons", {{"pollutant", "SO2"}}), 14);
    EXPECT_NEAR(tons_on("2017-01-15", "NOX"), 2, 1e-6);
    const Csv findings{"out/findings.csv"};
    EXPECT_EQ(findings.where({{"row", "5"}, {"what", "row with no annual and no monthly value"}}).size(), 1U);
    EXPECT_EQ(findings.where({{"what", "months that do not add up to the year"}}).size(), 2U);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("do not add up"), HasSubstr("no annual and no monthly")));
}

TEST_F(PassingThrough, TonsThatWouldCountTwiceAreRefusedOrNamed) {
    write("np.csv",
          header() + row("US,38053,", "2310010200", "VOC", "10") + row("US,38053,301", "2310010200", "VOC", "1"));
    EXPECT_THAT(allocate().err, Not(HasSubstr("twice")));
    EXPECT_THAT(refusal("allocate --wells wells.csv -o out --inventory np.csv ./np.csv"), HasSubstr("given twice"));
    write("state.csv", header() + row("US,38053,", "2310010200", "VOC", "12"));
    EXPECT_THAT(allocate("", "np.csv state.csv").err, testing::AllOf(HasSubstr("twice"), HasSubstr("state.csv")));
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "-1"));
    EXPECT_THAT(refusal("allocate --wells wells.csv -o out --inventory np.csv"), HasSubstr("negative"));
}

TEST_F(PassingThrough, TheSetKeepsTheInventorysYear) {
    write("np.csv", header("NONPOINT", 2032) + row("US,38053,", "2310010200", "VOC", "10"));
    EXPECT_THAT(allocate().err, HasSubstr("2032"));
    EXPECT_THAT(text_of("out/nonpoint.csv"), HasSubstr("#YEAR=2032"));
    EXPECT_FALSE(std::filesystem::exists("out/2017"));
    // Mountrail County is estimated, so that set is of the wells' year.
    EXPECT_THAT(succeeds("run --wells wells.csv --year 2017 --method national-2020 --adopt np.csv -o mixed").err,
                HasSubstr("2032"));
    EXPECT_THAT(text_of("mixed/nonpoint.csv"), testing::AllOf(HasSubstr("#YEAR=2017"), HasSubstr("np.csv, for 2032")));
}

TEST_F(PassingThrough, OtherCountriesNeverBecomeStates) {
    const std::string canada = header("NONPOINT", 2017, "CANADA") + row(",47001,", "2310010200", "VOC", "5000");
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "10") +
                        row("MX,05001,", "2310010200", "VOC", "70") + canada);
    write("pt.csv", header("POINT", 2017, "CANADA") + point_row("CA,47001,", "F,1,1,1", "VOC", "3", "", "-103.0,49.2"));
    EXPECT_THAT(allocate("", "np.csv pt.csv").err,
                testing::AllOf(HasSubstr("CANADA are SET ASIDE (5,000"), HasSubstr("MEXICO are SET ASIDE")));
    const Csv by_state{"out/summaries/by_state.csv"};
    EXPECT_EQ(by_state.sum("VOC"), 13);
    EXPECT_EQ(by_state.sum("VOC", {{"state", "Saskatchewan, CANADA"}}), 3);
    EXPECT_EQ(Csv{"out/summaries/by_input.csv"}.sum("VOC", {{"outcome", "set aside"}}), 5070);
    EXPECT_THAT(text_of("out/point.csv"), HasSubstr("#COUNTRY=CANADA\nCA,47001"));
    EXPECT_THAT(refusal("allocate --wells wells.csv --strict -o out --inventory np.csv"), HasSubstr("another country"));

    write("growth.csv", "country_cd,region_cd,scc,ann_proj_factor\nUS,47001,,9\nUS,,20200254,9\nUS,38053,,2\n");
    allocate("--future-year 2028 --projection growth.csv", "np.csv pt.csv");
    EXPECT_EQ(Csv{"out/2028/ledger.csv"}.sum("tons"), 2 * 10 + 3);
}

TEST_F(PassingThrough, ARenamedCountyIsOneCountyInEveryTable) {
    write("wells.csv",
          "id,fips,lat,lon,type,oil,gas\na,46113,43.3,-102.6,oil,1000,100\nb,38053,47.8,-103.4,oil,10,1\n");
    write("np.csv", header() + row("US,46113,", "2310010200", "VOC", "100"));
    write("pt.csv", header("POINT") + point_row("US,46113,", "F,1,1,1", "VOC", "3", "", "-102.6,43.3"));
    write("growth.csv", "region_cd,ann_proj_factor\n46113,2\n");
    succeeds(
        "run --wells wells.csv --year 2017 --method national-2020 --grid 12US1 --adopt np.csv --points pt.csv "
        "--future-year 2028 --projection growth.csv -o out");
    EXPECT_EQ(Csv{"out/ledger.csv"}.sum("on_grid", {{"county", "46102"}}), 103);
    EXPECT_EQ(Csv{"out/2028/ledger.csv"}.sum("on_grid", {{"county", "46102"}}), 206);
    write("activity.csv", "fips,oil_wells,oil\n46113,5,5000\n");
    succeeds(
        "run --wells wells.csv --year 2017 --method national-2020 --grid 12US1 --activity activity.csv --strict -o "
        "table");
    EXPECT_TRUE(Csv{"table/ledger.csv"}.where({{"county", "46113"}}).empty());
    EXPECT_GT(Csv{"table/ledger.csv"}.sum("on_grid", {{"county", "46102"}}), 0);
}

TEST_F(PassingThrough, PollutantsHaveEpasNamesOrThoseOfTheUsersInvtable) {
    write("np.csv", header() + row("US,38053,", "2310021302", "50000", "365") +
                        row("US,38053,", "2310021302", "75092", "31", "31"));
    allocate();
    EXPECT_THAT(text_of("out/GSREF"), HasSubstr(",FORMALD\n"));
    EXPECT_EQ(Csv{"out/summaries/by_state.csv"}.sum("formaldehyde"), 365);
    write("invtable.txt", changed(text_of("out/INVTABLE"), "P75092", "CL2_ME"));
    allocate("--file INVTABLE=invtable.txt --strict");
    EXPECT_THAT(text_of("out/GSREF"), HasSubstr(",CL2_ME\n"));
    EXPECT_NEAR(tons_on("2017-01-15", "75092"), 1, 1e-6);
}

TEST_F(PassingThrough, ATableOrAWorkbookKeepsItsMonthsToo) {
    write("np.csv", "country_cd;region_cd;scc;poll;ann_value;jan_value;feb_value\nUS;38053;2310010200;VOC;;15,5;14\n");
    write("pt.csv",
          "region_cd,facility_id,unit_id,rel_point_id,process_id,scc,poll,ann_value,longitude,latitude,feb_value\n"
          "38053,F,1,1,1,20200254,NOX,28,-103.4,47.8,28\n38053,G,1,1,1,20200254,NOX,56,,,56\n");
    allocate("", "np.csv pt.csv");
    EXPECT_NEAR(tons_on("2017-01-15", "VOC"), 0.5, 1e-6);
    EXPECT_NEAR(tons_on("2017-02-15", "NOX"), 3, 1e-6);
}

TEST_F(PassingThrough, StatesMayComeFromWellsATableAndAnInventoryAtOnce) {
    write("wells.csv",
          text_of("wells.csv") + "4903520001,42.6,-109.7,gas,0,5000,0,no,,\n0402900001,35.4,-119.4,oil,70,0,0,no,,\n");
    write("activity.csv", "fips,gas_wells,gas\n56035,100,90000\n");
    write("np.csv", header() + row("US,06029,", "2310010200", "VOC", "100"));
    const std::string run = "inventory --year 2017 --method national-2020 ";
    const Outcome all = succeeds(run + "--wells wells.csv --activity activity.csv --adopt np.csv --strict -o all");
    succeeds(run + "--activity activity.csv -o table");
    succeeds(run + "--wells wells.csv -o wells");
    const auto voc = [](const std::string& set, const char* state) {
        return Csv{set + "/summaries/by_state.csv"}.sum("VOC", {{"state", state}});
    };
    EXPECT_GT(voc("wells", "ND"), 0);
    EXPECT_EQ(voc("all", "ND"), voc("wells", "ND"));
    EXPECT_EQ(voc("all", "WY"), voc("table", "WY"));
    EXPECT_EQ(voc("all", "CA"), 100);
    EXPECT_THAT(all.out, Not(HasSubstr("NEI for CA")));
}

TEST_F(PassingThrough, ColumnsThatStandElsewhereThanInFf10AreRefusedOrFoundByName) {
    const std::string job = "allocate --wells wells.csv --year 2017 --grid 12US1 -o out --inventory np.csv";
    for (const std::string table :
         {"country_cd,region_cd,tribal_code,census_tract_cd,shape_id,scc,emis_type,poll,ann_value,jan_value,feb_value\n"
          "US,38053,,,,2310010200,,VOC,,31,56\n",
          "feb_value,jan_value,ann_value,poll,scc,region_cd\n56,31,,VOC,2310010200,38053\n"}) {
        write("np.csv", header() + table);
        EXPECT_THAT(wellgrid(job).err, HasSubstr("delete the lines that begin with #"));
        write("np.csv", table);
        succeeds(job);
        EXPECT_NEAR(tons_on("2017-02-15", "VOC"), 2, 1e-6);
    }
}

TEST_F(PassingThrough, ATablesUnitsAndMonthsCountAndItsOtherColumnsAreNamed) {
    write("np.csv",
          "county,fips code,scc,pollutant code,total emissions,emissions uom,Jan,Feb,sector\n"
          "McKenzie,38053,2310010200,VOC,28,TON,0,28,a\nMcKenzie,38053,2310010200,71432,4000,LB,,,a\n");
    EXPECT_THAT(allocate().err, HasSubstr("county, sector"));
    EXPECT_NEAR(Csv{"out/ledger.csv"}.sum("tons", {{"pollutant", "71432"}}), 2, 1e-9);
    EXPECT_NEAR(tons_on("2017-02-15", "VOC"), 1, 1e-6);
    write("np.csv", "fips,scc,pollutant,tons,units\n38053,2310010200,VOC,28,kg\n");
    EXPECT_THAT(wellgrid("allocate --wells wells.csv --year 2017 -o out --inventory np.csv").err,
                HasSubstr("the unit \"kg\" is not known"));
}

TEST_F(PassingThrough, AnSccIsTheSameWithZerosBeforeIt) {
    std::string padded = point_row("US,38053,", "F,1,1,1", "CO", "28", "0,28");
    padded.insert(padded.find("20200254"), "00");
    write("pt.csv", header("POINT") + point_row("US,38053,", "F,1,1,1", "NOX", "31", "31") + padded);
    allocate("--strict", "pt.csv");
    EXPECT_NEAR(tons_on("2017-02-15", "CO"), 1, 1e-6);
}

TEST_F(PassingThrough, AHapThatTheUsersInvtableDoesNotKeepStopsNothing) {
    write("np.csv",
          header() + row("US,38053,", "2310010200", "VOC", "365") + row("US,38053,", "2310010200", "71432", "5"));
    allocate();
    std::string table = text_of("out/INVTABLE");
    table[table.find("BENZENE") + 41] = 'N';
    write("INVTABLE", table);
    allocate("--file INVTABLE=INVTABLE");
    EXPECT_THAT(succeeds("hourly out --from 2017-01-15 -o day").err, HasSubstr("is not kept"));
    EXPECT_NEAR(tons_on("2017-01-15", "VOC"), 1, 1e-6);
}

}  // namespace
}  // namespace wellgrid
