#pragma once

#include <proj.h>

#include <memory>
#include "machine/memory_limit.hpp"

namespace wellgrid {

struct ProjCloser {
    void operator()(PJ* object) const { proj_destroy(object); }
    void operator()(PJ_CONTEXT* context) const { proj_context_destroy(context); }
};
using ProjObject = std::unique_ptr<PJ, ProjCloser>;
using ProjContext = std::unique_ptr<PJ_CONTEXT, ProjCloser>;

/// It prints nothing and never downloads a grid, whatever PROJ_NETWORK says.
inline ProjContext quiet_proj_context() {
    require_room_for_libraries();
    ProjContext context{proj_context_create()};
    proj_log_func(context.get(), nullptr, [](void* /*data*/, int /*level*/, const char* /*message*/) {});
    proj_context_set_enable_network(context.get(), 0);
    return context;
}

}  // namespace wellgrid
