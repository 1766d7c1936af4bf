wellgrid_layer(smoke table wells emis surrogate)

# Programs written for releases 1.0 and 1.1 get audit.hpp from wellgrid::surrogate, so that name brings this layer too.
add_library(wellgrid_surrogate_and_smoke INTERFACE)
target_link_libraries(wellgrid_surrogate_and_smoke INTERFACE wellgrid_smoke)
add_library(wellgrid::surrogate ALIAS wellgrid_surrogate_and_smoke)
set_target_properties(wellgrid_surrogate_and_smoke PROPERTIES EXPORT_NAME surrogate)
