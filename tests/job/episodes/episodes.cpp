// --by-month and --as-points, against tons that are worked out by hand and against SMOKE.
#include <fmt/core.h>

#include <numeric>
#include <random>

#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;

/// Synthetic wells in McKenzie and Mountrail. Each that has a position has a cell of BAK36 to itself.
class Episode : public WithSmoke {
protected:
    static constexpr const char* both = " --by-month --as-points drilling,completions,flaring";

    void SetUp() override {
        WithSmoke::SetUp();
        write("GRIDDESC", text_of(synthetic_set("models/GRIDDESC")));
        write("wells.csv",
              "api,lat,lon,type,direction,tribal,depth,spud_date,completion_date,rig_release\n"
              "3305390001,47.8,-103.7,oil,horizontal,no,10000,2016-02-25,2016-08-10,\n"
              "3305390002,47.8,-103.1,oil,horizontal,no,10000,2016-12-28,,\n"
              "3305390003,47.45,-103.7,oil,horizontal,yes,20000,2016-06-20,2016-09-30,2016-07-09\n"
              "3305390004,,,oil,horizontal,no,5000,2016-04-01,2016-10-01,\n"
              "3306190001,48.3,-102.5,oil,horizontal,no,10000,2016-02-21,2016-02-29,\n"
              "3306190002,47.95,-102.2,oil,horizontal,no,10000,2015-12-29,2016-02-27,\n");
        std::string rows = "api,date,oil,gas,flared\n";
        for (int month = 1; month <= 12; ++month) {
            for (const auto& [api, flared] : {std::pair{"3305390001", month == 9 ? 3000 : 0},
                                              {"3305390003", month >= 10 ? 1000 : 0},
                                              {"3306190001", month == 3 ? 9000 : 0},
                                              {"3306190002", month == 3 || month == 4 ? 3000 : 0}}) {
                rows += fmt::format("{},2016-{:02},1000,10000,{}\n", api, month, flared);
            }
        }
        write("production.csv", rows);
        write("tons.csv",
              "#FORMAT=FF10_NONPOINT\n#COUNTRY=US\n#YEAR=2016\nUS,38053,,,,2310000220,,NOX,80\n"
              "US,38061,,,,2310000220,,CO,26\nUS,38061,,,,2310011001,,SO2,15\nUS,38053,,,,2310010200,,VOC,50\n");
    }

    static std::string common() {
        return " --wells wells.csv production.csv --year 2016 --griddesc GRIDDESC --grid BAK36 --force ";
    }
    static Outcome estimate(const std::string& flags) {
        return succeeds("run --method national-2020" + common() + flags);
    }
    static Outcome allocate(const std::string& flags) {
        return succeeds("allocate --inventory tons.csv" + common() + flags);
    }

    /// The tons of a set by mass in each occupied cell, in the hours of one day's file from 12:00 UTC on.
    static std::vector<double> afternoon(const std::string& date, const std::string& pollutant) {
        succeeds("hourly set --file PELVCONFIG=NONE -o out --from " + date);
        const Netcdf file{"out/emis_" + changed(changed(date, "-", ""), "-", "") + ".nc"};
        std::vector<double> tons;
        for (std::size_t cell = 0; cell < 100; ++cell) {
            const double rate = file.values.at(pollutant).at(1200 + cell);
            if (rate > 1e-15) { tons.push_back(rate * 86400 / 907184.74); }
        }
        return tons;
    }
    static auto are(const std::vector<double>& tons) { return testing::Pointwise(testing::DoubleNear(2e-5), tons); }

    static void expect_same_tons(const std::string& a, const std::string& b) {
        const Csv first{a + "/ledger.csv"};
        const Csv second{b + "/ledger.csv"};
        ASSERT_FALSE(first.rows.empty());
        for (const Cells& row : first.rows) {
            const Cells key{{"county", row.at("county")}, {"scc", row.at("scc")}, {"pollutant", row.at("pollutant")}};
            EXPECT_NEAR(second.sum("tons", key), first.sum("tons", key), 1e-8 * first.sum("tons", key))
                << b << row.at("scc");
        }
        EXPECT_NEAR(second.sum("tons"), first.sum("tons"), 1e-8 * first.sum("tons"));
    }
};

TEST_F(Episode, GivenTonsAreDividedAmongTheRigsByTheirFeetAndDays) {
    // McKenzie's 80 t: 10,000 ft, half of 10,000 ft within the year, 20,000 ft, and 5,000 ft with no position.
    EXPECT_THAT(allocate("--as-points drilling -o set").err, HasSubstr("10.0 t NOx of drilling stay county sources"));
    EXPECT_THAT(afternoon("2016-02-24", "NOX"), are({}));
    for (const char* day : {"2016-02-25", "2016-02-29", "2016-03-03"}) {
        EXPECT_THAT(afternoon(day, "NOX"), are({20.0 / 8})) << day;
    }
    EXPECT_THAT(afternoon("2016-03-04", "NOX"), are({}));
    EXPECT_THAT(afternoon("2016-07-09", "NOX"), are({40.0 / 20}));
    EXPECT_THAT(afternoon("2016-07-10", "NOX"), are({}));
    EXPECT_THAT(afternoon("2016-12-31", "NOX"), are({10.0 / 4}));
    // Mountrail's 26 t: eight days to 28 February, and five of last year's rig.
    EXPECT_THAT(afternoon("2016-01-05", "CO"), are({2}));
    EXPECT_THAT(afternoon("2016-02-28", "CO"), are({2}));
    for (const char* day : {"2016-01-06", "2016-02-29"}) { EXPECT_THAT(afternoon(day, "CO"), are({})) << day; }
    succeeds("hourly set --from 2016-01-01 --to 2016-12-31 --compress -o out");
    EXPECT_NEAR(Csv{"out/balance_20160101_20161231.csv"}.sum("total", {{"pollutant", "CO"}, {"unit", "tons"}}), 26,
                1e-5);
}

TEST_F(Episode, AFlareLiesAtItsWellInItsMonthsByEitherFlag) {
    for (const char* flag : {"--by-month", "--as-points flaring"}) {
        allocate(flag + std::string{" -o set"});
        EXPECT_THAT(afternoon("2016-03-20", "SO2"), are({3.0 / 31, 9.0 / 31})) << flag;
        EXPECT_THAT(afternoon("2016-04-20", "SO2"), are({3.0 / 30})) << flag;
        EXPECT_THAT(afternoon("2016-05-20", "SO2"), are({})) << flag;
    }
}

TEST_F(Episode, AnEventKeepsItsTonsWhenItsMonthlyColumnsAreRead) {
    allocate("--as-points drilling -o set");
    succeeds("hourly set --env SMKINVEN_MONTH=2 --env FILL_ANNUAL=Y --from 2016-01-01 --to 2016-03-02 -o days");
    EXPECT_NEAR(Csv{"days/balance_20160101_20160302.csv"}.sum("total", {{"pollutant", "CO"}, {"unit", "tons"}}), 26,
                1e-4);
}

TEST_F(Episode, TribalLandThatIsNotSplitOffMovesNoTons) {
    allocate("--as-points drilling -o set");
    write("wells.csv", changed(text_of("wells.csv"), ",yes,", ",no,"));
    allocate("--as-points drilling -o plain");
    EXPECT_EQ(text_of("set/point.csv"), text_of("plain/point.csv"));
}

TEST_F(Episode, AMonthWithTonsAndNoActivityFallsBackOnTheYear) {
    write("tons.csv",
          "#FORMAT=FF10_NONPOINT\n#COUNTRY=US\n#YEAR=2016\nUS,38061,,,,2310011001,,SO2,61,,,,,,,,,,,,0,0,0,30,31,0,0,0,"
          "0,0,0,0\n");
    EXPECT_THAT(allocate("--by-month -o set").out, HasSubstr("31.0 t SO2 are emitted in months in which"));
    const Cells row = Csv{"set/ledger.csv"}.rows.at(0);
    EXPECT_NEAR(std::stod(row.at("by_year")), 31, 1e-5);
    EXPECT_EQ(row.at("months_by_year"), "5");
    EXPECT_THAT(afternoon("2016-04-20", "SO2"), are({1}));
    EXPECT_THAT(afternoon("2016-05-20", "SO2"), are({0.4, 0.6}));
    EXPECT_THAT(shell("WELLGRID_MONTH=4; . set/smoke.sh; echo $SRGDESC").out, testing::EndsWith("BAK36/SRGDESC_04\n"));
    std::filesystem::remove("set/BAK36/SRGDESC_07");
    EXPECT_THAT(wellgrid("check set").out, HasSubstr("no BAK36/SRGDESC_07"));
}

TEST_F(Episode, AnEstimatesRigAcrossNewYearKeepsItsRate) {
    EXPECT_THAT(estimate("--as-points drilling -o set").err, HasSubstr("their days fall in the next year"));
    const Cells rigs{{"county", "38053"}, {"scc", "2310000220"}, {"pollutant", "NOX"}};
    Cells points = rigs;
    points["surrogate"] = "point";
    const Csv ledger{"set/ledger.csv"};
    EXPECT_NEAR(ledger.sum("tons", points) / ledger.sum("tons", rigs), 2.5 / 4, 1e-9);
}

TEST_F(Episode, NoTotalChangesInAnySetWhateverTheWellsAndTheirOrder) {
    std::mt19937 random{27};
    std::vector<std::string> rows;
    const auto date = [&] {
        return fmt::format("{}-{:02}-{:02}", 2015 + random() % 4 / 2 + random() % 2, 1 + random() % 12,
                           1 + random() % 28);
    };
    for (int i = 10; i < 60; ++i) {
        rows.push_back(fmt::format("33053900{},{},{},{},horizontal,{},9000,{},{},\n", i,
                                   i % 9 == 0 ? "" : fmt::format("47.{}", 50 + i / 2),
                                   i % 9 == 0 ? "" : fmt::format("-103.{}", i), i % 3 == 0 ? "gas" : "oil",
                                   i % 4 == 0 ? "yes" : "no", date(), date()));
    }
    const std::string first_wells = text_of("wells.csv");
    const auto write_wells = [&] { write("wells.csv", std::accumulate(rows.begin(), rows.end(), first_wells)); };
    write_wells();
    write("packet.csv", "region_cd,scc,poll,ann_proj_factor\n38053,2310000220,,0.5\n");
    const std::string more = "--split-tribal --future-year 2023 --projection packet.csv --mechanism cb6r5 -o ";
    for (const auto& job : {estimate, allocate}) {
        job(more + "plain");
        EXPECT_THAT(job(more + "set" + both).out, HasSubstr("Check by SMOKE's rules: passed"));
        for (const std::string part : {"", "/tribal", "/nontribal", "/2023", "/2023/tribal"}) {
            expect_same_tons("plain" + part, "set" + part);
        }
    }
    const std::string before = text_of("set/PTREF");
    std::shuffle(rows.begin(), rows.end(), random);
    write_wells();
    allocate(more + "set" + both);
    EXPECT_EQ(text_of("set/PTREF"), before);
}

TEST_F(Episode, AStackIsTheCasesOrPstksOrTheFlaresOwn) {
    write("case.toml", "version = 1\n[event.drilling]\nheight = 30.48\ndays = 4\n");
    write("pstk.txt", "0,0,3,0.2,293,0.5\n0,2310000220,6,0.3048,773.15,30.48\n");
    allocate("case.toml --pstk pstk.txt --as-points drilling,flaring -o set");
    EXPECT_THAT(text_of("set/point.csv"),
                HasSubstr("3305390001,RIG,1,1,,,,,2310000220,NOX,17.77777778,,,2,100,1,932,,100,"));
    succeeds("hourly set --from 2016-03-20 -o out");
    // 9,000 MCF in 31 days at 1,235 Btu/scf are 1,045,750 cal/s.
    const Netcdf stacks{"out/stack_groups_20160320.nc"};
    EXPECT_THAT(stacks.values.at("STKDM"), testing::Contains(testing::DoubleNear(0.6778, 1e-3)));
    EXPECT_THAT(stacks.values.at("STKHT"), testing::Contains(testing::DoubleNear(13.44, 1e-2)));
}

TEST_F(Episode, WhatTheFilesLackIsNamed) {
    write("wells.csv", "api,lat,lon,oil,gas\n3305390001,47.8,-103.7,1000,9000\n");
    const Outcome outcome =
        succeeds(std::string{"run --method national-2020 --wells wells.csv --year 2016 -o set"} + both);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("no column spud_date"), HasSubstr("no column completion_date"),
                                   HasSubstr("no column flared"), HasSubstr("no production by month")));
    EXPECT_EQ(wellgrid("allocate --inventory tons.csv --by-month -o set").status, 2);
}

TEST_F(Episode, SmokeGivesTheSameDays) {
    NEEDS_SMOKE();
    estimate(std::string{"--mechanism cb6r5 -o set"} + both);
    for (const char* day : {"2016-02-29", "2016-03-01", "2016-10-01"}) { expect_same_day("set", "BAK36", day); }
}

}  // namespace
}  // namespace wellgrid
