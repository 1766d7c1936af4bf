#pragma once

#include "machine/current_job.hpp"

namespace wellgrid {

/// Whether this job's messages name settings as flags. Advice such as "repeat the flag" suits no other spelling.
inline bool names_flags() {
    const Session* session = current_job().session;
    return session == nullptr || session->spelling == Spelling::flag;
}

}  // namespace wellgrid
