#pragma once

#include <memory>
#include <mutex>
#include <string_view>

#include "wellgrid/session.hpp"

// What belongs to the job that this thread is working for. A step deep in a reader finds it here, so that it need not
// be passed through every function on the way. The threads of `parallel_for` take it along with the work.
namespace wellgrid {

class Crew;
class InputLog;

/// Outside a job, which is where a program calls the lower layers itself, all of these are null.
struct CurrentJob {
    const Session* session = nullptr;
    std::mutex* callbacks = nullptr;  ///< held while one of the session's callbacks runs
    Crew* crew = nullptr;
    InputLog* inputs = nullptr;
};

const CurrentJob& current_job();

/// While one lives, this thread works for `job`.
class WorkingFor {
public:
    explicit WorkingFor(const CurrentJob& job);
    WorkingFor(const WorkingFor&) = delete;
    WorkingFor& operator=(const WorkingFor&) = delete;
    ~WorkingFor();

private:
    CurrentJob m_before;
};

/// Starts a job on this thread, with threads of its own that end with it. `inputs` may be null.
class JobScope {
public:
    JobScope(Session session, InputLog* inputs);
    JobScope(const JobScope&) = delete;
    JobScope& operator=(const JobScope&) = delete;
    ~JobScope();

private:
    Session m_session;
    std::mutex m_callbacks;
    std::unique_ptr<Crew> m_crew;
    WorkingFor m_working;
};

void tell_progress(std::string_view step);
/// For a warning that the caller should have before the work goes on.
void warn_now(std::string_view warning);
/// Throws Cancelled if the caller has asked the job to stop.
void stop_if_asked();

}  // namespace wellgrid
