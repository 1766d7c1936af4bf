#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace wellgrid {

/// The threads of one job: the caller's own, and helpers that are started when there is work for them.
///
/// If the system refuses a helper, the others do its share. The usual libraries for this keep one pool for the whole
/// process, and end the process when a thread cannot be started.
class Crew {
public:
    /// 0 asks for one thread for each core. Under a limit on memory there may be fewer than were asked for.
    explicit Crew(int threads);
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    ~Crew();

    /// The most threads that work at once. It never changes.
    [[nodiscard]] std::size_t size() const { return m_size; }

    /// Calls `work` once with each number below `count`, and returns when all are done. `work` must not throw. It may
    /// call this function itself.
    void for_each(std::size_t count, const std::function<void(std::size_t)>& work);

private:
    struct Loop;

    void start_helpers(std::size_t wanted);
    void help_until_ended();
    [[nodiscard]] Loop* loop_with_work(const Loop* within) const;
    void join(Loop& loop, std::unique_lock<std::mutex>& lock);

    std::size_t m_size;
    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::vector<Loop*> m_loops;  // the oldest first
    std::vector<std::thread> m_helpers;
    std::size_t m_idle = 0;
    bool m_can_grow = true;
    bool m_ended = false;
};

/// The number of cores that this process may run on.
std::size_t available_cores();

}  // namespace wellgrid
