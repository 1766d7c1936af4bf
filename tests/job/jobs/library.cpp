// The jobs as another program calls them, through the public header alone.
#include <fmt/core.h>

#include <future>
#include <numeric>

#include "support/harness.hpp"
#include "wellgrid/job.hpp"
#include "wellgrid/tools.hpp"

namespace wellgrid {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::ThrowsMessage;

class Library : public InScratch {
protected:
    /// Synthetic wells in one county of North Dakota.
    static std::string wells_file(const std::string& name, int count, int oil = 100) {
        std::string text = "id,lat,lon,oil,gas\n";
        for (int i = 0; i < count; ++i) {
            text += fmt::format("W{},{},{},{},900\n", i, 47.7 + 0.001 * (i % 97), -103.4 + 0.003 * (i % 89), oil);
        }
        return write(name, text);
    }

    static Request request_for(const std::string& wells, Keys more = {}) {
        more.insert(more.end(), {{"wells", Value::list({wells})}, {"year", 2020}});
        return {.keys = more};
    }

    static std::string example(const std::string& name) { return in_checkout("examples/" + name + "/case.toml"); }
};

TEST_F(Library, RunningWritesNothingAndWritingGivesTheProgramsFolder) {
    for (const char* name : {"synthetic-survey", "forecast-wrap-2018"}) {
        const Results results = run(read_case(example(name)));
        EXPECT_TRUE(fs::is_empty(".")) << name;
        const Written written = write_results(results, "ours");
        const Outcome program = succeeds("run -o theirs", {example(name)});
        EXPECT_TRUE(files_in("ours") == files_in("theirs")) << name;
        EXPECT_EQ(written.files, files_in("ours").size());
        EXPECT_THAT(program.out, testing::StartsWith(results.summary()));
        fs::remove_all("ours");
        fs::remove_all("theirs");
    }
}

TEST_F(Library, ALaterJobOfTheProcessLogsTheSameInputsAsAProcessOfItsOwn) {
    run(read_case(example("synthetic")));
    write_results(run(read_case(example("synthetic"))), "ours");
    ASSERT_EQ(shell("\"$WELLGRID\" run -o theirs '" + example("synthetic") + "'").status, 0);
    EXPECT_EQ(text_of("ours/manifest.json"), text_of("theirs/manifest.json"));
}

TEST_F(Library, ResultsAreThoseOfTheFiles) {
    const Results results = run(read_case(example("synthetic-survey")));
    write_results(results, "out");
    succeeds("check out --cells cells.csv");
    const Grid grid = results.grids().front();
    const Csv ledger{"out/ledger.csv"};
    const Csv by_smokes_rules{"cells.csv"};
    const double tons = ledger.sum("tons", {{"grid", grid.name}, {"pollutant", "NOX"}});
    EXPECT_NEAR(results.totals().at("NOX"), tons, 1e-8 * tons);
    EXPECT_EQ(results.ledger(grid.name).size(), results.inventory().size());
    ASSERT_GT(results.cells(grid.name, "NOx").size(), 10U);
    for (const auto& [number, in_cell] : results.cells(grid.name, "NOX")) {
        const Cell cell = grid.cell_numbered(number);
        const Cells key{{"grid", grid.name},
                        {"pollutant", "NOX"},
                        {"col", std::to_string(cell.column)},
                        {"row", std::to_string(cell.row)}};
        EXPECT_NEAR(in_cell, by_smokes_rules.sum("tons", key), 1e-7 * tons);
    }
    EXPECT_THAT([&] { static_cast<void>(results.cells("12US9", "NOX")); },
                ThrowsMessage<UsageError>(HasSubstr(grid.name)));
    EXPECT_THAT([&] { static_cast<void>(results.cells(grid.name, "NOXX")); },
                ThrowsMessage<UsageError>(HasSubstr("NOX\"?")));
    EXPECT_THROW(static_cast<void>(results.totals("2050")), UsageError);
}

TEST_F(Library, ResultsOutliveTheirInputs) {
    const Results results = run(make_case(request_for(wells_file("wells.csv", 3))));
    fs::remove("wells.csv");
    write_results(results, "out");
    EXPECT_THAT(text_of("out/manifest.json"), HasSubstr("wells.csv"));
    EXPECT_EQ(results.wells().wells.size(), 3U);
}

TEST_F(Library, AForecastOfInventoriesKeepsEveryRow) {
    // More than the megabyte beyond which the rows are held deflated.
    std::string rows = "#FORMAT=FF10_NONPOINT\n#COUNTRY=US\n#YEAR=2016\n";
    constexpr int count = 40000;
    for (int i = 0; i < count; ++i) {
        rows += fmt::format("US,56035,,,,23100{:05},,NOX,2{}\n", i, std::string(36, ','));
    }
    write("base.csv", rows);
    write("growth.csv", "country_cd,region_cd,scc,poll,ann_proj_factor\nUS,56035,,,1.5\n");
    const Results results = run(
        make_case({"forecast", {}, {{"inventory", "base.csv"}, {"future_year", 2028}, {"projection", "growth.csv"}}}));
    EXPECT_EQ(results.totals().at("NOX"), count * 2 * 1.5);
    write_results(results, "future");
    const Csv written{"future/nonpoint.csv"};
    ASSERT_EQ(written.rows.size(), std::size_t{count});
    EXPECT_EQ(written.rows.back().at("scc"), "2310039999");
    EXPECT_EQ(written.sum("ann_value"), count * 2 * 1.5);
}

TEST_F(Library, CheckAndHourlyAreCalledInTheSameWay) {
    const Results results = run(make_case(request_for(wells_file("wells.csv", 5), {{"grid", "WRAP36"}})));
    write_results(results, "set");
    const Audit audit = check(make_case({"check", {"set"}}));
    EXPECT_TRUE(audit.passed());
    const double tons = results.totals().at("VOC");
    EXPECT_NEAR(audit.inventory.at("VOC"), tons, 1e-6 * tons);

    const auto before = files_in(".");
    const Hours hours = hourly(make_case({"hourly", {"set"}, {{"from", "2020-07-01"}, {"to", "2020-07-02"}}}));
    const auto planes = hours.surface({2020, 7, 1}, 12);
    EXPECT_TRUE(files_in(".") == before);
    const auto voc =
        std::find_if(planes.begin(), planes.end(), [](const auto& plane) { return plane.species == "VOC"; });
    ASSERT_NE(voc, planes.end());
    EXPECT_EQ(voc->unit, "g/s");
    const double grams_a_second = tons * 907184.74 / (365 * 86400);  // SMOKE counts 365 days in a leap year too
    EXPECT_NEAR(std::accumulate(voc->values.begin(), voc->values.end(), 0.0), grams_a_second, 1e-4 * grams_a_second);

    EXPECT_EQ(write_hours(hours, "ours").days, 2U);
    EXPECT_EQ(write_hours(hours, "ours").kept, 2U);
    succeeds("hourly set --from 2020-07-01 --to 2020-07-02 -o theirs");
    EXPECT_TRUE(files_in("ours") == files_in("theirs"));
    EXPECT_THROW(run(make_case({"check", {"set"}})), UsageError);
}

TEST_F(Library, AFaultInAKeyIsFoundBeforeAnyWellIsRead) {
    const auto fault_in = [](const Keys& keys) {
        return error_of([&] { make_case(request_for("absent.csv", keys)); });
    };
    EXPECT_EQ(fault_in({}), "");
    EXPECT_THAT(fault_in({{"method", "national-1999"}}), HasSubstr("method"));
    EXPECT_THAT(fault_in({{"sliver", "thin"}}), HasSubstr("sliver: a number is expected"));
    EXPECT_THAT(fault_in({{"winter", Value::table({{"heaters", 2}})}}), HasSubstr("heaters: 2 is out of range"));
    EXPECT_THAT(fault_in({{"future_year", 2030}, {"control_cutoff", "soon"}}), HasSubstr("control_cutoff"));
    EXPECT_THAT([] { make_case({.keys = {{"yaer", 2020}}}); }, ThrowsMessage<UsageError>(HasSubstr("\"year\"?")));
    EXPECT_THAT(
        [] {
            make_case({"check", {"."}, {{"wells", "a.csv"}}});
        },
        ThrowsMessage<UsageError>(HasSubstr("no key")));
}

TEST_F(Library, AMessageNamesASettingAsTheCallerWouldWriteIt) {
    write("wells.csv", "api;oil\n0512340001;1,234\n");
    const auto message = [](Spelling spelling) {
        return error_of([&] { run(make_case(request_for("wells.csv")), {.spelling = spelling}); });
    };
    EXPECT_THAT(message(Spelling::flag), HasSubstr("--decimal comma"));
    EXPECT_THAT(message(Spelling::key), testing::AllOf(HasSubstr("`decimal = \"comma\"`"), Not(HasSubstr("--"))));
    EXPECT_THAT(message(Spelling::keyword), HasSubstr("`decimal=\"comma\"`"));
    EXPECT_EQ(run(make_case(request_for("wells.csv", {{"decimal", "comma"}}))).wells().wells.at(0).produced.oil, 1.234);
}

TEST_F(Library, TwoJobsAtOnceGiveWhatEachGivesAlone) {
    const std::vector<Request> requests{
        request_for(wells_file("first.csv", 20000), {{"method", "national-2020"}, {"grid", "36US3"}}),
        request_for(wells_file("second.csv", 9000, 700),
                    {{"write", "netcdf,gpkg"}, {"compress", true}, {"grid", "WRAP36"}})};
    const auto job = [&](std::size_t i, const std::string& folder) {
        std::vector<std::string> steps;
        const Session session{.progress = [&](std::string_view step) { steps.emplace_back(step); }, .threads = 3};
        write_results(run(make_case(requests[i], session), session), folder, session);
        write_hours(hourly(make_case({"hourly", {folder}, {{"from", "2020-07-01"}, {"compress", true}}}), session),
                    folder + "/emis", session);
        return steps;
    };
    auto first = std::async(std::launch::async, job, 0, "together/0");
    auto second = std::async(std::launch::async, job, 1, "together/1");
    for (const auto& steps : {first.get(), second.get()}) {
        EXPECT_EQ(std::count(steps.begin(), steps.end(), "estimating"), 1);
    }
    job(0, "alone/0");
    job(1, "alone/1");
    EXPECT_TRUE(files_in("together") == files_in("alone"));
    EXPECT_THAT(text_of("together/0/manifest.json"),
                testing::AllOf(HasSubstr("first.csv"), Not(HasSubstr("second.csv"))));
}

TEST_F(Library, ACancelledJobLeavesTheEarlierResults) {
    write_results(run(make_case(request_for(wells_file("old.csv", 2)))), "out");
    const auto earlier = files_in("out");
    const Case asked = make_case(request_for(wells_file("new.csv", 50)));
    for (const std::string_view last_step : {"reading", "estimating", "writing"}) {
        std::stop_source stop;
        std::string seen;
        const auto progress = [&](std::string_view step) {
            seen = stop.stop_requested() ? seen : step;
            if (step == last_step) { stop.request_stop(); }
        };
        const Session session{.progress = progress, .stop = stop.get_token()};
        EXPECT_THROW(write_results(run(asked, session), "out", session), Cancelled);
        EXPECT_EQ(seen, last_step);
        EXPECT_TRUE(files_in("out") == earlier);
    }
    write_results(run(asked), "out");
    EXPECT_THAT(text_of("out/manifest.json"), HasSubstr("new.csv"));
}

TEST_F(Library, CancelledHoursLeaveWholeDays) {
    write_results(run(make_case(request_for(wells_file("wells.csv", 2), {{"grid", "WRAP36"}}))), "set");
    const Hours hours = hourly(make_case({"hourly", {"set"}, {{"from", "2020-07-01"}, {"to", "2020-07-31"}}}));
    std::stop_source stop;
    const Session session{
        .progress = [&](std::string_view) { stop.request_stop(); }, .stop = stop.get_token(), .threads = 1};
    EXPECT_THROW(write_hours(hours, "emis", session), Cancelled);
    EXPECT_THAT(files_in("emis"), ElementsAre(testing::Key("emis_20200701.nc")));
}

TEST_F(Library, TheToolsReturnTheirText) {
    wells_file("wells.csv", 2);
    EXPECT_THAT(inspect({.operands = {"wells.csv"}}).text, HasSubstr("2 wells in 1 county"));
    const Answer strict =
        inspect({.operands = {write("stray.csv", "id,lat,lon,oil\na,1,1,5\n")}, .keys = {{"strict", true}}});
    EXPECT_TRUE(strict.fault && !strict.passed);
    EXPECT_THAT(grids({.operands = {"12US1"}}).text, HasSubstr("459 columns x 299 rows"));
}

}  // namespace
}  // namespace wellgrid
