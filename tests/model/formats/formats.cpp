// Each model's files, against what that model counted when it read them.
#include <numbers>
#include <numeric>

#include "smoke/model_sets.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;
using testing::DoubleNear;
using testing::Pointwise;

class Formats : public ModelSet {
protected:
    static void expect_budget(const std::string& mechanism, const std::function<double(const std::string&)>& counted) {
        const auto rows = Csv{"budgets.csv"}.where({{"mechanism", mechanism}});
        ASSERT_GT(rows.size(), 20U);
        for (const Cells& row : rows) {
            const double amount = std::stod(row.at("amount"));
            EXPECT_NEAR(counted(row.at("species")), amount, 1e-4 * amount) << mechanism << ' ' << row.at("species");
        }
    }

    /// A CAMx netCDF file with 20 by 20 cells of 20 km around the wells.
    static std::string camx_grid(const std::string& plane) {
        write("camx.cdl",
              "netcdf a { variables: :CAMx_NAME=\"AVERAGE\"; :NCOLS=20; :NROWS=20; :XCELL=2e4; :YCELL=2e4; " + plane +
                  " }");
        EXPECT_EQ(shell("ncgen -o camx.nc camx.cdl").status, 0);
        return "--grid camx.nc --mechanism cb7-camx";
    }
};

TEST_F(Formats, CmaqsFilesHoldWhatCmaqCounted) {
    for (const char* mechanism : {"cb6r5", "cracmm2"}) {
        make_set(mechanism);
        EXPECT_EQ(write_day().err, "");
        const Netcdf surface{"out/emis_20160713.nc"};
        const Netcdf stacks{"out/inln_20160713.nc"};
        expect_budget(mechanism, [&](const std::string& name) {
            return surface.day_total(name) + (stacks.values.contains(name) ? stacks.day_total(name) : 0);
        });
    }
}

TEST_F(Formats, CamxsFilesHoldWhatCamxCountedAndItsRingIsLost) {
    make_set("cb7-camx");
    for (const char* form : {"", "--compress"}) {
        EXPECT_THAT(write_day(form).err, HasSubstr("outer ring"));
        const Netcdf surface{"out/emis_20160713.nc"};
        Netcdf stacks{"out/point_20160713.nc"};
        expect_budget("cb7-camx", [&](const std::string& name) {
            double sum = std::reduce(stacks.values[name].begin(), stacks.values[name].end());
            const std::vector<double>& values = surface.values.at(name);
            for (std::size_t i = 0; i < values.size(); ++i) {
                sum += i % 10 % 9 != 0 && i / 10 % 10 % 9 != 0 ? values[i] : 0;
            }
            return sum;
        });
        EXPECT_THAT(stacks.values.at("stkspeed"), Pointwise(DoubleNear(0.1), {60 * 0.3048 * 3600, 50 * 0.3048 * 3600}));
        EXPECT_EQ(surface.values.at("ETFLAG").back(), 0);
        EXPECT_EQ(surface.values.at("ETFLAG").end()[-2], 2016196);
    }
    expect_budget("cb7-camx", [](const std::string& name) {
        return balance().sum("surface", {{"species", name}}) + balance().sum("elevated", {{"species", name}});
    });
    // Bottineau's only well was drilled in July.
    for (const char* column : {"outer_ring", "off_grid"}) {
        EXPECT_NEAR(balance().sum(column, {{"pollutant", "NOX"}, {"unit", "tons"}}), 183.0 / 31, 1e-6);
    }
}

TEST_F(Formats, HemcosFileHoldsWhatHemcoCounted) {
    make_set("geos-chem");
    write_day();
    EXPECT_EQ(netcdf_files_in("out"), std::set<std::string>{"emis_20160713.nc"});
    const Netcdf file{"out/emis_20160713.nc"};
    expect_budget("geos-chem", [&](const std::string& name) {
        constexpr double degree = std::numbers::pi / 180;
        const std::vector<double>& fluxes = file.values.at(name);
        double kilograms = 0;
        for (std::size_t i = 0; i < fluxes.size(); ++i) {
            const double side = 6371007.2 * 0.25 * degree;
            kilograms += fluxes[i] * 3600 * side * side * std::cos(file.values.at("lat")[i / 20 % 14] * degree);
        }
        return kilograms;
    });
    EXPECT_EQ(file.header.at("time:units"), "hours since 2016-07-13 00:00:00");
    EXPECT_THAT(text_of("out/hemco_lines.rc"),
                HasSubstr("/out/emis_$YYYY$MM$DD.nc C2H6 1900-2999/1-12/1-31/0-23 RFY xy kg/m2/s C2H6 - "));
}

// CAMx's own longitudes and latitudes put the first stack at 103.4 W, 47.8 N with these coordinates.
TEST_F(Formats, StacksLieWhereCamxHasThemInEachProjection) {
    const std::string middle =
        ":IUTM=0; :P_ALP=0.; :P_GAM=-102.; :XCENT=-102.; :YCENT=47.; :XORIG=-2e5; :YORIG=-16e4; ";
    const std::vector<std::tuple<std::string, double, double>> planes{
        {":CPROJ=1; :GDTYP=5; :IUTM=13; :P_ALP=0.; :P_BET=0.; :P_GAM=0.; :XCENT=0.; :YCENT=0.; :XORIG=52e4; "
         ":YORIG=506e4;",
         619816, 5295092},
        {middle + ":CPROJ=5; :GDTYP=7; :P_BET=47.;", -106152, 89618},
        {middle + ":CPROJ=4; :GDTYP=6; :P_BET=60.;", -112062, 96968}};
    for (const auto& [plane, x, y] : planes) {
        allocate(camx_grid(plane));
        write_day();
        const Netcdf stacks{"out/point_20160713.nc"};
        EXPECT_NEAR(stacks.values.at("xcoord").at(0), x, 15) << plane;
        EXPECT_NEAR(stacks.values.at("ycoord").at(0), y, 15) << plane;
        const Netcdf models{"camx.nc"};
        for (const char* name : {":CPROJ", ":IUTM", ":P_BET", ":XCENT", ":YCENT", ":XORIG", ":YORIG"}) {
            EXPECT_EQ(stacks.header.at(name), models.header.at(name)) << plane;
        }
    }
}

TEST_F(Formats, OneThatDoesNotSuitTheSetIsRefusedWithTheWayOut) {
    make_set("cb6r5");
    const std::string day = "hourly set --from 2016-07-13 -o out ";
    EXPECT_THAT(refusal(day + "--format camx"), AllOf(HasSubstr("CMAQ's"), HasSubstr("--mechanism cb6r4-camx")));
    EXPECT_THAT(refusal(day + "--mechanism cracmm2"), HasSubstr("speciated for cb6r5"));
    EXPECT_THAT(allocate("--griddesc GRIDDESC --grid BAK36 --mechanism geos-chem").err, HasSubstr("US01DEG"));
    EXPECT_THAT(refusal(day), HasSubstr("only lat-lon grids"));
    make_set("geos-chem");
    EXPECT_THAT(refusal(day + "--env OUTZONE=6"), HasSubstr("UTC"));
    EXPECT_FALSE(std::filesystem::exists("out"));
}

TEST_F(Formats, FilesByMassAreWrittenWithAWarning) {
    allocate("--griddesc GRIDDESC --grid BAK36");
    EXPECT_THAT(write_day().err, AllOf(HasSubstr("no model can use them"), HasSubstr("--mechanism")));
    EXPECT_NEAR(balance().sum("tons_ignored", {{"pollutant", "VOC"}, {"unit", "tons"}}), 16.8, 1e-5);
}

TEST_F(Formats, ARangeThatTheDiskCannotHoldIsRefusedAtTheStart) {
    if (std::filesystem::space(".").available > 3'000'000'000'000) { GTEST_SKIP() << "this disk might hold the range"; }
    // Nye County has no wells, so its tons cover thousands of cells. A thousand years of those take many terabytes.
    write("nonpoint.csv", text_of("nonpoint.csv") + "US,32023,,,,2310010200,,VOC,10\n");
    write("GRIDDESC",
          changed(text_of("GRIDDESC"), "-648000 684000 36000 36000 10 10", "-1900000 -300000 2000 2000 900 700"));
    make_set("cb6r5");
    EXPECT_THAT(refusal("hourly set --from 2000-01-01 --to 2999-12-31 -o out"), HasSubstr("the disk has room for"));
    EXPECT_FALSE(std::filesystem::exists("out"));
}

TEST_F(Formats, TwoJobsOnTheSameDaysLeaveWholeFiles) {
    make_set("cb6r5");
    const std::string job = "$WELLGRID hourly set --from 2016-07-01 --to 2016-07-20 --force -o ";
    const Outcome both = shell(job + "out & " + job + "out && wait $! && " + job + "alone");
    EXPECT_EQ(both.status, 0) << both.err;
    EXPECT_TRUE(files_in("out") == files_in("alone"));
}

}  // namespace
}  // namespace wellgrid
