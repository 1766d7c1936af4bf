#include "days/day_folder.hpp"

#include <fstream>

#include "machine/current_job.hpp"
#include "support/harness.hpp"

namespace wellgrid {
namespace {

/// A made-up format of two text files a day. Day 0 is 1970-01-01.
class FolderOfDays : public InScratch {
protected:
    using Path = std::filesystem::path;

    /// `midway` is called while a day's first file is whole, and its second is not.
    static DayFolder folder(const std::function<void(int day)>& midway) {
        const auto is_current = [](int, const Path& file) { return exists(file) && text_of(file) == "new"; };
        const auto first = [](int, const Path& draft, const std::string&) { std::ofstream{draft} << "new"; };
        const auto second = [midway](int day, const Path& draft, const std::string&) {
            std::ofstream file{draft};
            midway(day);
            file << "new";
        };
        return {"out",
                {{{"unneeded"}, {"point", first, is_current}, {"area", second, is_current}},
                 [](const Path& file) { return exists(file) && text_of(file) == "theirs"; }}};
    }

    static std::map<std::string, std::string> first_day() {
        return {{"area_19700101.nc", "new"}, {"point_19700101.nc", "new"}};
    }
};

TEST_F(FolderOfDays, KnowsWhichDaysAreMissingOrUnlike) {
    const DayFolder days = folder([](int) {});
    write("out/unneeded_19700101.nc", "old");
    days.write({0, 1, 2, 3}, [](std::size_t) {});
    write("out/point_19700102.nc", "old");
    write("out/unneeded_19700103.nc", "old");
    EXPECT_THAT(days.missing({0, 4}), testing::ElementsAre(1, 2, 4));

    for (const char* name : {"area_19700104.nc", "area_19700104.nc.bak", "area_", "area_1970.nc"}) {
        write(std::string{"out/"} + name, "theirs");
    }
    EXPECT_THAT(days.unlike_outside({0, 1}), testing::ElementsAre("area_19700104.nc"));
    EXPECT_THAT(error_of([&] { static_cast<void>(days.missing({3, 3})); }), HasSubstr("replace it with --force."));
}

TEST_F(FolderOfDays, ACancelledJobLeavesWholeDaysAndNoDrafts) {
    std::stop_source stop;
    const JobScope job{{.stop = stop.get_token(), .threads = 1}, nullptr};
    const DayFolder days = folder([&](int day) {
        if (day == 1) { stop.request_stop(); }
        stop_if_asked();
    });
    EXPECT_THROW(days.write({0, 1, 2}, [](std::size_t) {}), Cancelled);
    EXPECT_EQ(files_in("out"), first_day());
}

TEST_F(FolderOfDays, AJobCanBeCancelledBetweenDays) {
    std::stop_source stop;
    const JobScope job{{.stop = stop.get_token(), .threads = 1}, nullptr};
    EXPECT_THROW(folder([](int) {}).write({0, 1, 2}, [&](std::size_t) { stop.request_stop(); }), Cancelled);
    EXPECT_EQ(files_in("out"), first_day());
}

}  // namespace
}  // namespace wellgrid
