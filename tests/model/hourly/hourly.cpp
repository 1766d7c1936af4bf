#include <fmt/core.h>

#include "hourly/clock.hpp"
#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

namespace fs = std::filesystem;
constexpr double grams_in_a_ton = 907184.74;

class Hourly : public WithSmoke {
protected:
    void SetUp() override {
        WithSmoke::SetUp();
        for (const auto& [name, text] : files_in(synthetic_set("hourly/inputs"))) { write("stored/" + name, text); }
    }
};

TEST_F(Hourly, EqualsSmokesStoredDaysInBothForms) {
    for (const std::string date : {"2017-03-12", "2017-07-12", "2017-09-01"}) {
        const std::string ours = "out/emis_" + changed(changed(date, "-", ""), "-", "") + ".nc";
        for (const auto& [flag, format] :
             {std::pair{"", NC_FORMAT_64BIT_OFFSET}, {" --compress", NC_FORMAT_NETCDF4_CLASSIC}}) {
            succeeds("hourly stored -o out --from " + date + flag);
            expect_same_file(ours, synthetic_set("hourly/expected/emis_" + date + ".ncf"));
            EXPECT_EQ(Netcdf{ours}.format, format);
        }
    }
}

TEST_F(Hourly, TheBalanceIsWhatTheFilesHold) {
    write_mixed_set();
    succeeds("hourly set --from 2017-08-31 --to 2017-09-01 -o out");
    const Csv balance{"out/balance_20170831_20170901.csv"};
    for (const auto& [file, column] : {std::pair{"emis", "surface"}, {"inln", "elevated"}}) {
        const Netcdf first{fmt::format("out/{}_20170831.nc", file)};
        const Netcdf second{fmt::format("out/{}_20170901.nc", file)};
        for (const std::string& species : std::span{first.names}.subspan(1)) {
            const double written = first.day_total(species) + second.day_total(species);
            EXPECT_NEAR(balance.sum(column, {{"species", species}}), written, 1e-6 * written) << species;
        }
    }
    // The points are even through the year: 150 t of NOx are elevated, and 70 t lie in Wyoming.
    const Cells nox{{"pollutant", "NOX"}, {"unit", "tons"}};
    EXPECT_NEAR(balance.sum("elevated", nox), 150 * 2.0 / 365, 1e-8);
    EXPECT_NEAR(balance.sum("off_grid", nox), 70 * 2.0 / 365, 1e-7);
    EXPECT_GT(balance.sum("no_profile", {{"pollutant", "CH4"}}), 0);
    EXPECT_EQ(balance.sum("surface", {{"pollutant", "CH4"}}), 0);
}

TEST_F(Hourly, ElevatedStacksAreInSmkinvensOrder) {
    write_mixed_set();
    succeeds("hourly set --from 2017-07-12 -o out");
    const Netcdf stacks{"out/stack_groups_20170712.nc"};
    EXPECT_THAT(stacks.values.at("STKHT"),
                testing::Pointwise(testing::DoubleNear(1e-4), {30.48, 12.192}));  // F9 before F10
    EXPECT_THAT(stacks.values.at("IFIP"), testing::Each(38053));
    EXPECT_NEAR(Netcdf{"out/inln_20170712.nc"}.values.at("NO")[0], 50 * grams_in_a_ton / 365 / 86400 * 0.9 / 46, 1e-7);

    write("set/PELVCONFIG", changed(text_of("set/PELVCONFIG"), "20.", "9000."));
    succeeds("hourly set --from 2017-07-12 -o out");
    EXPECT_EQ(netcdf_files_in("out"), std::set<std::string>{"emis_20170712.nc"});
}

TEST_F(Hourly, DaysAreTheSameAloneAndOnAnyNumberOfThreads) {
    succeeds("hourly stored --from 2017-11-03 --to 2017-11-06 --threads 4 -o together");
    succeeds("hourly stored --from 2017-11-05 --threads 1 -o alone");
    EXPECT_TRUE(text_of("alone/emis_20171105.nc") == text_of("together/emis_20171105.nc"));
}

TEST_F(Hourly, ARerunWritesOnlyWhatIsMissingOrOutdated) {
    const std::string command = "hourly stored --from 2017-07-01 --to 2017-07-04 -o out";
    succeeds(command);
    const auto whole = files_in("out");
    fs::remove("out/emis_20170702.nc");
    fs::resize_file("out/emis_20170703.nc", fs::file_size("out/emis_20170703.nc") - 4);
    write("out/.emis_20170702.part-00000000", "left by a killed run");
    EXPECT_THAT(succeeds(command).out, testing::AllOf(HasSubstr("Wrote 2 days"), HasSubstr("2 days were there")));
    EXPECT_TRUE(files_in("out") == whole);
    write("stored/HOLIDAYS", "0,7,4,2017,Sunday\n");
    EXPECT_THAT(succeeds(command).out, HasSubstr("Wrote 4 days"));
    EXPECT_NE(Netcdf{"out/emis_20170704.nc"}.day_total("NO"), Netcdf{"out/emis_20170703.nc"}.day_total("NO"));
}

TEST_F(Hourly, AKilledRunLeavesOnlyWholeDays) {
    shell(
        "$WELLGRID hourly stored --from 2017-01-01 --to 2047-12-31 -o out & "
        "while [ ! -e out/emis_20170105.nc ] && kill -0 $!; do sleep 0.01; done; kill -9 $!; wait");
    ASSERT_GE(netcdf_files_in("out").size(), 1U);
    for (const std::string& name : netcdf_files_in("out")) {
        EXPECT_EQ(fs::file_size("out/" + name), fs::file_size("out/emis_20170105.nc"));
    }
    EXPECT_GT(Netcdf{"out/" + *netcdf_files_in("out").rbegin()}.day_total("PMOTHR"), 0);
}

TEST_F(Hourly, AnotherProgramsFileIsNotReplacedUnasked) {
    write("out/emis_20170712.nc", text_of(synthetic_set("hourly/expected/emis_2017-07-12.ncf")));
    EXPECT_THAT(refusal("hourly stored --from 2017-07-12 -o out"), HasSubstr("--force"));
    succeeds("hourly stored --from 2017-07-12 -o out --force");
}

TEST_F(Hourly, WhatIsNotSupportedIsRefusedByName) {
    const std::string command = "hourly stored --from 2017-07-12 -o out ";
    EXPECT_THAT(refusal(command + "--env RENORM_TPROF=N"), HasSubstr("RENORM_TPROF"));
    EXPECT_THAT(refusal(command + "--file GSPRO=NONE"), HasSubstr("no GSPRO"));
    EXPECT_THAT(refusal(command + "--file ARDAY=stored/ARINV"), HasSubstr("FF10_DAILY_NONPOINT"));
    write("stored/GCNTL", "/PROJECTION 2017 2020/\n0,2310000220,2\n/END/\n");
    EXPECT_THAT(refusal(command), HasSubstr("GCNTL"));
    EXPECT_FALSE(fs::exists("out"));
    succeeds(command + "--file GCNTL=NONE");
}

TEST_F(Hourly, BadDatesAreBadUsage) {
    for (const char* dates : {"", "--from 2017-02-29", "--from 07/12/2017", "--from 2017-07-12 --to 2017-07-11"}) {
        EXPECT_EQ(wellgrid(std::string{"hourly stored -o out "} + dates).status, 2) << dates;
    }
}

TEST_F(Hourly, EqualsSmokeOnOtherDays) {
    NEEDS_SMOKE();
    write_mixed_set();
    std::string days;
    for (int month = 1; month <= 12; ++month) {
        days += fmt::format("D,{}", month);
        for (int day = 0; day < 31; ++day) { days += fmt::format(",{}", 1 + day % 5); }
        days += '\n';
    }
    write("set/ATPRO_DAILY", days);
    write("set/ATREF", text_of("set/ATREF") + "2310000230,0,,,,,0,DAILY,D\n");
    write("set/HOLIDAYS", "0,1,1,2018,Sunday\n0,12,31,2017,Friday\n");
    write("set/smoke.sh", text_of("set/smoke.sh") + "export ATPRO_DAILY=$wellgrid_dir/ATPRO_DAILY\n");
    for (const char* date : {"2017-03-11", "2017-11-04", "2017-11-05", "2017-12-31", "2018-01-01", "2016-02-29",
                             "2006-04-02", "2006-10-28"}) {
        SCOPED_TRACE(date);
        expect_same_day("set", "ORACLE36", date);
    }
}

TEST(Clock, DaylightSavingTurnsAtTheFilesMidnight) {
    const auto hour_at = [](Date date, int hour, bool saves = true) {
        return local_hour(date.day_number(), hour, {6, saves}, {}).hour;
    };
    EXPECT_EQ(hour_at({2017, 3, 11}, 23), 17U);
    EXPECT_EQ(hour_at({2017, 3, 11}, 24), 19U);
    EXPECT_EQ(hour_at({2017, 3, 11}, 24, false), 18U);
    EXPECT_EQ(hour_at({2017, 11, 4}, 23), hour_at({2017, 11, 5}, 0));
    EXPECT_EQ(hour_at({2006, 3, 31}, 12), 6U);
    EXPECT_EQ(hour_at({2006, 4, 2}, 12), 7U);
}

}  // namespace
}  // namespace wellgrid
