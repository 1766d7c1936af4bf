// Completions and spuds that national-2023 takes from production.
#include <numeric>
#include <random>

#include "emis/fixture.hpp"

namespace wellgrid {
namespace {

/// Twenty synthetic wells of McKenzie that produce all year, numbered 110 to 300.
class NewWells : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        for (int number = 110; number <= 300; number += 10) { add(number, 1, 1000); }
    }

    /// With `is_listed`, it has rows of zeros before its first month.
    void add(int number, int first, double oil, bool is_listed = false) {
        for (int month = is_listed ? 1 : first; month <= 12; ++month) {
            add_row(number, 2016, month, month < first ? 0 : oil);
        }
    }
    void add_row(int number, int year, int month, double oil) {
        m_rows.push_back(fmt::format("33053{:05},{}-{:02},oil,{},{}\n", number, year, month, oil, oil));
    }

    std::string run(const std::string& more = "") {
        std::shuffle(m_rows.begin(), m_rows.end(), m_random);
        m_flags =
            " --method national-2023 --year 2016 --wells " +
            write("months.csv", std::accumulate(m_rows.begin(), m_rows.end(), std::string{"api,date,type,oil,gas\n"})) +
            ' ' + more;
        return succeeds("inventory -o out" + m_flags).out;
    }
    std::string facts_of(int number) {
        const std::string text = succeeds(fmt::format("explain --well 33053{:05}{}", number, m_flags)).out;
        const std::size_t first = text.find("in 2016; ") + 9;
        return text.substr(first, text.find('\n', first) - first);
    }

    std::vector<std::string> m_rows;
    std::string m_flags;
    std::mt19937 m_random{28};
};

TEST_F(NewWells, ANewWellIsToldFromOneThatWasShutIn) {
    add(901, 6, 9000);
    add(902, 9, 9000, true);
    add(903, 5, 100, true);  // listed all year, and weak
    add(115, 4, 9000);       // an old number
    EXPECT_THAT(run(), HasSubstr("the completion of 2 new wells; the month before the completion is taken for the spud "
                                 "of 2 wells; 2 others"));
    EXPECT_EQ(facts_of(901), "1 wellbore spudded; completed 2016-06");
    EXPECT_EQ(facts_of(902), "1 wellbore spudded; completed 2016-09");
    EXPECT_EQ(facts_of(903), "0 wellbores spudded");
    EXPECT_EQ(facts_of(115), "0 wellbores spudded");
    const std::string references = text_of("out/ATREF");
    const std::size_t name = references.find("MONTHLY,", references.find("2310000220,")) + 8;
    EXPECT_THAT(text_of("out/ATPRO_MONTHLY"),
                testing::ContainsRegex(references.substr(name, references.find('\n', name) - name) +
                                       "(,0.0+){4},[1-9][0-9.]+(,0.0+){2},[1-9][0-9.]+(,0.0+){4}"));
}

TEST_F(NewWells, AStateWhoseFilesShowNoDrillingIsNamedBesideOneThatHasIt) {
    add(901, 6, 9000);
    EXPECT_THAT(run(write("montana.csv", "api,type,oil,gas\n2508300001,oil,1000,1000\n")),
                HasSubstr("completions and fracturing in MT"));
}

TEST_F(NewWells, WellsThatAllRestartInSpringAreNotNew) {
    for (int number = 105; number < 300; number += 10) { add(number, 4, 2000); }
    run();
    EXPECT_EQ(tons("NOX", {{"scc", "2310000220"}}), 0);
}

TEST_F(NewWells, TheYearBeforeShowsTheWellsOfJanuary) {
    add(901, 1, 9000);
    add(902, 3, 9000);
    EXPECT_THAT(run(), HasSubstr("With the last month of the year before"));
    EXPECT_EQ(facts_of(901), "0 wellbores spudded");
    for (int number = 110; number <= 300; number += 10) { add_row(number, 2015, 12, 1000); }
    add_row(902, 2015, 12, 9000);
    EXPECT_THAT(run(), Not(HasSubstr("With the last month")));
    EXPECT_EQ(facts_of(901), "1 wellbore spudded; completed 2016-01");
    EXPECT_EQ(facts_of(902), "0 wellbores spudded");
}

TEST_F(NewWells, AStatedDateIsNeverReplaced) {
    for (int number = 901; number <= 905; ++number) { add(number, number == 905 ? 1 : 6, 9000); }
    run(write("dates.csv",
              "api,spud_date,completion_date\n3305300901,2015-08-01,\n3305300902,1990-01-01,\n3305300903,,2001-05-01\n"
              "3305300904,,2016-05-20\n3305300905,,2016-10-01\n"));
    EXPECT_EQ(facts_of(901), "0 wellbores spudded; completed 2016-06");
    EXPECT_EQ(facts_of(902), "0 wellbores spudded");
    EXPECT_EQ(facts_of(903), "0 wellbores spudded; completed 2001-05-01");
    EXPECT_EQ(facts_of(904), "1 wellbore spudded; completed 2016-05-20");
    EXPECT_EQ(facts_of(905), "0 wellbores spudded; completed 2016-10-01");  // it produced before, so no rig drilled it
}

TEST_F(NewWells, NorthDakotas2014WithoutItsDatesComesNearTheIndex) {
    NEEDS_SHARED_DATA();
    std::string numbers = "FileNo,APINo\n";
    std::string index =
        text_of(shared("data/wells/nd-well-index-2015/North Dakota well list for Frack Lab 2015-09-13.csv"));
    std::ranges::replace(index, '\r', '\n');
    for (const std::string& line : data_lines(write("index.csv", index))) {
        if (!line.starts_with("FileNo")) { numbers += line.substr(0, line.find(',', line.find(',') + 1)) + '\n'; }
    }
    const std::string told =
        succeeds("inventory --method national-2023 --year 2014 -o out --wells " + write("numbers.csv", numbers),
                 {shared("data/wells/nd-monthly-2014-text")})
            .out;
    std::string count = told.substr(told.find("the completion of ") + 18, 5);
    std::erase(count, ',');
    EXPECT_NEAR(std::stod(count) / 2299, 1, 0.15);  // the index has 2,299 completions in 2014
}

TEST_F(NewWells, AStatedFirstProductionSettlesIt) {
    add(901, 6, 9000);
    add(902, 1, 9000);
    run(write("dates.csv", "api,first_production\n3305300901,2005-01-01\n3305300902,2016-01-09\n"));
    EXPECT_EQ(facts_of(901), "0 wellbores spudded");
    EXPECT_EQ(facts_of(902), "1 wellbore spudded; completed 2016-01-09");
}

TEST_F(NewWells, AWithheldMonthIsOneOfProduction) {
    add(901, 7, 9000);
    for (int month = 1; month <= 12; ++month) {
        m_rows.push_back(fmt::format("33053{:05},2016-{:02},oil,CONF,CONF\n", month < 7 ? 901 : 902, month));
    }
    run();
    EXPECT_EQ(facts_of(901), "0 wellbores spudded");
    EXPECT_EQ(facts_of(902), "1 wellbore spudded; completed 2016-07");
}

TEST_F(NewWells, AYearLongBeforeShowsNoWellToBeNew) {
    add(901, 1, 9000);
    for (int number = 110; number <= 300; number += 10) { add_row(number, 2013, 12, 1000); }
    run();
    EXPECT_EQ(facts_of(901), "0 wellbores spudded");
}

TEST_F(NewWells, AWellThatIsCompletedAgainRunsAllYear) {
    run();
    const double rigs = tons_of("oil_well_workover_rigs", "NOX");
    run(write("dates.csv", "api,completion_date\n3305300110,2016-09-01\n"));
    EXPECT_CLOSE(tons_of("oil_well_workover_rigs", "NOX"), rigs);
}

}  // namespace
}  // namespace wellgrid
