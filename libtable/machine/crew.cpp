#include "machine/crew.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "machine/memory_limit.hpp"

namespace wellgrid {

struct Crew::Loop {
    std::size_t count = 0;
    const std::function<void(std::size_t)>* work = nullptr;
    const Loop* outer = nullptr;  ///< the loop whose work started this one
    std::atomic<std::size_t> next = 0;
    std::size_t threads = 0;  ///< that are working on it now

    /// The loop that this thread is working on.
    static const Loop*& current() {
        thread_local const Loop* loop = nullptr;
        return loop;
    }

    [[nodiscard]] bool is_within(const Loop* other) const {
        const Loop* loop = outer;
        while (loop != nullptr && loop != other) { loop = loop->outer; }
        return loop == other;
    }
};

namespace {

/// A thread's stack and heap reserve 72 MiB of address space, which counts against `ulimit -v` though it is not used.
/// The helpers are given about a quarter of what is left, so that the data has the rest.
std::size_t crew_size(int asked) {
    constexpr std::size_t room_for_each_helper = std::size_t{288} << 20U;
    const std::size_t threads = asked > 0 ? static_cast<std::size_t>(asked) : available_cores();
    const auto left = memory_left_under_limit();
    return left ? std::min(threads, 1 + *left / room_for_each_helper) : threads;
}

}  // namespace

std::size_t available_cores() {
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) { return static_cast<std::size_t>(CPU_COUNT(&allowed)); }
    return std::max(1U, std::thread::hardware_concurrency());
}

Crew::Crew(int threads) : m_size{crew_size(threads)} {}

Crew::~Crew() {
    {
        const std::lock_guard lock{m_mutex};
        m_ended = true;
    }
    m_changed.notify_all();
    for (std::thread& helper : m_helpers) { helper.join(); }
}

void Crew::for_each(std::size_t count, const std::function<void(std::size_t)>& work) {
    if (count == 0) { return; }
    Loop loop{count, &work, Loop::current()};
    std::unique_lock lock{m_mutex};
    m_loops.push_back(&loop);
    start_helpers(count - 1);
    m_changed.notify_all();
    join(loop, lock);
    // While others finish, this thread helps only with loops that they start for this one. Unrelated work could need a
    // lock that the caller holds.
    while (loop.threads > 0) {
        if (Loop* inner = loop_with_work(&loop)) {
            join(*inner, lock);
        } else {
            m_changed.wait(lock);
        }
    }
    std::erase(m_loops, &loop);
}

void Crew::start_helpers(std::size_t wanted) {
    while (m_can_grow && m_idle < wanted && m_helpers.size() + 1 < m_size) {
        try {
            m_helpers.emplace_back([this] { help_until_ended(); });
            ++m_idle;
        } catch (const std::exception&) { m_can_grow = false; }
    }
}

void Crew::help_until_ended() {
    std::unique_lock lock{m_mutex};
    while (!m_ended) {
        if (Loop* loop = loop_with_work(nullptr)) {
            --m_idle;
            join(*loop, lock);
            ++m_idle;
        } else {
            m_changed.wait(lock);
        }
    }
}

/// The oldest loop is preferred, since its pieces are the largest. A null `within` allows any loop.
Crew::Loop* Crew::loop_with_work(const Loop* within) const {
    const auto found = std::find_if(m_loops.begin(), m_loops.end(), [&](const Loop* loop) {
        return loop->next < loop->count && loop->is_within(within);
    });
    return found == m_loops.end() ? nullptr : *found;
}

void Crew::join(Loop& loop, std::unique_lock<std::mutex>& lock) {
    ++loop.threads;
    lock.unlock();
    const Loop* before = std::exchange(Loop::current(), &loop);
    for (std::size_t i = loop.next++; i < loop.count; i = loop.next++) { (*loop.work)(i); }
    Loop::current() = before;
    lock.lock();
    if (--loop.threads == 0) { m_changed.notify_all(); }
}

}  // namespace wellgrid
