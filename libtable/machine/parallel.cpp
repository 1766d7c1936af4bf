#include "machine/parallel.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <numeric>
#include <optional>
#include <utility>

#include "machine/crew.hpp"
#include "machine/current_job.hpp"

namespace wellgrid {
namespace {

/// Null if the work went well.
template <typename Work>
std::exception_ptr error_in(const Work& work) {
    try {
        stop_if_asked();
        work();
    } catch (...) { return std::current_exception(); }
    return nullptr;
}

/// Every thread runs the same loop: it consumes the next item if that is ready, and otherwise produces an item and
/// works on it.
class Pipeline {
public:
    Pipeline(const std::function<bool(std::size_t)>& produce, const std::function<void(std::size_t)>& work,
             const std::function<void(std::size_t)>& consume)
        : m_produce{produce}, m_work{work}, m_consume{consume}, m_items(pipeline_slots()), m_free(m_items.size()) {
        std::iota(m_free.rbegin(), m_free.rend(), 0);
    }

    void take_part() {
        std::unique_lock lock{m_mutex};
        while (!m_error) {
            Item& next = m_items[m_consumed % m_items.size()];
            if (next.is_ready) {
                consume(next, lock);
            } else if (m_input_ended) {
                return;  // whoever finishes the last items consumes them
            } else if (!m_is_producing && !m_free.empty()) {
                produce(lock);
            } else {
                m_changed.wait(lock);
            }
        }
    }

    [[nodiscard]] std::exception_ptr error() const { return m_error; }

private:
    struct Item {
        bool is_ready = false;
        std::size_t slot = 0;
        std::exception_ptr error;
    };

    void produce(std::unique_lock<std::mutex>& lock) {
        // The slot that was given back last is taken first, since its memory is still in the cache.
        const std::size_t slot = m_free.back();
        m_free.pop_back();
        m_is_producing = true;
        lock.unlock();
        bool has_item = true;
        std::exception_ptr error = error_in([&] { has_item = m_produce(slot); });
        lock.lock();
        m_is_producing = false;
        m_input_ended = !has_item || error;
        m_changed.notify_all();
        if (!has_item) { return; }
        Item& item = m_items[m_produced++ % m_items.size()];
        lock.unlock();
        if (!error) {
            error = error_in([&] { m_work(slot); });
        }
        lock.lock();
        item = {true, slot, error};
    }

    void consume(Item& ready, std::unique_lock<std::mutex>& lock) {
        const Item item = std::exchange(ready, {});
        lock.unlock();
        const std::exception_ptr error = item.error ? item.error : error_in([&] { m_consume(item.slot); });
        lock.lock();
        m_error = error;
        ++m_consumed;
        m_free.push_back(item.slot);
        m_changed.notify_all();
    }

    const std::function<bool(std::size_t)>& m_produce;
    const std::function<void(std::size_t)>& m_work;
    const std::function<void(std::size_t)>& m_consume;
    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::vector<Item> m_items;  // a ring, by the order in which they were produced
    std::vector<std::size_t> m_free;
    std::size_t m_produced = 0;
    std::size_t m_consumed = 0;
    bool m_is_producing = false;
    bool m_input_ended = false;
    std::exception_ptr m_error;
};

}  // namespace

std::size_t thread_count() { return current_job().crew != nullptr ? current_job().crew->size() : available_cores(); }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    CurrentJob job = current_job();
    std::optional<Crew> for_this_call;
    if (job.crew == nullptr) { job.crew = &for_this_call.emplace(0); }
    std::vector<std::exception_ptr> errors(count);
    job.crew->for_each(count, [&](std::size_t i) {
        const WorkingFor working{job};
        errors[i] = error_in([&] { work(i); });
    });
    for (const auto& error : errors) {
        if (error) { std::rethrow_exception(error); }
    }
}

void in_parallel(const std::vector<std::function<void()>>& tasks) {
    parallel_for(tasks.size(), [&](std::size_t i) { tasks[i](); });
}

std::size_t pipeline_slots() { return 4 * thread_count(); }

void run_pipeline(const std::function<bool(std::size_t)>& produce, const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& consume) {
    Pipeline pipeline{produce, work, consume};
    parallel_for(thread_count(), [&](std::size_t) { pipeline.take_part(); });
    if (pipeline.error()) { std::rethrow_exception(pipeline.error()); }
}

}  // namespace wellgrid
