#include "machine/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <numeric>

namespace wellgrid {
namespace {

template <typename Work>
void catch_into(std::exception_ptr& error, const Work& work) {
    try {
        work();
    } catch (...) { error = std::current_exception(); }
}

/// The slot that was given back last is taken first, since its memory is still in the cache.
class FreeSlots {
public:
    explicit FreeSlots(std::size_t count) : m_free(count) { std::iota(m_free.rbegin(), m_free.rend(), 0); }

    std::size_t take() {
        const std::lock_guard lock{m_mutex};
        const std::size_t slot = m_free.back();
        m_free.pop_back();
        return slot;
    }
    void give_back(std::size_t slot) {
        const std::lock_guard lock{m_mutex};
        m_free.push_back(slot);
    }

private:
    std::mutex m_mutex;
    std::vector<std::size_t> m_free;
};

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
    if (threads <= 0) {
        work();
        return;
    }
    const tbb::global_control limit{tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(threads)};
    tbb::task_arena{threads}.execute(work);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::vector<std::exception_ptr> errors(count);
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) { catch_into(errors[i], [&] { work(i); }); });
    for (const auto& error : errors) {
        if (error) { std::rethrow_exception(error); }
    }
}

void in_parallel(const std::vector<std::function<void()>>& tasks) {
    parallel_for(tasks.size(), [&](std::size_t i) { tasks[i](); });
}

std::size_t pipeline_slots() { return 4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

void run_pipeline(const std::function<bool(std::size_t)>& produce, const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& consume) {
    const std::size_t slots = pipeline_slots();
    std::vector<std::exception_ptr> errors(slots);
    std::exception_ptr first_error;
    std::atomic<bool> failed = false;
    bool producer_failed = false;
    FreeSlots free_slots{slots};

    const auto first = [&](tbb::flow_control& control) {
        const std::size_t slot = free_slots.take();
        bool more = !failed && !producer_failed;
        if (more) {
            catch_into(errors[slot], [&] { more = produce(slot); });
            producer_failed = errors[slot] != nullptr;
        }
        if (!more) { control.stop(); }
        return slot;
    };
    const auto middle = [&](std::size_t slot) {
        if (!errors[slot] && !failed) {
            catch_into(errors[slot], [&] { work(slot); });
        }
        return slot;
    };
    const auto last = [&](std::size_t slot) {
        if (!first_error) { first_error = errors[slot]; }
        if (!first_error) {
            catch_into(first_error, [&] { consume(slot); });
        }
        failed = first_error != nullptr;
        free_slots.give_back(slot);
    };
    tbb::parallel_pipeline(slots, tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, first) &
                                      tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, middle) &
                                      tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, last));
    if (first_error) { std::rethrow_exception(first_error); }
}

}  // namespace wellgrid
