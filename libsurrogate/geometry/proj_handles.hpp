#pragma once

#include <proj.h>

#include <memory>

#include "machine/on_demand.hpp"

namespace wellgrid {

extern const SharedLibrary proj_library;

WELLGRID_ON_DEMAND(proj_library, proj_context_create);
WELLGRID_ON_DEMAND(proj_library, proj_context_destroy);
WELLGRID_ON_DEMAND(proj_library, proj_context_set_enable_network);
WELLGRID_ON_DEMAND(proj_library, proj_context_set_search_paths);
WELLGRID_ON_DEMAND(proj_library, proj_coordoperation_get_accuracy);
WELLGRID_ON_DEMAND(proj_library, proj_create);
WELLGRID_ON_DEMAND(proj_library, proj_create_crs_to_crs_from_pj);
WELLGRID_ON_DEMAND(proj_library, proj_crs_get_coordinate_system);
WELLGRID_ON_DEMAND(proj_library, proj_crs_get_geodetic_crs);
WELLGRID_ON_DEMAND(proj_library, proj_crs_get_sub_crs);
WELLGRID_ON_DEMAND(proj_library, proj_crs_is_derived);
WELLGRID_ON_DEMAND(proj_library, proj_cs_get_axis_info);
WELLGRID_ON_DEMAND(proj_library, proj_destroy);
WELLGRID_ON_DEMAND(proj_library, proj_ellipsoid_get_parameters);
WELLGRID_ON_DEMAND(proj_library, proj_get_ellipsoid);
WELLGRID_ON_DEMAND(proj_library, proj_get_name);
WELLGRID_ON_DEMAND(proj_library, proj_get_prime_meridian);
WELLGRID_ON_DEMAND(proj_library, proj_get_source_crs);
WELLGRID_ON_DEMAND(proj_library, proj_get_type);
WELLGRID_ON_DEMAND(proj_library, proj_info);
WELLGRID_ON_DEMAND(proj_library, proj_is_crs);
WELLGRID_ON_DEMAND(proj_library, proj_log_func);
WELLGRID_ON_DEMAND(proj_library, proj_normalize_for_visualization);
WELLGRID_ON_DEMAND(proj_library, proj_prime_meridian_get_parameters);
WELLGRID_ON_DEMAND(proj_library, proj_trans_generic);
#if PROJ_AT_LEAST_VERSION(9, 1, 0)
WELLGRID_ON_DEMAND(proj_library, proj_trans_get_last_used_operation);
#endif

struct ProjCloser {
    void operator()(PJ* object) const { proj_destroy(object); }
    void operator()(PJ_CONTEXT* context) const { proj_context_destroy(context); }
};
using ProjObject = std::unique_ptr<PJ, ProjCloser>;
using ProjContext = std::unique_ptr<PJ_CONTEXT, ProjCloser>;

/// It prints nothing and never downloads a grid, whatever PROJ_NETWORK says.
inline ProjContext quiet_proj_context() {
    ProjContext context{proj_context_create()};
    proj_log_func(context.get(), nullptr, [](void* /*data*/, int /*level*/, const char* /*message*/) {});
    proj_context_set_enable_network(context.get(), 0);
    return context;
}

}  // namespace wellgrid
