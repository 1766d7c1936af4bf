#include "machine/current_job.hpp"

#include <utility>

#include "machine/crew.hpp"

namespace wellgrid {
namespace {

thread_local CurrentJob job_of_this_thread;

void call_back(std::function<void(std::string_view)> Session::*callback, std::string_view text) {
    const CurrentJob& job = current_job();
    if (job.session == nullptr || !(job.session->*callback)) { return; }
    const std::lock_guard lock{*job.callbacks};
    (job.session->*callback)(text);
}

}  // namespace

const CurrentJob& current_job() { return job_of_this_thread; }

WorkingFor::WorkingFor(const CurrentJob& job) : m_before{std::exchange(job_of_this_thread, job)} {}

WorkingFor::~WorkingFor() { job_of_this_thread = m_before; }

JobScope::JobScope(Session session, InputLog* inputs)
    : m_session{std::move(session)},
      m_crew{std::make_unique<Crew>(m_session.threads)},
      m_working{{&m_session, &m_callbacks, m_crew.get(), inputs}} {}

JobScope::~JobScope() = default;

void tell_progress(std::string_view step) { call_back(&Session::progress, step); }

void warn_now(std::string_view warning) { call_back(&Session::warn, warning); }

void stop_if_asked() {
    const Session* session = current_job().session;
    if (session != nullptr && session->stop.stop_requested()) { throw Cancelled{}; }
}

}  // namespace wellgrid
