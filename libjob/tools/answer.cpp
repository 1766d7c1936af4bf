#include "tools/answer.hpp"

namespace wellgrid {

Answer answer_by(Answer (*tool)(const Given&), const char* command, Request request, const Session& session) {
    request.command = command;
    InputLog log{InputLog::Digests::not_kept};
    const Given given = given_in(request, session, log);
    const JobScope scope{with_threads(session, threads_of(given.settings)), nullptr};
    Answer answer;
    read_with_log(log, [&] { answer = tool(given); });
    return answer;
}

}  // namespace wellgrid
