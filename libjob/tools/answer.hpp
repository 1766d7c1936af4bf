#pragma once

#include "keys/given.hpp"
#include "wellgrid/tools.hpp"

namespace wellgrid {

/// Runs `tool` as a job of its own, on the request's keys. They are taken as keys of `command`, whatever command the
/// request names.
Answer answer_by(Answer (*tool)(const Given&), const char* command, Request request, const Session& session);

}  // namespace wellgrid
