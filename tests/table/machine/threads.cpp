// Work on any number of threads comes out as it would on one.
#include <gmock/gmock.h>

#include <atomic>
#include <numeric>
#include <random>
#include <set>
#include <thread>

#include "machine/current_job.hpp"
#include "machine/parallel.hpp"

namespace wellgrid {
namespace {

constexpr std::array thread_counts{1, 2, 3, 8};

TEST(Threads, NestedLoopsDoEachPieceOnce) {
    for (const int threads : thread_counts) {
        const JobScope job{{.threads = threads}, nullptr};
        std::vector<int> done(1000);
        parallel_for(10, [&](std::size_t a) {
            parallel_for(
                10, [&](std::size_t b) { parallel_for(10, [&](std::size_t c) { ++done[100 * a + 10 * b + c]; }); });
        });
        EXPECT_THAT(done, testing::Each(1));
    }
}

TEST(Threads, AJobUsesAsManyAsItAsksFor) {
    for (const int threads : thread_counts) {
        const JobScope job{{.threads = threads}, nullptr};
        std::vector<std::thread::id> ids(3 * static_cast<std::size_t>(threads));
        std::atomic<int> started = 0;
        parallel_for(ids.size(), [&](std::size_t i) {
            ids[i] = std::this_thread::get_id();
            // No piece ends until every thread has one.
            for (++started; started < threads;) { std::this_thread::yield(); }
        });
        EXPECT_EQ(std::ssize(std::set(ids.begin(), ids.end())), threads);
    }
}

TEST(Threads, APipelineKeepsItsOrderAndThrowsTheEarliestError) {
    for (const int threads : thread_counts) {
        for (const int first_bad : {1000, 377, 0}) {
            const JobScope job{{.threads = threads}, nullptr};
            std::vector<int> slots(pipeline_slots());
            std::vector<int> consumed;
            int next = 0;
            int thrown = 1000;
            const auto work = [&](std::size_t slot) {
                if (slots[slot] >= first_bad) { throw std::runtime_error{std::to_string(slots[slot])}; }
            };
            try {
                run_pipeline([&](std::size_t slot) { return (slots[slot] = next++) < 1000; }, work,
                             [&](std::size_t slot) { consumed.push_back(slots[slot]); });
            } catch (const std::runtime_error& error) { thrown = std::stoi(error.what()); }
            std::vector<int> expected(static_cast<std::size_t>(first_bad));
            std::iota(expected.begin(), expected.end(), 0);
            EXPECT_EQ(consumed, expected);
            EXPECT_EQ(thrown, first_bad);
        }
    }
}

TEST(Threads, AParallelSortIsASort) {
    std::mt19937 random{7};
    for (const int threads : {1, 2, 3, 5, 6, 8}) {
        for (const std::size_t count : {0, 1, 2, 7, 1001}) {
            const JobScope job{{.threads = threads}, nullptr};
            std::vector<int> sorted(count);
            std::iota(sorted.begin(), sorted.end(), 0);
            std::vector<int> values = sorted;
            std::shuffle(values.begin(), values.end(), random);
            parallel_sort(values, std::less{});
            EXPECT_EQ(values, sorted) << threads;
        }
    }
}

}  // namespace
}  // namespace wellgrid
