// Each flag that a message advises is followed, and must lead to the right result.
#include <regex>

#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Hints : public Reading {
protected:
    static Outcome inventory(const std::vector<std::string>& flags = {}) {
        return wellgrid("inventory --year 2016 --force -o out --wells wells.csv", flags);
    }

    /// The first flag of each piece of advice that names its value.
    static std::vector<std::string> advised(const std::string& message) {
        const std::regex flag{
            R"re((?:give|meant:|;) (--column|--decimal|--product) (\w+=)?"?([#\w ]+?)"?(?: or |[.;,]| if| \(|\n))re",
            std::regex::icase};
        std::vector<std::string> flags;
        for (auto match = std::sregex_iterator{message.begin(), message.end(), flag}; match != std::sregex_iterator{};
             ++match) {
            flags.insert(flags.end(), {(*match)[1], (*match)[2].str() + (*match)[3].str()});
        }
        return flags;
    }
};

TEST_F(Hints, FollowingThemGivesTheRightTotals) {
    const std::vector<std::pair<const char*, const char*>> tables{
        {"api,oil,GasSold\n3305300001,5,600\n", "5 bbl of oil, 600 MCF"},
        {"api,Cum Oil,Net Oil,gas\n3305300001,9999,5,1\n", "5 bbl of oil, 1 MCF"},
        {"api,oil,oil,Gas,Gas Produced\n3305300001,5,6,7,8\n", "5 bbl of oil, 7 MCF"},
        {"api,Fiscal Period,oil\n3305300001,2015-01,9\n3305300001,2016-01,5\n", "5 bbl of oil"},
        {"api,date,Revised,oil\n3305300001,2016-01,N,9\n3305300001,2016-01,Y,5\n", "5 bbl of oil"},
        {"api,date,Received,oil\n3305300001,2016-01,2016-09-01,5\n3305300001,2016-01,2016-03-01,9\n", "5 bbl of oil"}};
    for (const auto& [table, totals] : tables) {
        write("wells.csv", table);
        const auto flags = advised(inventory().err);
        ASSERT_FALSE(flags.empty()) << table << inventory().err;
        EXPECT_THAT(inventory(flags).out, HasSubstr(std::string{"  "} + totals)) << table << flags.back();
    }
}

TEST_F(Hints, WhatIsNotProductionIsNamedButNeverAdvised) {
    for (const char* name : {"Cum Oil", "CumOil", "IP_OIL", "Oil RRR (BE)", "EUR Oil", "First 12 Oil", "Oil (bbl/d)",
                             "Daily Avg Oil", "Oil Gravity", "Peak Oil", "OIL_ALLOW", "Oil Potential"}) {
        write("wells.csv", fmt::format("api,{},gas\n3305300001,9999,1\n", name));
        const Outcome outcome = inventory();
        EXPECT_THAT(outcome.out, HasSubstr("  0 bbl of oil, 1 MCF")) << name;
        EXPECT_THAT(outcome.err, HasSubstr(name));
        EXPECT_THAT(outcome.err, ::testing::AllOf(Not(HasSubstr("--column")), Not(HasSubstr("--unit"))));
    }
}

TEST_F(Hints, ALeasesKeyAndAColumnsPlaceCanBeNamed) {
    write("wells.csv", "Unit Ref,fips,date,oil\nA,48329,2016-01,5\n");
    EXPECT_THAT(inventory().err, HasSubstr("--column lease=NAME"));
    EXPECT_THAT(inventory({"--column", "lease=Unit Ref"}).out, HasSubstr("Not divided: 1 lease"));
    write("wells.csv", "3305300001,2016-01,5,6\n3305300002,2016-01,1,2\n");
    EXPECT_THAT(inventory().err, HasSubstr("--column api=#1"));
    EXPECT_THAT(
        inventory({"--column", "api=#1", "--column", "date=#2", "--column", "oil=#3", "--column", "gas=#4"}).out,
        HasSubstr("  6 bbl of oil, 8 MCF"));
}

TEST_F(Hints, ADateIsNoKeyAndACounterIsNoMonth) {
    EXPECT_EQ(read_text("PERMIT,lat,lon,oil\n03-MAR-2010,47.8,-103.3,1\n03-MAR-2010,47.9,-103.3,2\n").wells.size(), 2U);
    const WellSet wells = read_text("api,date,Month No,oil\n3305300001,2016-01,21,1\n3305300001,2016-02,22,2\n");
    EXPECT_EQ(wells.months.at(0).oil[1], 2);
}

TEST_F(Hints, CountyTotalsAreTakenForWellsOnlyWhenAsked) {
    write("totals.csv", "FIPS,oil2001,oil2002,gas2001,gas2002\n56035,1,2,300,400\n56037,5,6,700,800\n");
    EXPECT_THAT(refusal("inspect --year 2002 totals.csv"), HasSubstr("--column id=\"FIPS\""));
    const WellSet wells = read({"totals.csv"}, {.columns = {{"id", {"FIPS"}}}}, 2002);
    EXPECT_EQ(well_in(wells, "56035").county.text(), "56035");
    EXPECT_EQ(well_in(wells, "56035").produced.gas, 400);
    EXPECT_EQ(well_in(wells, "56037").produced.gas, 800);
}

TEST_F(Hints, TypesThatContradictEachOtherStayRivals) {
    EXPECT_THAT(fault_in("api,Well_Typ,Type\n3305300001,OIL,Gas\n"), HasSubstr("could both be type"));
    EXPECT_EQ(digest(read_text("api,Well_Typ,Type\n3305300001,QQ,Gas\n")), "3305300001 38053 gas 0 0 0 ?");
}

}  // namespace
}  // namespace wellgrid
