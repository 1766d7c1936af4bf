// Each month gets its own tons, from `hourly` and from SMOKE.
#include <numeric>
#include <random>

#include "job/allocate/fixture.hpp"
#include "wellgrid/job.hpp"

namespace wellgrid {
namespace {

class GivenMonths : public Allocating {
protected:
    /// By cell and pollutant.
    using Expected = std::map<std::pair<std::pair<int, int>, std::string>, MonthlyTons>;

    static int days_in(int year, std::size_t month) {
        return month == 1 && year % 4 == 0 ? 29 : std::array{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}.at(month);
    }

    /// Draws a row's tons. A third of the rows have no months, and so are even.
    static std::pair<std::string, std::string> draw(std::mt19937& random, int year, MonthlyTons& sums) {
        const bool has_months = random() % 3 != 0;
        MonthlyTons tons{};
        for (std::size_t month = 0; month < 12; ++month) {
            tons.at(month) = has_months ? static_cast<double>(random() % 4 * (random() % 50)) : days_in(year, month);
            sums.at(month) += tons.at(month);
        }
        return {fmt::format("{}", std::accumulate(tons.begin(), tons.end(), 0.0)),
                has_months ? fmt::format("{}", fmt::join(tons, ",")) : ""};
    }

    /// Random rows, in which an SCC stands beside its family's and a facility's sources have blank identifiers.
    static Expected write_random(unsigned seed, int year, bool shuffled = false) {
        std::mt19937 random{seed};
        Expected expected;
        std::vector<std::string> rows;
        std::vector<std::string> points;
        for (const char* pollutant : {"NOX", "VOC", "71432", "50000"}) {
            for (const auto& [key, scc, cell] : {std::tuple{"US,38061,", "2310010000", north_oil},
                                                 {"US,38061,", "2310010200", north_oil},
                                                 {"US,38061,301", "2310010200", north_oil},
                                                 {"US,38053,", "2310021000", gas_well},
                                                 {"US,38053,", "2310021400", gas_well},
                                                 {"US,38053,", "2310000220", tribal_oil}}) {
                if (random() % 5 == 0) { continue; }
                const auto [tons, months] = draw(random, year, expected[{cell, pollutant}]);
                rows.push_back(row(key, scc, pollutant, tons, months));
            }
            for (const char* ids : {"F1,,,", "F1,U1,,", "F1,U1,R1,P1", "F1,U1,R1,P2", R"("F 2",U1,R1,P1)"}) {
                if (random() % 5 == 0) { continue; }
                const auto [tons, months] = draw(random, year, expected[{west_oil, pollutant}]);
                points.push_back(point_row("US,38053,", ids, pollutant, tons, months));
            }
        }
        if (shuffled) { std::shuffle(rows.begin(), rows.end(), random); }
        write("np.csv", header("NONPOINT", year) + fmt::format("{}", fmt::join(rows, "")));
        write("pt.csv", header("POINT", year) + fmt::format("{}", fmt::join(points, "")));
        return expected;
    }
};

TEST_F(GivenMonths, EveryTonComesOutInItsCountySccPollutantAndMonth) {
    const std::map<std::string, std::string> species{
        {"NOX", "NOX"}, {"VOC", "VOC"}, {"71432", "BENZENE"}, {"50000", "FORMALD"}};
    for (unsigned seed = 1; seed <= 6; ++seed) {
        const int year = seed % 2 == 0 ? 2016 : 2017;
        const Expected expected = write_random(seed, year);
        allocate("--strict", "np.csv pt.csv");
        EXPECT_THAT(succeeds("check out").out, Not(HasSubstr("monthly values")));
        const Csv ledger{"out/ledger.csv"};
        const Csv rows{"out/nonpoint.csv"};
        for (const Cells& given : rows.rows) {
            EXPECT_EQ(
                ledger.sum(
                    "on_grid",
                    {{"county", given.at("region_cd")}, {"scc", given.at("scc")}, {"pollutant", given.at("poll")}}),
                rows.sum("ann_value",
                         {{"region_cd", given.at("region_cd")}, {"scc", given.at("scc")}, {"poll", given.at("poll")}}));
        }
        const Hours hours = hourly(make_case({"hourly", {"out"}, {{"from", fmt::format("{}-01-01", year)}}}));
        for (std::size_t month = 0; month < 12; ++month) {
            const auto planes =
                hours.surface({static_cast<std::int16_t>(year), static_cast<std::uint8_t>(month + 1), 15}, 12);
            for (const auto& [key, tons] : expected) {
                const std::string& name = species.at(key.second);
                const auto plane = std::find_if(planes.begin(), planes.end(),
                                                [&](const auto& rates) { return rates.species == name; });
                ASSERT_NE(plane, planes.end());
                const double grams_a_second =
                    plane->values.at(static_cast<std::size_t>((key.first.second - 1) * 459 + key.first.first - 1));
                EXPECT_NEAR(grams_a_second * 86400 * days_in(year, month) / 907184.74, tons.at(month), 1e-3)
                    << seed << " " << name;
            }
        }
    }
}

TEST_F(GivenMonths, TheOrderOfTheRowsChangesNoOtherFile) {
    write_random(7, 2017);
    allocate();
    auto in_order = files_in("out");
    write_random(7, 2017, true);
    allocate();
    auto shuffled = files_in("out");
    for (const char* name : {"nonpoint.csv", "manifest.json", "report.html", "findings.csv"}) {
        in_order.erase(name);
        shuffled.erase(name);
    }
    EXPECT_TRUE(in_order == shuffled);
}

TEST_F(GivenMonths, SmokeAgreesAtAMonthsEdgeAndOnALeapDay) {
    NEEDS_SMOKE();
    for (const auto& [seed, year, date] : {std::tuple{2U, 2016, "2016-02-29"}, {3U, 2017, "2017-07-01"}}) {
        write_random(seed, year);
        allocate("", "np.csv pt.csv");
        expect_same_day("out", "12US1", date);
    }
}

TEST_F(GivenMonths, VocLessItsHapsHasMonthsOfItsOwn) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "118", "62,56") +
                        row("US,38053,", "2310010200", "71432", "31", "31"));
    write("case.toml", "version = 1\n[speciation]\npollutant = \"NONHAPVOC\"\n");
    succeeds("allocate case.toml --inventory np.csv --wells wells.csv --grid 12US1 --strict -o out");
    EXPECT_NEAR(tons_on("2017-01-15", "NONHAPVOC"), 1, 1e-6);
    EXPECT_NEAR(tons_on("2017-02-15", "NONHAPVOC"), 2, 1e-6);
    if (has_smoke()) { expect_same_day("out", "12US1", "2017-02-15"); }
}

TEST_F(GivenMonths, WithoutThemTheWellsMonthsServeUnlessSomeAreMissing) {
    write("wells.csv", "api,lat,lon,type,spud_date,depth\n3305390001,47.8,-103.4,oil,2017-03-06,9000\n");
    const auto write_months = [](int count) {
        std::string text = "api,date,oil\n";
        for (int month = 1; month <= count; ++month) {
            text += fmt::format("3305390001,2017-{:02},{}\n", month, month == 1 ? 900 : 100);
        }
        write("oil.csv", text);
    };
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "620") +
                        row("US,38053,", "2310000220", "NOX", "31") + row("US,38053,", "2310010100", "CO", "365"));
    const std::string job = "allocate --inventory np.csv --wells wells.csv oil.csv --grid 12US1 -o out";
    write_months(12);
    EXPECT_THAT(succeeds(job).out,
                testing::ContainsRegex("wells' months +31.0 +620.0\n +even through the year +365.0"));
    EXPECT_NEAR(tons_on("2017-01-15", "VOC"), 620 * 0.45 / 31, 1e-5);
    EXPECT_NEAR(tons_on("2017-03-15", "NOX"), 1, 1e-6);
    EXPECT_NEAR(tons_on("2017-03-15", "CO"), 1, 1e-6);
    write_months(6);
    EXPECT_THAT(succeeds(job).err, HasSubstr("no month is taken"));
    EXPECT_NEAR(tons_on("2017-12-15", "VOC"), 620.0 / 365, 1e-6);
}

TEST_F(GivenMonths, AFutureYearKeepsThem) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "29", "0,29"));
    write("pt.csv", header("POINT") + point_row("US,38053,", "F,1,1,1", "NOX", "31", "31"));
    write("growth.csv", "region_cd,ann_proj_factor\n38000,2\n");
    allocate("--future-year 2028 --projection growth.csv --strict", "np.csv pt.csv");
    EXPECT_NEAR(tons_on("2028-02-15", "VOC", "out/2028"), 2, 1e-6);
    EXPECT_NEAR(tons_on("2028-01-15", "NOX", "out/2028"), 2, 1e-6);
}

TEST_F(GivenMonths, CheckDoubtsMonthsThatTheProfilesDoNotGive) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "365", "365"));
    allocate();
    write("out/ATREF", "0,0,,,,,0,MONTHLY,EVEN\n0,0,,,,,0,WEEKLY,EVEN\n0,0,,,,,0,ALLDAY,EVEN\n");
    EXPECT_THAT(succeeds("check out").out,
                testing::AllOf(HasSubstr("monthly values are ignored"), HasSubstr("334.0 t VOC")));
}

TEST_F(GivenMonths, OldHeadersDoNotPutAYearsDrillingIntoTheMonthsThatTheyCover) {
    write("wells.csv",
          "api,lat,lon,type,spud_date,depth\n3305390001,47.8,-103.4,oil,2017-03-06,9000\n"
          "3305390002,47.6,-103.7,oil,,\n");
    const auto write_production = [](int first_month_of_second) {
        std::string text = "api,date,oil\n";
        for (int month = 1; month <= 12; ++month) {
            text += fmt::format("3305390001,2017-{0:02},100\n3305390002,2017-{0:02},{1}\n", month,
                                month < first_month_of_second ? 0 : 100);
        }
        write("oil.csv", text);
    };
    write("np.csv", header() + row("US,38053,", "2310000220", "NOX", "365"));
    const std::string job = "allocate --inventory np.csv --wells wells.csv oil.csv --grid 12US1 -o out";
    write_production(1);
    EXPECT_THAT(succeeds(job).err, HasSubstr("no spud or completion is later than 2017-03-06"));
    EXPECT_NEAR(tons_on("2017-03-15", "NOX"), 365.0 / 31, 1e-5);
    write_production(8);
    EXPECT_THAT(succeeds(job).err, HasSubstr("no months are taken from the dates"));
    EXPECT_NEAR(tons_on("2017-10-15", "NOX"), 1, 1e-6);
    EXPECT_THAT(succeeds("inventory --wells wells.csv oil.csv --year 2017 --method representative-well -o own").out,
                HasSubstr("no date is later"));
}

}  // namespace
}  // namespace wellgrid
