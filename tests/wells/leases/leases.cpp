// A lease's production among its wells.
#include <numeric>
#include <random>

#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Leases : public Reading {
protected:
    /// Twelve rows of a table of `lease_id,county,date,oil`.
    static std::string year_of(const std::string& start, int oil) {
        std::string rows;
        for (int month = 1; month <= 12; ++month) { rows += fmt::format("{},2016-{:02},{}\n", start, month, oil); }
        return rows;
    }
    const std::string production = "lease_id,fips,date,oil\n" + year_of("7,48329", 60);
};

TEST_F(Leases, EachMonthGoesToTheWellsOnProduction) {
    const WellSet wells = read_both(
        production,
        "api,lease_id,type,completion_date,shut_in_date\n4232900001,7,oil,2010-01-01,\n4232900002,7,oil,2016-07-15,\n"
        "4232900003,7,oil,2010-01-01,201604\n4232900004,7,oil,2010-01-01,2012-05-01\n4232900005,7,injection,2010-01-01,"
        "\n");
    // January to March: wells 1 and 3, 30 each. April to June: well 1. July to December: wells 1 and 2.
    EXPECT_EQ(digest(wells),
              "4232900001 48329 oil 450 0 0 ?\n4232900002 48329 oil 180 0 0 ?\n4232900003 48329 oil 90 0 0 "
              "?\n4232900004 48329 oil 0 0 0 ?\n4232900005 48329 other 0 0 0 ?");
    EXPECT_THAT(reasons(wells, "leases divided"),
                HasSubstr("1 lease to 3 wells, equally among the wells on production"));
    for (const MonthlyVolumes& months : wells.months) {
        if (wells.id_of(months.well) == "4232900002") {
            EXPECT_THAT(months.oil, ::testing::ElementsAre(0, 0, 0, 0, 0, 0, 30, 30, 30, 30, 30, 30));
        }
    }
}

TEST_F(Leases, AYearsReportGoesByMonthsOnProduction) {
    const WellSet wells = read_both("lease_id,year,oil\n7,2016,150\n",
                                    "api,lease_id,completion_date\n4232900001,7,2010-01-01\n4232900002,7,2016-10-01\n");
    EXPECT_DOUBLE_EQ(well_in(wells, "4232900002").produced.oil, 150.0 * 3 / 15);
}

TEST_F(Leases, DatesThatLeaveNoWellLoseNothing) {
    EXPECT_EQ(
        digest(read_both(production, "api,lease_id,plug_date\n4232900001,7,2001-01-01\n4232900002,7,2002-01-01\n")),
        "4232900001 48329 unstated 360 0 0 ?\n4232900002 48329 unstated 360 0 0 ?");
}

TEST_F(Leases, ALeaseWithNoKnownWellKeepsItsCountyAndItsEmissions) {
    write("leases.csv", production);
    EXPECT_THAT(succeeds("inventory --wells leases.csv --year 2016 --method national-2020 -o out").err,
                HasSubstr("lease with no known well"));
    EXPECT_GT(Csv{"out/nonpoint.csv"}.sum("ann_value", {{"region_cd", "48329"}}), 0);
    EXPECT_THAT(succeeds("explain --wells leases.csv --year 2016 --well 7").out, HasSubstr("720 bbl"));
    // Its part in a county where it has no well stays there.
    const WellSet wells = read_both(production + year_of("7,48173", 10), "api,lease_id\n4232900001,7\n");
    EXPECT_EQ(digest(wells), "4232900001 48329 unstated 720 0 0 ?\nlease 7 in 48173 48173 unstated 120 0 0 ?");
}

TEST_F(Leases, LouisianasUnitsLinkBySerialNumber) {
    write("production.csv",
          "LUW Code,Report Date,Parish Name,Well Count,Oil Production (Barrels),Gas Production (MCFs),Condensate "
          "Oil\n012,1/1/2016,CADDO,2,50,600,10\n013,1/1/2016,CADDO,1,0,40,0\n014,1/1/2016,CADDO,5,9,0,0\n");
    write("links.csv", "LUW Code,Well Serial Num\n12,201\n12,202\n13,202\nZZZZZZ,203\n");
    write("wells.csv",
          "Well Serial Num,API "
          "Num,Latitude,Longitude\n201,17017000010000,32.6,-93.9\n202,00000000000000,32.61,-93.9\n203,17017000030000,"
          "32.62,-93.9\n");
    const WellSet wells = read({"production.csv", "links.csv", "wells.csv"});
    EXPECT_EQ(digest(wells),
              "1701700001 22017 unstated 30 300 0\n1701700003 22017 unstated 0 0 0\n202 22017 unstated 30 340 0\nlease "
              "14 in 22017 22017 unstated 9 0 0 ?");
    EXPECT_EQ(well_in(wells, "14").count, 5);
}

TEST_F(Leases, MichigansAndArkansassUnitsLinkByTheKeyThatTheyShare) {
    EXPECT_EQ(digest(read_both("PRUNumber,RptDate,OilProd,CondProd,WtrProd,GasSold\n12,1/1/2016,5,1,2,8\n",
                               "PRUNumber,API_WellNo\n12,21137200010000\n12,21137200020000\n")),
              "2113720001 26137 unstated 3 4 1 ?\n2113720002 26137 unstated 3 4 1 ?");
    for (const char* links : {"PRUID,API_WellNo\n3,03027100010000\n", "PruNumber,API_WellNo\n99,03027100010000\n"}) {
        EXPECT_EQ(digest(read_both("PruID,PruNumber,RptDate,OilProd\n3,99,1/1/2016,5\n", links)),
                  "0302710001 05027 unstated 5 0 0 ?")
            << links;
    }
}

TEST_F(Leases, AVendorsEntityIsAListOrACount) {
    const WellSet wells = read_text(
        "Entity ID,API/UWI,API/UWI List,Monthly Production Date,Monthly Oil,Well "
        "Count\n1,42329000010000,\"4232900001,4232900002\",2016-01-01,10,2\n"
        "2,42329000030000,4232900003,2016-01-01,7,4\n3,42329000040000,4232900004,2016-01-01,1,1\n");
    EXPECT_EQ(digest(wells),
              "4232900001 48329 unstated 5 0 0 ?\n4232900002 48329 unstated 5 0 0 ?\n4232900003 48329 unstated 7 0 0 "
              "?\n4232900004 48329 unstated 1 0 0 ?");
    EXPECT_EQ(well_in(wells, "4232900003").count, 4);
    EXPECT_EQ(well_in(wells, "4232900001").count, 1);
}

TEST_F(Leases, AKeyThatSeveralWellsShareIsALeases) {
    const std::string wells = "api,Entity ID\n4232900001,9\n4232900002,9\n";
    EXPECT_EQ(digest(read_both("Entity ID,oil\n9,8\n", wells)),
              "4232900001 48329 unstated 4 0 0 ?\n4232900002 48329 unstated 4 0 0 ?");
}

TEST_F(Leases, ALeaseAndAWellNumberNameAWell) {
    EXPECT_EQ(
        read_text("Lease No,Well No,fips,date,oil\n5,1,48329,2016-01,1\n5,2,48329,2016-01,2\n5,2,48329,2016-02,2\n")
            .wells.size(),
        2U);
}

TEST_F(Leases, IhsEntitiesAreOfFixedWidth) {
    const auto entity = [](const char* id, const std::string& wells, int oil, int count) {
        return fmt::format(
            "{:<30}{}\n+A 0142000000329MIDLAND\n{}+F 2015{:>20}\n+G 20160131{:>15}{:>15}{:>15}{:>15}{:>5}\n{:<30}{}\n",
            "START_US_PROD", id, wells, 99999, oil, 10 * oil, 0, "", count, "END_US_PROD", id);
    };
    const WellSet wells = read_text(
        "IHS Inc.            US PRODUCTION DATA  298         1.1 FIXED\n" +
        entity("A1", "+D 42329000010000\n+D! 31.90000-102.00000\n+D 42329000020000\n", 8, 2) + entity("A2", "", 5, 3));
    EXPECT_EQ(digest(wells),
              "4232900001 48329 unstated 4 40 0\n4232900002 48329 unstated 4 40 0 ?\nlease A2 in 48329 48329 unstated "
              "5 50 0 ?");
    EXPECT_EQ(well_in(wells, "A2").count, 3);
}

TEST_F(Leases, VolumesAreConservedAndRowOrderDoesNotMatter) {
    std::mt19937 random{13};
    const auto draw = [&](unsigned below) { return random() % below; };
    constexpr std::array counties{329, 173, 3};
    for (int trial = 0; trial < 10; ++trial) {
        std::vector<std::string> reports;
        std::vector<std::string> links;
        std::map<std::uint32_t, double> by_county;
        for (int i = 0; i < 120; ++i) {
            const int county = counties.at(draw(3));
            const auto oil = 1000 + 3 * i + draw(3);
            reports.push_back(fmt::format("{},48{:03},2016-{:02},{}\n", 1 + draw(12), county, 1 + draw(12), oil));
            by_county[48000 + county] += static_cast<double>(oil);
        }
        for (int i = 0; i < 30; ++i) {
            links.push_back(fmt::format("42{:03}{:05},{},{}-{:02}-10,{}\n", counties.at(draw(3)), 1 + draw(9),
                                        1 + draw(14), 2015 + draw(3), 1 + draw(12),
                                        draw(2) == 0 ? "" : fmt::format("2016{:02}", 1 + draw(12))));
        }
        const auto read_shuffled = [&] {
            std::shuffle(reports.begin(), reports.end(), random);
            std::shuffle(links.begin(), links.end(), random);
            return read_both(
                std::accumulate(reports.begin(), reports.end(), std::string{"lease_id,fips,date,oil\n"}),
                std::accumulate(links.begin(), links.end(), std::string{"api,lease_id,completion_date,shut_in_date\n"}),
                {.lease_by_county = true});
        };
        const WellSet wells = read_shuffled();
        EXPECT_EQ(digest(read_shuffled()), digest(wells));
        for (const Well& well : wells.wells) { by_county[well.county.code] -= well.produced.oil; }
        for (const auto& [county, left] : by_county) { EXPECT_NEAR(left, 0, 1e-7) << county; }
    }
}

}  // namespace
}  // namespace wellgrid
