// Packets act on given rows as they do in `forecast`, whatever was done to place those rows.
#include "job/allocate/fixture.hpp"

namespace wellgrid {
namespace {

class GivenFuture : public Allocating {
protected:
    static double future_tons(const std::string& pollutant) {
        return Csv{"out/2028/ledger.csv"}.sum("tons", {{"pollutant", pollutant}});
    }
};

TEST_F(GivenFuture, GrowsTheYearsTonsWhereTheMonthsDoNotAddUp) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "200", "50,-9,0,0,0,0,50"));
    write("pt.csv", header("POINT") + point_row("US,38053,", "F,1,1,1", "NOX", "10", "30"));
    write("growth.csv", "region_cd,ann_proj_factor\n38053,1.5\n");
    allocate("--future-year 2028 --projection growth.csv", "np.csv pt.csv");
    EXPECT_NEAR(future_tons("VOC"), 300, 1e-6);
    EXPECT_NEAR(future_tons("NOX"), 15, 1e-6);
    EXPECT_NEAR(tons_on("2028-07-15", "VOC", "out/2028"), 150.0 / 31, 1e-5);
    EXPECT_THAT(succeeds("forecast --inventory pt.csv --year 2028 --projection growth.csv -o alone").err,
                HasSubstr("do not add up to the year in 1 row"));
}

TEST_F(GivenFuture, FindsAFacilityThatHasNoPosition) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "7"));
    write("pt.csv", header("POINT") + point_row("US,38053,", "CLOSED,1,1,1", "CO", "100", "", ",") +
                        point_row("US,38053,", "GROWN,1,1,1", "NOX", "31", "31", ",") +
                        point_row("CA,47001,", "ASIDE,1,1,1", "NOX", "500", "", ","));
    write("closed.csv", "region_cd,facility_id,effective_date\n38053,CLOSED,01/01/2020\n");
    write("growth.csv", "naics,ann_proj_factor\n211130,2\n");
    allocate("--future-year 2028 --closure closed.csv --projection growth.csv --split-tribal", "np.csv pt.csv");
    EXPECT_EQ(future_tons("CO"), 0);
    EXPECT_NEAR(future_tons("NOX"), 62, 1e-6);
    EXPECT_NEAR(future_tons("VOC"), 7, 1e-6);
    EXPECT_NEAR(tons_on("2028-01-15", "NOX", "out/2028"), 2, 1e-6);
    expect_parts_to_add_up("out/2028", "NOX");
}

TEST_F(GivenFuture, MatchesAPollutantAndAnSccHoweverEitherFileSpellsThem) {
    write("np.csv", header() + row("US,38053,", "2310010200", "PM2_5", "100") +
                        row("US,38053,", "2310010200", "71432", "10") + row("US,38053,", "0020200254", "NOx", "1"));
    write("growth.csv", "scc,poll,ann_proj_factor\n,PM2_5,2\n,BENZENE,3\n0020200254,NOx,4\n");
    allocate("--future-year 2028 --projection growth.csv");
    EXPECT_NEAR(future_tons("PM25-PRI"), 200, 1e-6);
    EXPECT_NEAR(future_tons("71432"), 30, 1e-6);
    EXPECT_NEAR(future_tons("NOX"), 4, 1e-6);
}

}  // namespace
}  // namespace wellgrid
