// Is it the whole year, and the whole state?
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class WholeYear : public Reading {
protected:
    /// `wells_in` gives how many wells report in a month, counted from January 2016.
    static std::string rows(int first, int last, const std::function<int(int)>& wells_in, const char* api = "05123",
                            const char* product = "O") {
        std::string text;
        for (int month = first; month <= last; ++month) {
            for (int well = 1; well <= wells_in(month); ++well) {
                text += fmt::format("{}{:05},{}-{:02},{},10\n", api, well, 2015 + (month + 11) / 12,
                                    (month + 11) % 12 + 1, product);
            }
        }
        return text;
    }
    static std::string doubts(const std::string& text) {
        return reasons(read_text("api,date,product,volume\n" + text), "part of a year");
    }
    static int ten(int /*month*/) { return 10; }
};

TEST_F(WholeYear, MissingMonthsAreNamed) {
    EXPECT_EQ(doubts(rows(1, 12, ten)), "");
    EXPECT_THAT(doubts(rows(1, 2, ten) + rows(4, 12, ten)),
                HasSubstr("11 of 12 months: there is none for March 2016."));
    EXPECT_THAT(doubts(rows(1, 12, ten) + rows(1, 11, ten, "33053")), HasSubstr("of ND covers 11"));
    EXPECT_THAT(doubts(rows(1, 12, ten) + rows(2, 12, ten, "05123", "G")), HasSubstr("no gas for January 2016"));
}

TEST_F(WholeYear, AFileCutByTheDateReceivedIsToldOf) {
    const std::string told = doubts(rows(-1, 11, [](int month) { return month == 11 ? 2 : 10; }));
    EXPECT_THAT(told,
                HasSubstr("none for December 2016; it has under half its usual 10 reports a month in November 2016"));
    EXPECT_THAT(told, HasSubstr("add that of 2017"));
}

TEST_F(WholeYear, TheStateStandsBesideEia) {
    // EIA's North Dakota of 2016: 377,809 thousand bbl and 608,850 MMcf.
    const std::string job = "inventory --year 2016 -o out --wells " +
                            write("wells.csv", "api,lat,lon,oil,gas\n3305300001,47.8,-103.3,188904500,608850\n");
    const Outcome half = succeeds(job);
    EXPECT_THAT(half.out, HasSubstr("ND: oil 50.0 % of EIA's 377,809,000 bbl; gas 0.1 % of EIA's 608,850,000 MCF"));
    EXPECT_EQ(half.err, "");
    EXPECT_THAT(succeeds(job + " --unit gas=Bcf").err, HasSubstr("the gas of ND is 100,000 % of EIA's"));
}

TEST_F(WholeYear, AShiftOfDatumIsOneFinding) {
    std::string table = "api,date,lat,lon,oil\n";
    for (int well = 1; well <= 50; ++well) {  // 0.0005 degrees of longitude are 37 m here, and 0.05 are 3.7 km
        table += fmt::format("33053{0:05},2016-01,47.8,-103.3,1\n33053{0:05},2016-10,47.8,{1},1\n", well,
                             well == 7 ? -103.35 : -103.3005);
    }
    const WellSet wells = read_text(table);
    EXPECT_EQ(findings_of(wells, "several positions").size(), 1U);
    ASSERT_EQ(findings_of(wells, "positions under 120 m apart").size(), 1U);
    EXPECT_THAT(reasons(wells, "positions under 120 m apart"), HasSubstr("49 wells"));
}

TEST_F(WholeYear, AWarningAppearsOnce) {
    write("a.csv", "api,lat,lon,oil\n3305300001,47.8,-103.3,1\n");
    write("b.csv", "api,oil\n3305300001,2\n");
    const std::string warnings = succeeds("inventory --year 2016 -o out --wells a.csv b.csv").err;
    EXPECT_THAT(warnings, HasSubstr("overlapping production"));
    EXPECT_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 1);
}

}  // namespace
}  // namespace wellgrid
